import type { VersionSummary } from '../../server/api-types.ts';
import { Badge } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';

export const ImportedBadge = () => <Badge tone="plain">Imported from Git</Badge>;

/** Where a version came from. A list shows only the first line of its message. */
export function CommitNote({ commit, isBrief }: Pick<VersionSummary, 'commit'> & { isBrief?: boolean }) {
  if (!commit) return null;
  const { hash, author, email, path, date, message, isUncertain } = commit;
  return (
    <div class="stack tight small">
      <p class="soft">
        Commit <code title={hash}>{hash.slice(0, isBrief ? 7 : 12)}</code> by <bdi title={email}>{author}</bdi>
        {!isBrief && (
          <>
            , {formatDayOf(date)}, to <bdi>{path}</bdi>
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
