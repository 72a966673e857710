import type { ItemDetail } from '../../server/api-types.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Back } from '../../ui/frame.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { listOf, plural } from '../parts/words.ts';
import { DecisionForm } from './decision-form.tsx';
import type { ItemProps } from './item-actions.tsx';
import { Reasons } from './reasons.tsx';
import { SideBySide } from './side-by-side.tsx';
import { useFollowed } from './use-followed.ts';
import { nameIn, pageOfBatch, pageOfItem, pathOfItem } from './words.ts';

const isWaiting = ({ state }: ItemDetail) => state === 'waiting';

export function CheckFile({ id, itemId }: { id: string; itemId: string }) {
  const resource = useFollowed<ItemDetail>(pathOfItem(id, itemId), isWaiting);
  return (
    <>
      <Back href={pageOfBatch(id)}>All files</Back>
      <Loaded resource={resource}>
        {(item) => (
          <>
            <PageHead title={nameIn(item.path)} about={factsOf(item)}>
              {item.nextId && (
                <a class="button" href={pageOfItem(id, item.nextId)}>
                  Next file
                </a>
              )}
            </PageHead>
            <Standing key={`${item.id} ${item.revision}`} batchId={id} item={item} onChange={resource.reload} />
            <Remarks item={item} />
            {item.document && (
              <SideBySide key={`${item.id} ${item.revision} panes`} path={pathOfItem(id, item.id)} item={item} />
            )}
          </>
        )}
      </Loaded>
    </>
  );
}

function factsOf({ proposal, translations }: ItemDetail): string | undefined {
  const facts = [
    proposal?.title,
    proposal?.version && `Version ${proposal.version}`,
    proposal?.owner && `Owner: ${proposal.owner}`,
    translations.length > 0 && `Translated in ${listOf(translations.map(nameIn))}`,
  ];
  return facts.filter(Boolean).join(' · ') || undefined;
}

function Standing({ batchId, item, onChange }: ItemProps<ItemDetail>) {
  const { state, policy } = item;
  if (state === 'attention' || state === 'skipped')
    return (
      <Section title={state === 'skipped' ? 'Skipped' : 'Needs attention'}>
        <Reasons batchId={batchId} item={item} />
        <DecisionForm batchId={batchId} item={item} onChange={onChange} />
      </Section>
    );
  return (
    <div ref={takeFocus} class="import-panel" tabIndex={-1} role="status">
      {state === 'waiting' ? (
        <Notice icon="clock">Converting…</Notice>
      ) : (
        <Notice tone="good">
          Imported{policy && ' into '}
          {policy && (
            <a href={`/admin/policies/${policy.id}`}>
              <bdi>{policy.title}</bdi>
            </a>
          )}
          .
        </Notice>
      )}
    </div>
  );
}

/** It stands where the form was, whose button had the focus. */
function takeFocus(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}

const SHOWN_AT_ONCE = 6;

function Remarks({ item: { remarks } }: { item: ItemDetail }) {
  if (remarks.length === 0) return null;
  const list = (some: typeof remarks) => (
    <ul class="lines file-remarks small">
      {some.map(({ place, message }, index) => (
        <li key={index}>
          <span>{message}</span>
          {place && <bdi class="soft">{place}</bdi>}
        </li>
      ))}
    </ul>
  );
  return (
    <Section title="Remarks">
      {list(remarks.slice(0, SHOWN_AT_ONCE))}
      {remarks.length > SHOWN_AT_ONCE && (
        <details class="path-list">
          <summary class="small">{plural(remarks.length - SHOWN_AT_ONCE, 'more remark')}</summary>
          {list(remarks.slice(SHOWN_AT_ONCE))}
        </details>
      )}
    </Section>
  );
}
