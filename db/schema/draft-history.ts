import type { Kit } from '../kit.ts';
import type { definePeople } from './people.ts';
import type { definePolicies } from './policies.ts';

export function defineDraftHistory(
  { table, index, primaryKey, text, json }: Kit,
  { people }: ReturnType<typeof definePeople>,
  { versions }: ReturnType<typeof definePolicies>,
) {
  /** What each person changed in a version that was written in the shared editor. It holds none of the words. */
  const draftEdits = table(
    'draft_edits',
    {
      versionId: text()
        .notNull()
        .references(() => versions.id),
      personId: text()
        .notNull()
        .references(() => people.id),
      /** The fingerprints of the passages, as they were before and after. */
      passages: json<string[]>().notNull(),
      /** Such as "reason", "es.title" or "fields.risk". */
      fields: json<string[]>().notNull(),
    },
    (t) => [primaryKey({ columns: [t.versionId, t.personId] }), index('draft_edits_person').on(t.personId)],
  );

  /** A version that brings back an earlier one. */
  const restorations = table('restorations', {
    versionId: text()
      .primaryKey()
      .references(() => versions.id),
    sourceId: text()
      .notNull()
      .references(() => versions.id),
  });

  return { draftEdits, restorations };
}
