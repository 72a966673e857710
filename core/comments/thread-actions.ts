import { actionsWhere } from '../access/actions.ts';
import type { Viewer } from '../access/policy-access.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import type { Thread } from './threads.ts';

export const THREAD_ACTIONS = ['reply', 'resolve', 'reopen'] as const;
export type ThreadAction = (typeof THREAD_ACTIONS)[number];

/** For a thread of the open draft. `ownIds` are the viewer's id, and those of the records merged into theirs. */
export function actionsOn(
  { isOpen, isRequest, entries }: Thread,
  { policy, working, viewer }: PolicyRecord & { viewer: Viewer },
  ownIds: string[],
): ThreadAction[] {
  if (!viewer.may('comment', policy)) return [];
  const isOwn = ownIds.includes(entries[0].personId ?? '');
  // A request that is open again must be able to block, which it cannot once the version is approved.
  const canBlock = working !== undefined && working.state !== 'approved';
  return actionsWhere<ThreadAction>({
    reply: true,
    resolve: isOpen && (isOwn || viewer.may('edit', policy)),
    reopen: !isOpen && (!isRequest || (isOwn && canBlock)),
  });
}
