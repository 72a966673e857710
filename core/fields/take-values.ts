import { isDeepStrictEqual } from 'node:util';
import type { StoredValues } from '../../db/schema/document-types.ts';
import type { Context } from '../context.ts';
import type { DocumentType } from '../document-types/list-document-types.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import { AckordError, invalid } from '../errors.ts';
import { requireColleagues } from '../people/find-colleagues.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import { quoted } from '../text.ts';
import { fieldNamed, STANDARD_FIELDS, SYSTEM_FIELDS } from './built-in-fields.ts';
import { readFieldValue } from './read-field-value.ts';
import { openValues } from './stored-values.ts';

function noSuchField(type: DocumentType, key: string): AckordError {
  const [system, standard] = [fieldNamed(SYSTEM_FIELDS, key), fieldNamed(STANDARD_FIELDS, key)];
  if (system) return invalid('system_field', `${system.label} is filled in by Ackord, and cannot be written.`);
  if (standard) return invalid('built_in_field', `${standard.label} is built in, and is not among the custom fields.`);
  return invalid('unknown_field', `The type ${type.name} has no field ${quoted(key)}. Remove its value.`);
}

/**
 * Checks the custom values that an author gives. One that the policy has held before is taken as it is, so that nobody
 * is kept from saving because a field has since changed or a person has left.
 */
export async function takeValues(
  context: Context,
  { policy, versions }: Pick<PolicyRecord, 'policy' | 'versions'>,
  given: Record<string, unknown>,
): Promise<{ values: StoredValues; problems: Map<string, AckordError> }> {
  const db = context.store.read;
  const type = await loadDocumentType(db, policy.type);

  async function heldBefore(key: string, value: unknown) {
    const held = new Map(versions.map(({ fields }) => [JSON.stringify(fields?.[key]), fields?.[key]]));
    for (const stored of [...held.values()].reverse())
      if (stored !== undefined && isDeepStrictEqual((await openValues(db, { stored })).values.stored, value))
        return stored;
    return undefined;
  }

  async function take(key: string): Promise<StoredValues[string] | null> {
    const field = type.fields.find((each) => each.key === key);
    try {
      if (!field) throw noSuchField(type, key);
      const value = readFieldValue(field, given[key]);
      if (field.type !== 'person' || value === null) return value;
      const [person] = await requireColleagues(context, key, [String(value)]);
      return person ? { personId: person.id } : null;
    } catch (error) {
      const held = error instanceof AckordError ? await heldBefore(key, given[key]) : undefined;
      if (held === undefined) throw error;
      return held;
    }
  }

  const values: StoredValues = {};
  const problems = new Map<string, AckordError>();
  for (const key of Object.keys(given).sort()) {
    try {
      const value = await take(key);
      if (value !== null) values[key] = value;
    } catch (error) {
      if (!(error instanceof AckordError) || error.kind !== 'invalid') throw error;
      // The refusal of a person is worded for a form with one such input, and does not say which field it is about.
      const label = error.code === 'unknown_colleague' && type.fields.find((each) => each.key === key)?.label;
      const message = label ? `${label}: ${error.message} Choose someone else.` : error.message;
      problems.set(key, invalid(error.code, message, { field: `fields.${key}` }));
    }
  }
  return { values, problems };
}

export async function requireValues(...request: Parameters<typeof takeValues>): Promise<StoredValues> {
  const { values, problems } = await takeValues(...request);
  const [problem] = problems.values();
  if (problem) throw problem;
  return values;
}
