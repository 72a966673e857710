import type { BatchList } from '../../server/api-types.ts';
import { Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { Section } from '../parts/layout.tsx';
import { DropTarget } from './drop-target.tsx';
import { isWorking, needAttention, pageOfBatch, standingOf } from './words.ts';

const useBatches = () => useResource<BatchList>('/library-imports').data?.items ?? [];

export function EarlierImports() {
  const batches = useBatches();
  if (batches.length === 0) return null;
  return (
    <Section title="Your imports">
      <ul class="lines">
        {batches.map((batch) => (
          <li key={batch.id}>
            <div class="file-name">
              <a href={pageOfBatch(batch.id)}>
                <bdi>{batch.name}</bdi>
              </a>
              <p class="soft small">{standingOf(batch)}</p>
            </div>
            <span class="soft small">{formatDayOf(batch.createdAt)}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** For the library and the home page: takes dropped files, and leads back to each import that is not done with. */
export function OpenImports() {
  const open = useBatches().filter((batch) => isWorking(batch) || batch.counts.attention > 0);
  return (
    <>
      <DropTarget />
      {open.map(({ id, name, counts }) => (
        <Notice key={id} tone={counts.attention > 0 ? 'warning' : 'plain'}>
          <a class="file-name" href={pageOfBatch(id)}>
            {counts.attention > 0 ? needAttention(counts.attention) : 'Files are being converted'}
          </a>{' '}
          in your import of <bdi class="file-name">{name}</bdi>.
        </Notice>
      ))}
    </>
  );
}
