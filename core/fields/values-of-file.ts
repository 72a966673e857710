import type { FieldValue } from '../../db/schema/document-types.ts';
import type { Translate } from '../languages/translate.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { type BuiltInKey, STANDARD_FIELDS, SYSTEM_FIELDS } from './built-in-fields.ts';
import { formatValue, NONE } from './format-value.ts';

/** What the built-in fields stand for where there is only a file to go by, and no database. */
export function valuesOfFile({ label, effectiveDate, settings }: PolicyEntry, t: Translate): Map<string, string> {
  const known: Partial<Record<BuiltInKey, FieldValue | null>> = {
    version: label,
    owner: settings.owner,
    effective_date: effectiveDate,
    departments: settings.targeting?.departments,
    review_cadence: settings.reviewEvery,
    tags: settings.tags,
  };
  return new Map(
    [...SYSTEM_FIELDS, ...STANDARD_FIELDS].map((field) => [
      field.key,
      formatValue(field, known[field.key] ?? null, t) || NONE,
    ]),
  );
}
