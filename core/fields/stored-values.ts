import type { FieldValue, StoredValues } from '../../db/schema/document-types.ts';
import type { Reader } from '../../db/store.ts';
import { namesOf } from '../people/person-names.ts';

export type FieldValues = Record<string, FieldValue>;

export const isPersonValue = (value: StoredValues[string]): value is { personId: string } =>
  typeof value === 'object' && 'personId' in value;

/** A version's custom values as forms and files give them, and the names of the people among them. */
export async function openValues(db: Reader, stored: StoredValues | null | undefined) {
  const personIds = Object.values(stored ?? {})
    .filter(isPersonValue)
    .map(({ personId }) => personId);
  const nameOf = personIds.length > 0 ? await namesOf(db, personIds) : undefined;
  const values: FieldValues = {};
  const names: Record<string, string> = {};
  for (const [key, value] of Object.entries(stored ?? {})) {
    if (!isPersonValue(value)) values[key] = value;
    else if (nameOf) ({ id: values[key], name: names[key] } = nameOf(value.personId));
  }
  return { values, names };
}
