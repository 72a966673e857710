import type { Kit } from '../kit.ts';
import type { definePeople } from './people.ts';
import type { definePolicies } from './policies.ts';

/** A `passage` says which words a thread is about, and `mentions` whom a request for changes called on. */
export type CommentKind = 'opened' | 'passage' | 'mentions' | 'replied' | 'resolved' | 'reopened';

/** See `core/rich-text/anchors.ts`. */
export interface StoredAnchor {
  quote: string;
  before: string;
  after: string;
  offset: number;
  copies: number;
}

export interface Mention {
  personId: string;
  /** As it stands in the text, with its @. */
  written: string;
}

export function defineComments(
  { table, index, text, integer, instant, flag, json }: Kit,
  { people }: ReturnType<typeof definePeople>,
  { policies, versions }: ReturnType<typeof definePolicies>,
) {
  const comments = table(
    'comments',
    {
      id: text().primaryKey(),
      policyId: text()
        .notNull()
        .references(() => policies.id),
      /** The id of the comment that opened it, or of the approver's decision to ask for changes. */
      threadId: text().notNull(),
      /** Counts the thread's rows, since the clocks of two nodes may differ. */
      position: integer().notNull(),
      /** The draft as it then stood. */
      versionId: text()
        .notNull()
        .references(() => versions.id),
      kind: text<CommentKind>().notNull(),
      /** Of the text that a passage is in. */
      language: text(),
      personId: text().references(() => people.id),
      channel: text().notNull(),
      createdAt: instant().notNull(),
      commitment: text().notNull(),
    },
    (t) => [index('comments_policy').on(t.policyId), index('comments_thread').on(t.threadId)],
  );

  /** The personal part of a comment, which erasure may delete. */
  const commentDetails = table('comment_details', {
    commentId: text()
      .primaryKey()
      .references(() => comments.id),
    salt: text().notNull(),
    authorName: text(),
    text: text(),
    mentions: json<Mention[]>(),
    passage: json<StoredAnchor>(),
  });

  /** Where each passage has got to. It moves with every draft, so it is no evidence. */
  const commentPlaces = table('comment_places', {
    commentId: text()
      .primaryKey()
      .references(() => comments.id),
    /** As it last stood, if it is deleted. */
    anchor: json<StoredAnchor>().notNull(),
    isDeleted: flag().notNull(),
  });

  return { comments, commentDetails, commentPlaces };
}
