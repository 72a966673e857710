import type { Kit } from '../kit.ts';

export const FIELD_TYPES = ['text', 'number', 'date', 'boolean', 'choice', 'choices', 'person'] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** As forms and files give it. A date is YYYY-MM-DD, and a person their roster id or address. */
export type FieldValue = string | number | boolean | string[];

/** A version names people by id alone, because a published one could not be changed to erase them. */
export type StoredValues = Record<string, FieldValue | { personId: string }>;

export interface CustomField {
  /** What `{{key}}` in a text and front matter call it. */
  key: string;
  label: string;
  type: FieldType;
  isRequired: boolean;
  /** What there is to choose from. Empty for the other types. */
  options: string[];
}

export function defineDocumentTypes({ table, text, integer, json }: Kit) {
  /** Those that an administrator added or changed. `key` is what `policies.type` holds. */
  const documentTypes = table('document_types', {
    key: text().primaryKey(),
    name: text().notNull(),
    abbreviation: text().notNull(),
    codePattern: text(),
    fields: json<CustomField[]>().notNull(),
    /** The keys of the built-in fields that it requires. */
    requiredFields: json<string[]>().notNull(),
    revision: integer().notNull(),
  });

  /** Those that an administrator set. */
  const categoryCodes = table('category_codes', { category: text().primaryKey(), code: text().notNull() });

  /** At most one row: the pattern for types that have none of their own. */
  const codeSettings = table('code_settings', { id: integer().primaryKey(), pattern: text().notNull() });

  /** The last number given in each series, which is a protocol code without its number. */
  const codeSeries = table('code_series', { series: text().primaryKey(), last: integer().notNull() });

  return { documentTypes, categoryCodes, codeSettings, codeSeries };
}
