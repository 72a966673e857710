import type { VersionDetail } from '../../server/api-types.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Comments } from '../comments/comments.tsx';
import { useDrawnText } from '../comments/use-drawn-text.ts';
import { PageHead } from '../parts/layout.tsx';
import { listOf } from '../parts/words.ts';
import { Amendment } from './amendment.tsx';
import { CommitNote } from './commit-note.tsx';
import { FileNotes } from './file-notes.tsx';
import { pathOfPolicy, pathOfVersion } from './policy-props.ts';
import { ApprovalBadge, StatusBadge, VersionText } from './version-text.tsx';

export function Version({ id, versionId }: { id: string; versionId: string }) {
  const { ref, attach } = useDrawnText();
  return (
    <>
      <Back href={`/admin${pathOfPolicy(id)}/history`}>History</Back>
      <Loaded resource={useResource<VersionDetail>(pathOfVersion(id, versionId))}>
        {(version) => (
          <>
            <PageHead
              title={`${version.title}, version ${version.name}`}
              about={
                <p class="cluster soft small">
                  <StatusBadge version={version} />
                  <ApprovalBadge version={version} />
                  <span>
                    Saved {formatDayOf(version.createdAt)}
                    {version.authors.length > 0 && ` by ${listOf(version.authors)}`}
                  </span>
                </p>
              }
            />
            <CommitNote commit={version.commit} />
            <Amendment policyId={id} version={version} />
            <div ref={ref} class="stack loose">
              <VersionText policyId={id} versionId={versionId} />
            </div>
            <Comments policyId={id} versionId={versionId} attach={attach} />
            <FileNotes notes={version.fileNotes} />
            <dl class="facts">
              <dt>Content hash</dt>
              <dd>
                <code>{version.contentHash}</code>
              </dd>
            </dl>
          </>
        )}
      </Loaded>
    </>
  );
}
