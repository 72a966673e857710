import type { FieldValue } from '../../db/schema/document-types.ts';
import type { Reader } from '../../db/store.ts';
import { type Translate, translatorFor } from '../languages/translate.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { formatValue, NONE } from './format-value.ts';
import { type Field, type FieldSource, fieldsOf } from './read-fields.ts';
import { openValues } from './stored-values.ts';

export type ShownVersion = FieldSource & Pick<Version, 'placedValues'>;

/** A text names a person by their name. */
export const placedValueOf = ({ name, value }: Field): FieldValue | null => name ?? value;

/** Its type's fields, and then any that the type has lost but for which the version holds a value. */
export async function placeableFields(db: Reader, record: Pick<PolicyRecord, 'policy'>, version: FieldSource) {
  const fields = await fieldsOf(db, record, version);
  const { values, names } = await openValues(db, version.fields);
  const former = Object.entries(values).filter(([key]) => !fields.some((field) => field.key === key));
  return [...fields, ...former.map(([key, value]) => ({ ...formerField(key), value, name: names[key] }))];
}

/** `formatValue` goes by the value itself, except that it must be told to look for a date. */
const formerField = (key: string): Field => ({
  key,
  label: key,
  type: 'date',
  owner: 'author',
  isCustom: true,
  isRequired: false,
  options: [],
  value: null,
});

export const placeholderOf = ({ label, isCustom }: Field, t: Translate): string =>
  `[${t('{field}: not set yet', { field: isCustom ? label : t(label) })}]`;

/** What each token of a version stands for in one language. Once it has gone for approval, the author's values are those of then. */
export async function shownValues(
  db: Reader,
  record: Pick<PolicyRecord, 'policy'>,
  version: ShownVersion,
  language: string,
): Promise<Map<string, string>> {
  const t = await translatorFor(language);
  const fields = await placeableFields(db, record, version);
  const pinned = version.placedValues;
  const current = fields.filter(({ owner }) => !pinned || owner === 'system');
  const earlier = Object.entries(pinned ?? {}).map(([key, value]) => ({
    ...(fields.find((field) => field.key === key) ?? formerField(key)),
    value,
    name: undefined,
  }));
  return new Map(
    [...current, ...earlier].map((field) => [
      field.key,
      formatValue(field, placedValueOf(field), t) ?? (version.state === 'published' ? NONE : placeholderOf(field, t)),
    ]),
  );
}
