import type { Kit } from '../kit.ts';
import type { Authentication } from './access.ts';
import type { Remark, SourceFormat } from './origins.ts';
import type { Audience, definePeople } from './people.ts';

/** Files arrive; then they are sorted into policies and what belongs to those; then each policy takes its own course. */
export const BATCH_STAGES = ['receiving', 'sorting', 'sorted'] as const;
export type BatchStage = (typeof BATCH_STAGES)[number];

export const ITEM_STATES = ['waiting', 'attention', 'imported', 'skipped'] as const;
export type ItemState = (typeof ITEM_STATES)[number];

/** From the strongest to the weakest. */
export const LIKENESSES = ['same_file', 'same_text', 'similar_text', 'same_key', 'same_title'] as const;
export type Likeness = (typeof LIKENESSES)[number];

export const CONCERN_KINDS = [
  'unreadable',
  'fault',
  'no_text',
  'tracked_change',
  'comment',
  'nearly_empty',
  'confidential',
] as const;

/** A reason to ask before importing a file. */
export interface Concern {
  kind: (typeof CONCERN_KINDS)[number];
  message: string;
}

/** A policy, or another file of the batch, that a file may duplicate. Ids only: what may be shown is decided when it is read. */
export type Match = { likeness: Likeness } & ({ policyId: string } | { itemId: string });

export interface BatchDefaults {
  organization?: string;
  audiences?: Audience[];
  category?: string;
}

/** What the uploader answered. It overrules both the file and the batch. */
export interface Decision extends BatchDefaults {
  title?: string;
  key?: string;
  /** The policy whose draft the file becomes. Without it, the file becomes a new policy. */
  policyId?: string;
}

/** What a file would be imported as. */
export interface Proposal extends Required<BatchDefaults> {
  title: string;
  key: string;
  version: string | null;
  owner: string | null;
  language: string;
  /** Its front matter calls it a draft, or retired. */
  isInactive: boolean;
}

export interface ItemReport {
  format: SourceFormat | 'markdown' | null;
  proposal: Proposal | null;
  concerns: Concern[];
  matches: Match[];
  /** One with `unless` is of a link to that name, and is true only if no such file of the batch becomes a policy. */
  remarks: (Pick<Remark, 'place' | 'message'> & { unless?: string })[];
}

export interface Fingerprint {
  fileHash: string;
  textHash: string;
  /** The lowest hashes of its runs of words, in order. */
  sketch: number[];
}

export function defineLibraryImports(
  { table, index, primaryKey, text, integer, instant, json, bytes }: Kit,
  { people }: ReturnType<typeof definePeople>,
) {
  /** A batch of policy files that someone dropped on the console. It is theirs alone. */
  const libraryImports = table('library_imports', {
    id: text().primaryKey(),
    personId: text()
      .notNull()
      .references(() => people.id, { onDelete: 'cascade' }),
    authentication: text<Authentication>().notNull(),
    name: text().notNull(),
    stage: text<BatchStage>().notNull(),
    defaults: json<BatchDefaults>().notNull(),
    /** The paths of files that are neither policies nor part of one. */
    leftOut: json<string[]>().notNull(),
    /** Until then, one server works on it and the others leave it alone. */
    heldUntil: instant().notNull(),
    createdAt: instant().notNull(),
    expiresAt: instant().notNull(),
  });

  const batchId = () =>
    text()
      .notNull()
      .references(() => libraryImports.id, { onDelete: 'cascade' });

  const libraryUploads = table(
    'library_uploads',
    {
      batchId: batchId(),
      path: text().notNull(),
      size: integer().notNull(),
      /** Why its bytes are not here. */
      refusal: text(),
      bytes: bytes().notNull(),
    },
    (t) => [primaryKey({ columns: [t.batchId, t.path] })],
  );

  /** One policy of a batch. */
  const libraryItems = table(
    'library_items',
    {
      id: text().primaryKey(),
      batchId: batchId(),
      path: text().notNull(),
      translations: json<string[]>().notNull(),
      state: text<ItemState>().notNull(),
      /** Rises with each change, so that a stale tab or a late worker cannot act on it. */
      revision: integer().notNull(),
      /** How often it has been begun since it last came to wait. */
      attempts: integer().notNull(),
      decision: json<Decision>(),
      policyId: text(),
      versionId: text(),
      report: json<ItemReport>().notNull(),
      fingerprint: json<Fingerprint>(),
      /** Its document tree as JSON, pictures included. Last, so that SQLite reads the rest without paging through it. */
      preview: text(),
    },
    (t) => [index('library_items_batch').on(t.batchId), index('library_items_state').on(t.state)],
  );

  return { libraryImports, libraryUploads, libraryItems };
}
