import type { Kit } from '../kit.ts';
import type { ChatPlatform } from './delivery.ts';
import type { definePeople } from './people.ts';
import type { definePolicies } from './policies.ts';

export type BriefTopic =
  | 'approval_asked'
  | 'approval_reminder'
  | 'approval_stalled'
  | 'approver_left'
  | 'changes_requested'
  | 'changes_resolved'
  | 'mentioned'
  | 'thread_continued'
  | 'approved'
  | 'rejected'
  | 'published'
  | 'withdrawn'
  | 'retired'
  | 'became_owner'
  | 'review_due'
  | 'reviewed'
  | 'waiver_asked'
  | 'waiver_decided';

/** A brief in words, as one person may read it. */
export interface News {
  title: string;
  text: string;
  /** What people wrote about it. */
  notes: string[];
  /** The best page for it that they can open, if there is one. */
  path: string | null;
  /** It asks them to do something. */
  needsAction?: boolean;
}

/** One step of one version's approval. */
export interface Ask {
  policyId: string;
  versionId: string;
  step: number;
}

export interface BriefingContent {
  asks: Ask[];
  /** More await them than one message holds. */
  hasMoreAsks: boolean;
  news: News[];
}

export function defineBriefs(
  { table, index, text, instant, json, flag }: Kit,
  { people }: ReturnType<typeof definePeople>,
  { policies }: ReturnType<typeof definePolicies>,
) {
  /** News of a policy for someone who looks after it, as opposed to someone who must sign it. */
  const briefs = table(
    'briefs',
    {
      id: text().primaryKey(),
      personId: text()
        .notNull()
        .references(() => people.id),
      /** The `targetId` of the message in the outbox that carries it. */
      batchId: text().notNull(),
      topic: text<BriefTopic>().notNull(),
      policyId: text()
        .notNull()
        .references(() => policies.id),
      /** The version, comment or waiver that it is about. */
      aboutId: text(),
      actorId: text().references(() => people.id),
      note: text(),
      createdAt: instant().notNull(),
    },
    (t) => [index('briefs_person').on(t.personId)],
  );

  /** Direct messages that ask for approval, kept so that they can be drawn afresh. */
  const chatBriefings = table(
    'chat_briefings',
    {
      id: text().primaryKey(),
      platform: text<ChatPlatform>().notNull(),
      personId: text()
        .notNull()
        .references(() => people.id),
      /** Blank while a page or form has taken its place. */
      address: text(),
      shownHash: text().notNull(),
      /** Nothing in it will change again. */
      isSettled: flag().notNull(),
      shownAt: instant().notNull(),
      content: json<BriefingContent>().notNull(),
    },
    (t) => [index('chat_briefings_person').on(t.personId), index('chat_briefings_live').on(t.isSettled)],
  );

  return { briefs, chatBriefings };
}
