import { eq } from 'drizzle-orm';
import type { FieldValue, StoredValues } from '../../db/schema/document-types.ts';
import type { Reader } from '../../db/store.ts';
import { keptIdOf } from '../people/aliases.ts';
import { referenceColumn } from '../people/find-person.ts';

export type FieldValues = Record<string, FieldValue>;

async function personWith(db: Reader, personId: string) {
  const { people } = db.tables;
  const [person] = await db
    .select({ reference: referenceColumn(people), name: people.name })
    .from(people)
    .where(eq(people.id, keptIdOf(db, personId)));
  return person;
}

/** A version's custom values as forms and files give them, and the names of the people among them. */
export async function openValues(db: Reader, stored: StoredValues | null | undefined) {
  const values: FieldValues = {};
  const names: Record<string, string> = {};
  for (const [key, value] of Object.entries(stored ?? {})) {
    if (typeof value === 'object' && 'personId' in value) {
      const person = await personWith(db, value.personId);
      if (person) [values[key], names[key]] = [person.reference, person.name];
    } else values[key] = value;
  }
  return { values, names };
}
