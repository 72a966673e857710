import type { ComponentChildren } from 'preact';
import type { ShownBatch, ShownItem } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { formatCount } from '../../ui/format.ts';
import { ActionButton } from '../parts/action.tsx';
import { Section } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { SkipOrReplace, skip } from './item-actions.tsx';
import { PublishDrafts } from './publish-drafts.tsx';
import { Reasons } from './reasons.tsx';
import { isWorking, nameIn, pageOfItem } from './words.ts';

const MOST_REASONS = 2;

const isExactDuplicate = ({ matches }: ShownItem) =>
  matches.some(({ likeness, policy }) => policy && (likeness === 'same_file' || likeness === 'same_text'));

export function BatchLists({ batch, onChange }: { batch: ShownBatch; onChange(): void }) {
  const among = (state: ShownItem['state']) => batch.items.filter((item) => item.state === state);
  const duplicates = among('attention').filter(isExactDuplicate);
  const drafts = batch.items.filter(({ actions }) => actions.includes('publish'));
  async function skipDuplicates() {
    for (const item of duplicates) await skip(batch.id, item);
  }
  const open = (item: ShownItem, label: string, look = '') => (
    <a class={`button ${look}`} href={pageOfItem(batch.id, item.id)}>
      {label}
      <span class="unseen"> {nameIn(item.path)}</span>
    </a>
  );
  const doubtful = (item: ShownItem) => (
    <>
      <div class="stack tight">
        <FileName path={item.path} />
        <Reasons batchId={batch.id} item={item} most={MOST_REASONS} />
      </div>
      <div class="cluster">
        {item.actions.includes('import') && open(item, 'Review', item.state === 'attention' ? 'primary' : '')}
        <SkipOrReplace batchId={batch.id} item={item} onChange={onChange} />
      </div>
    </>
  );
  const imported = (item: ShownItem) => (
    <>
      <div class="file-name">
        {item.policy && (
          <a href={`/admin/policies/${item.policy.id}`}>
            <strong>
              <bdi>{item.policy.title}</bdi>
            </strong>
          </a>
        )}
        <p class="soft small">
          <bdi>{item.path}</bdi>
        </p>
      </div>
      <div class="cluster">
        {item.remarkCount > 0 && <Badge>{plural(item.remarkCount, 'remark')}</Badge>}
        {open(item, 'Check')}
      </div>
    </>
  );
  const skipAll = duplicates.length > 1 && (
    <ActionButton
      label={`Skip ${plural(duplicates.length, 'duplicate')}`}
      run={() => skipDuplicates().finally(onChange)}
    />
  );
  const publish = drafts.length > 0 && !isWorking(batch) && <PublishDrafts drafts={drafts} onChange={onChange} />;
  return (
    <>
      <List title="Needs attention" items={among('attention')} aside={skipAll} draw={doubtful} />
      <List title="Imported" items={among('imported')} aside={publish} draw={imported} />
      <List title="Skipped" items={among('skipped')} draw={doubtful} />
    </>
  );
}

function FileName({ path }: { path: string }) {
  const name = nameIn(path);
  return (
    <p class="file-name" dir="auto">
      <span class="soft">{path.slice(0, -name.length)}</span>
      <strong>{name}</strong>
    </p>
  );
}

interface ListProps {
  title: string;
  items: ShownItem[];
  aside?: ComponentChildren;
  draw(item: ShownItem): ComponentChildren;
}

function List({ title, items, aside, draw }: ListProps) {
  if (items.length === 0) return null;
  return (
    <Section title={`${title} (${formatCount(items.length)})`} aside={aside}>
      <ul class="lines batch-files">
        {items.map((item) => (
          <li key={item.id}>{draw(item)}</li>
        ))}
      </ul>
    </Section>
  );
}
