import type { Kit } from '../kit.ts';
import type { Authentication } from './access.ts';
import type { definePeople } from './people.ts';
import type { definePolicies } from './policies.ts';

export function defineLiveDrafts(
  { table, text, integer, instant, flag, bytes, primaryKey }: Kit,
  { people }: ReturnType<typeof definePeople>,
  { policies }: ReturnType<typeof definePolicies>,
) {
  /** The document that a policy's editors share. Its `state` holds what a version holds, and updates hold the rest. */
  const liveDrafts = table('live_drafts', {
    policyId: text()
      .primaryKey()
      .references(() => policies.id),
    /** Edits made to one document mean nothing to another that was seeded from the same text. */
    id: text().notNull(),
    /** What `state` stands for. Publishing changes the form of a version, and not its id. */
    versionId: text().notNull(),
    isPublished: flag().notNull(),
    /** Rises with each update, and each version that is merged in. */
    revision: integer().notNull(),
    /** Whoever is behind this revision cannot catch up from the updates alone. */
    stateRevision: integer().notNull(),
    /** Rises whenever `state` is written, so that work done outside a transaction can tell if it still holds. */
    saves: integer().notNull(),
    /** Of the state and the updates, in bytes. */
    size: integer().notNull(),
    /** Why the document could not become a version at `faultRevision`. */
    fault: text(),
    faultRevision: integer().notNull(),
  });

  /** Apart, so that a keystroke does not rewrite it. */
  const liveStates = table('live_states', {
    policyId: text()
      .primaryKey()
      .references(() => liveDrafts.policyId),
    state: bytes().notNull(),
  });

  /** Yjs updates that are in no version yet. */
  const liveUpdates = table(
    'live_updates',
    {
      policyId: text()
        .notNull()
        .references(() => liveDrafts.policyId),
      revision: integer().notNull(),
      personId: text()
        .notNull()
        .references(() => people.id),
      authentication: text<Authentication>().notNull(),
      createdAt: instant().notNull(),
      bytes: bytes().notNull(),
    },
    ({ policyId, revision }) => [primaryKey({ columns: [policyId, revision] })],
  );

  return { liveDrafts, liveStates, liveUpdates };
}
