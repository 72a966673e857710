import type { Kit } from '../kit.ts';
import type { definePolicies } from './policies.ts';

export type SourceFormat = 'word' | 'pdf' | 'html';

export const REMARK_KINDS = ['tracked_change', 'comment', 'not_carried', 'no_text', 'guess'] as const;

/** Something in a file that its Markdown does not show as the author saw it. */
export interface Remark {
  kind: (typeof REMARK_KINDS)[number];
  /** Where to find it in the original, such as `page 4`. Null for the whole file. */
  place: string | null;
  message: string;
}

export function defineOrigins({ table, text, json }: Kit, { versions, files }: ReturnType<typeof definePolicies>) {
  /** The file that a version was converted from. It is for those who work on the policy, never for readers. */
  const originals = table('originals', {
    versionId: text()
      .primaryKey()
      .references(() => versions.id),
    name: text().notNull(),
    format: text<SourceFormat>().notNull(),
    hash: text()
      .notNull()
      .references(() => files.hash),
    remarks: json<Remark[]>().notNull(),
    /** The version that the file was exported from, before it was edited. */
    exportedId: text(),
  });

  /** A version's `extra`, where an import has changed it since without changing the text. The version itself is frozen. */
  const laterExtras = table('later_extras', {
    versionId: text()
      .primaryKey()
      .references(() => versions.id),
    extra: json<Record<string, unknown>>().notNull(),
  });

  return { laterExtras, originals };
}
