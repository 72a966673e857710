import type { Reader } from '../../db/store.ts';
import { AckordError } from '../errors.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { looksErased } from '../privacy/tombstone.ts';
import { listOf } from '../text.ts';
import { readFieldValue } from './read-field-value.ts';
import { type Field, fieldsOf } from './read-fields.ts';

/** Why a stored value no longer suits its field, whose type or options have changed, or whose person is gone. */
export function misfitOf(field: Field): string | null {
  if (!field.isCustom || field.value === null) return null;
  if ((field.type === 'person') !== (field.name !== undefined))
    return `${field.label} has become another kind of field. Fill it in again.`;
  if (looksErased(String(field.value), field.name))
    return `${field.label} is someone who has been erased. Choose someone else.`;
  try {
    readFieldValue(field, field.value);
    return null;
  } catch (error) {
    if (!(error instanceof AckordError)) throw error;
    return error.message;
  }
}

/** What a draft's fields lack before it can be sent for approval. */
export async function gapsInFields(
  db: Reader,
  record: Pick<PolicyRecord, 'policy'>,
  draft: Version,
): Promise<string[]> {
  const fields = await fieldsOf(db, record, draft);
  const missing = fields.filter(({ isRequired, value }) => isRequired && value === null).map(({ label }) => label);
  const misfits = fields.flatMap((field) => misfitOf(field) ?? []);
  if (missing.length === 0) return misfits;
  return [`Fill in the required ${missing.length > 1 ? 'fields' : 'field'} ${listOf(missing)}.`, ...misfits];
}
