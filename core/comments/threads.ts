import { and, eq, getTableColumns } from 'drizzle-orm';
import type { CommentKind, Mention } from '../../db/schema/comments.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy } from '../collections.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import type { Anchor, Place } from '../rich-text/anchors.ts';
import { draftingOf } from './drafting.ts';

export interface Entry {
  id: string;
  kind: Exclude<CommentKind, 'passage' | 'mentions'>;
  versionId: string;
  personId: string | null;
  createdAt: number;
  text: string | null;
  mentions: Mention[] | null;
  isErased: boolean;
}

export interface Thread {
  id: string;
  /** An approver's request for changes, which blocks while it is open. */
  isRequest: boolean;
  isOpen: boolean;
  /** `first` is as the thread's author saw it, unless that was erased. */
  passage: (Place & { language: string; first: Anchor | null }) | null;
  entries: [Entry, ...Entry[]];
}

/** The threads of the drafting that a version is part of, oldest first. */
export async function loadThreads(db: Reader, record: PolicyRecord, versionId: string): Promise<Thread[]> {
  const { comments, commentDetails: details, commentPlaces: places } = db.tables;
  const policyId = record.policy.id;
  const versionIds = draftingOf(record.versions, versionId).map(({ id }) => id);
  const rows = await db
    .select({
      ...getTableColumns(comments),
      salt: details.salt,
      text: details.text,
      mentions: details.mentions,
      first: details.passage,
      anchor: places.anchor,
      isDeleted: places.isDeleted,
    })
    .from(comments)
    .leftJoin(details, eq(details.commentId, comments.id))
    .leftJoin(places, eq(places.commentId, comments.id))
    .where(and(eq(comments.policyId, policyId), oneOf(db, comments.versionId, versionIds)))
    .orderBy(comments.position);
  const byThread = groupBy(rows, ({ threadId }) => threadId);
  const entryOf = ({ salt, ...row }: (typeof rows)[number], kind: Entry['kind']): Entry => ({
    ...row,
    kind,
    isErased: salt === null,
  });

  function threadFrom(opening: Entry, request?: { isOpen: boolean }): Thread {
    const own = byThread.get(opening.id) ?? [];
    const later = own.flatMap((row) =>
      row.kind === 'replied' || row.kind === 'resolved' || row.kind === 'reopened' ? entryOf(row, row.kind) : [],
    );
    const { anchor, isDeleted, language, first = null } = own.find(({ kind }) => kind === 'passage') ?? {};
    return {
      id: opening.id,
      isRequest: request !== undefined,
      isOpen: request?.isOpen ?? later.findLast(({ kind }) => kind !== 'replied')?.kind !== 'resolved',
      passage: anchor && language ? { anchor, isDeleted: Boolean(isDeleted), language, first } : null,
      entries: [
        { ...opening, mentions: opening.mentions ?? own.find(({ kind }) => kind === 'mentions')?.mentions ?? null },
        ...later,
      ],
    };
  }

  const requests = await loadRequests(db, policyId, versionIds);
  return [
    ...rows.filter(({ kind }) => kind === 'opened').map((row) => threadFrom(entryOf(row, 'opened'))),
    ...requests.map(({ salt, openId, ...request }) =>
      threadFrom({ ...request, kind: 'opened', mentions: null, isErased: salt === null }, { isOpen: openId !== null }),
    ),
  ].sort((a, b) => a.entries[0].createdAt - b.entries[0].createdAt || (a.id < b.id ? -1 : 1));
}

/** An approver's decision to ask for changes is itself the first comment of its thread. */
function loadRequests(db: Reader, policyId: string, versionIds: string[]) {
  const { approvalDecisions: decisions, approvalDetails: details, approvalRounds: rounds, changeRequests } = db.tables;
  return db
    .select({
      id: decisions.id,
      versionId: rounds.versionId,
      personId: decisions.personId,
      createdAt: decisions.decidedAt,
      text: details.note,
      salt: details.salt,
      openId: changeRequests.decisionId,
    })
    .from(decisions)
    .innerJoin(rounds, eq(rounds.id, decisions.roundId))
    .leftJoin(details, eq(details.decisionId, decisions.id))
    .leftJoin(changeRequests, eq(changeRequests.decisionId, decisions.id))
    .where(
      and(
        eq(rounds.policyId, policyId),
        oneOf(db, rounds.versionId, versionIds),
        eq(decisions.verdict, 'changes_requested'),
      ),
    );
}

/** Those who wrote in a thread, or were called into it. */
export const participantsOf = ({ entries }: Thread): string[] =>
  entries.flatMap(({ personId, mentions }) => [
    ...(personId ? [personId] : []),
    ...(mentions ?? []).map((mention) => mention.personId),
  ]);

/** The open threads that do not block. */
export async function countOpenComments(db: Reader, record: PolicyRecord): Promise<number> {
  const threads = record.working ? await loadThreads(db, record, record.working.id) : [];
  return threads.filter(({ isOpen, isRequest }) => isOpen && !isRequest).length;
}
