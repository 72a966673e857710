import type { VersionSummary } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';

export const ImportedBadge = () => <Badge tone="plain">Imported from Git</Badge>;

/** Where a version came from. In a list, its message is cut to the first line. */
export function CommitNote({ commit, isBrief }: Pick<VersionSummary, 'commit'> & { isBrief?: boolean }) {
  if (!commit) return null;
  const { hash, author, email, path, date, message, isUncertain } = commit;
  return (
    <div class="small">
      <p class="soft">
        Commit <code title={hash}>{hash.slice(0, isBrief ? 7 : 12)}</code> by <bdi title={email}>{author}</bdi>,{' '}
        {formatDayOf(date)}
        {!isBrief && (
          <>
            , to <bdi>{path}</bdi>
          </>
        )}
        {isUncertain && '. Read from a shallow clone, so an earlier commit may have made the change.'}
      </p>
      {message && (
        <p class="quote" dir="auto">
          {isBrief ? message.split('\n')[0] : message}
        </p>
      )}
    </div>
  );
}
