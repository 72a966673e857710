import { useLocation } from 'preact-iso';
import type { ShownBatch } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { ActionButton, ActionDialog } from '../parts/action.tsx';
import { PageHead } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { BatchLists } from './batch-lists.tsx';
import { PathList } from './path-list.tsx';
import { useFollowed } from './use-followed.ts';
import { IMPORT_PAGE, isWorking, nameIn, pathOfBatch, standingOf } from './words.ts';

export function BatchPage({ id }: { id: string }) {
  const resource = useFollowed<ShownBatch>(pathOfBatch(id), isWorking);
  return (
    <>
      <Back href={IMPORT_PAGE}>Import policies</Back>
      <Loaded resource={resource}>
        {(batch) => (
          <>
            <PageHead
              title={`Import of ${batch.name}`}
              about={
                <p class="soft" role="status">
                  {standingOf(batch)}
                </p>
              }
            >
              <Close batch={batch} />
            </PageHead>
            {resource.isCut && (
              <Notice tone="warning">Ackord is not answering just now. This page keeps trying.</Notice>
            )}
            <Standing batch={batch} onChange={resource.reload} />
            <BatchLists batch={batch} onChange={resource.reload} />
            <PathList
              summary={`${plural(batch.leftOut.length, 'other file')} left out: neither a policy nor part of one`}
              paths={batch.leftOut}
            />
            <p class="soft small">
              Only you see this import. It is kept until {formatDayOf(batch.expiresAt)}; its drafts and their originals
              stay.
            </p>
          </>
        )}
      </Loaded>
    </>
  );
}

function Standing({ batch, onChange }: { batch: ShownBatch; onChange(): void }) {
  const { id, stage, counts, items, received } = batch;
  if (stage === 'receiving')
    return (
      <div class="card stack">
        <p>
          {plural(received, 'file')} arrived before the upload stopped. Import what is here, or close this and start
          again.
        </p>
        <div class="cluster">
          <ActionButton
            label="Import what is here"
            look="primary"
            run={() => api(`${pathOfBatch(id)}/start`, {}).then(onChange)}
          />
        </div>
      </div>
    );
  if (isWorking(batch)) {
    const current = items.find(({ state }) => state === 'waiting');
    return (
      <div class="card stack tight">
        <p class="file-name">
          {current ? (
            <>
              Converting <bdi>{nameIn(current.path)}</bdi>
            </>
          ) : (
            'Waiting for its turn'
          )}
          …
        </p>
        <progress value={items.length - counts.waiting} max={items.length || 1} aria-label="Files done" />
        <p class="soft small">You can close this page. The import goes on, and the library leads back to it.</p>
      </div>
    );
  }
  if (items.length === 0)
    return <Notice tone="warning">None of the files is a policy in Word, PDF, HTML or Markdown.</Notice>;
  return counts.attention === 0 ? <Notice tone="good">Every file has been dealt with.</Notice> : null;
}

function Close({ batch: { id, counts } }: { batch: ShownBatch }) {
  const { route } = useLocation();
  const unsettled = counts.waiting + counts.attention;
  return (
    <ActionDialog
      label="Close the import"
      title="Close this import?"
      confirm="Close it"
      isDestructive={unsettled > 0}
      done="The import is closed."
      run={() => api(pathOfBatch(id), undefined, 'DELETE').then(() => route('/admin/policies'))}
    >
      {() => (
        <p>
          {unsettled > 0 && `${plural(unsettled, 'file is', 'files are')} not imported yet, and will not be. `}
          The uploaded files are deleted. The drafts stay, each with its original.
        </p>
      )}
    </ActionDialog>
  );
}
