import { actionsWhere } from '../access/actions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { loadOpenRound, tallyStep } from '../approvals/rounds.ts';
import { isPresent } from '../collections.ts';
import type { Context } from '../context.ts';
import { withAliases } from '../people/aliases.ts';
import { namesOf } from '../people/person-names.ts';
import { requireVersion } from '../policies/policy-record.ts';
import type { Place } from '../rich-text/anchors.ts';
import { toIso } from '../time.ts';
import { draftingOf, openDraftOf } from './drafting.ts';
import { actionsOn, type ThreadAction } from './thread-actions.ts';
import { type Entry, loadThreads } from './threads.ts';

export interface ShownComment extends Pick<Entry, 'id' | 'kind' | 'text' | 'isErased'> {
  author: string;
  at: string;
  /** The label of the draft that it was written on. */
  version: string;
  /** The parts of the text that reached someone. */
  mentions: string[];
}

export interface ShownThread {
  id: string;
  isRequest: boolean;
  isOpen: boolean;
  /** `quote` is what was commented on, and `anchor` what has become of it. Null for the whole text. */
  passage: (Place & { language: string; quote: string }) | null;
  comments: ShownComment[];
  actions: ThreadAction[];
}

export const DISCUSSION_ACTIONS = ['comment', 'request_changes'] as const;

export interface Discussion {
  /** Null where no version was named and the policy has no draft. */
  versionId: string | null;
  threads: ShownThread[];
  actions: (typeof DISCUSSION_ACTIONS)[number][];
}

/** The threads begun on a version or on the drafts that led to it. Without a version, those of the open draft. */
export async function listThreads(
  context: Context,
  request: { policyId: string; versionId?: string },
): Promise<Discussion> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const { policy, versions, viewer } = record;
  const db = context.store.read;
  const draft = openDraftOf(record);
  const version = request.versionId ? requireVersion(record, request.versionId) : draft;
  if (!version) return { versionId: null, threads: [], actions: [] };

  const isCurrent = version === draft;
  const isLast = draftingOf(versions, version.id).at(-1) === version;
  const versionOf = (entry: Entry) => requireVersion(record, entry.versionId);
  const threads = (await loadThreads(db, record, version.id)).filter(
    ({ entries }) => versionOf(entries[0]).sequence <= version.sequence,
  );
  const nameOf = await namesOf(
    db,
    threads.flatMap(({ entries }) => entries.map(({ personId }) => personId)),
  );
  const ownIds = await withAliases(db, [viewer.personId].filter(isPresent));
  const round = version.state === 'in_review' ? await loadOpenRound(db, policy.id) : undefined;
  const seats = round ? tallyStep(round, round.step).seats : [];

  return {
    versionId: version.id,
    threads: threads.map((thread) => {
      const { id, isRequest, isOpen, passage, entries } = thread;
      const first = passage?.first ?? passage?.anchor;
      return {
        ...{ id, isRequest, isOpen },
        passage:
          passage && first
            ? {
                language: passage.language,
                quote: first.quote,
                anchor: isLast ? passage.anchor : first,
                isDeleted: isLast && passage.isDeleted,
              }
            : null,
        comments: entries.map((entry) => ({
          id: entry.id,
          kind: entry.kind,
          author: entry.personId ? nameOf(entry.personId).name : 'The server’s operator',
          at: toIso(entry.createdAt),
          version: versionOf(entry).label,
          text: entry.text,
          mentions: (entry.mentions ?? []).map(({ written }) => written),
          isErased: entry.isErased,
        })),
        actions: isCurrent ? actionsOn(thread, record, ownIds) : [],
      };
    }),
    actions: actionsWhere({
      comment: isCurrent && viewer.may('comment', policy),
      request_changes: isCurrent && seats.some(({ personId }) => personId === viewer.personId),
    }),
  };
}
