import type { CustomField, FieldValue } from '../../db/schema/document-types.ts';
import type { Reader } from '../../db/store.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import { loadOwnerNames } from '../policies/owner.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { dateAt } from '../time.ts';
import { type BuiltInKey, STANDARD_FIELDS, SYSTEM_FIELDS } from './built-in-fields.ts';
import { openValues } from './stored-values.ts';

export interface Field extends CustomField {
  owner: 'system' | 'author';
  isCustom: boolean;
  /** Null where there is none yet. */
  value: FieldValue | null;
  /** The name of the person whom the value names. */
  name?: string;
}

export type FieldSource = Pick<
  Version,
  'state' | 'label' | 'fields' | 'effectiveDate' | 'effectiveAt' | 'approvedAt' | 'publishedAt'
>;

/** Every field of a policy's type, with the value that it has now for one of its versions. */
export async function fieldsOf(
  db: Reader,
  { policy }: Pick<PolicyRecord, 'policy'>,
  version: FieldSource,
): Promise<Field[]> {
  const type = await loadDocumentType(db, policy.type);
  const zone = (await loadUnitTree(db)).timeZoneOf(policy);
  const dayOf = (instant: number | null) => (instant === null ? null : dateAt(instant, zone));
  const unlessEmpty = (items: string[] = []) => (items.length > 0 ? items : null);
  const ownerName = (await loadOwnerNames(db, [policy.id]))(policy.id);
  const builtIn: Record<BuiltInKey, FieldValue | null> = {
    protocol_code: policy.protocolCode,
    version: version.label,
    approval_date: dayOf(version.approvedAt),
    publication_date: dayOf(version.publishedAt),
    owner: ownerName === null ? null : policy.owner,
    effective_date: version.effectiveDate ?? dayOf(version.effectiveAt),
    departments: unlessEmpty(policy.targeting?.departments),
    review_cadence: policy.reviewEvery,
    tags: unlessEmpty(policy.tags),
  };
  const { values, names } = await openValues(db, version.fields);
  return [
    ...[...SYSTEM_FIELDS, ...STANDARD_FIELDS].map(
      (field, index): Field => ({
        ...field,
        owner: index < SYSTEM_FIELDS.length ? 'system' : 'author',
        isCustom: false,
        isRequired: type.requiredFields.includes(field.key),
        options: [],
        value: builtIn[field.key],
        ...(field.key === 'owner' && ownerName !== null && { name: ownerName }),
      }),
    ),
    ...type.fields.map(
      (field): Field => ({
        ...field,
        owner: 'author',
        isCustom: true,
        value: values[field.key] ?? null,
        ...(names[field.key] && { name: names[field.key] }),
      }),
    ),
  ];
}
