import { eq } from 'drizzle-orm';
import type { StoredValues } from '../../db/schema/document-types.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy, indexBy, isPresent, remembered } from '../collections.ts';
import type { DocumentType } from '../document-types/list-document-types.ts';
import { invalid } from '../errors.ts';
import { type BuiltInField, type BuiltInKey, STANDARD_FIELDS, SYSTEM_FIELDS } from '../fields/built-in-fields.ts';
import { openValues } from '../fields/stored-values.ts';
import { quoted } from '../text.ts';
import { dateAt, MINUTE } from '../time.ts';
import type { FieldValue } from '../vocabulary.ts';
import type { Facet, Shelved } from './library-view.ts';

export interface LibraryField extends BuiltInField {
  owner: 'system' | 'author';
}

/** A policy's values for a field: none, one, or several choices. */
export type ValuesOf = (policy: Shelved, key: string) => Facet[];

/** The built-in fields, and those of these types. Fields of several types that have one key are one field here. */
export function fieldsAmong(types: DocumentType[]): LibraryField[] {
  const namesakes = groupBy(
    types.flatMap(({ fields }) => fields),
    ({ key }) => key,
  );
  const custom = [...namesakes].map(([key, fields]): BuiltInField => {
    const [kind = 'text', ...others] = new Set(fields.map(({ type }) => (type === 'choices' ? 'choice' : type)));
    return { key, label: fields[0]?.label ?? key, type: others.length > 0 ? 'text' : kind };
  });
  return [
    // There are few enough versions to choose from.
    ...SYSTEM_FIELDS.map((field): LibraryField => {
      return { ...field, type: field.key === 'version' ? 'choice' : field.type, owner: 'system' };
    }),
    ...[...STANDARD_FIELDS, ...custom].map((field): LibraryField => ({ ...field, owner: 'author' })),
  ];
}

export function requireField(fields: LibraryField[], key: string): LibraryField {
  const field = fields.find((each) => each.key === key);
  if (field) return field;
  throw invalid('unknown_field', `No document type has the field ${quoted(key)}. Take it out of the view.`);
}

/** Every time zone is a whole number of these from UTC. */
const QUARTER_HOUR = 15 * MINUTE;

const isPerson = (value: StoredValues[string] | undefined): value is { personId: string } =>
  typeof value === 'object' && 'personId' in value;

/** What `fieldsOf` gives under these keys for the version that the library shows, for all of them at once. */
export async function loadFieldValues(
  db: Reader,
  all: Shelved[],
  types: DocumentType[],
  keys: string[],
): Promise<ValuesOf> {
  const { policies, versions } = db.tables;
  const rows = await db
    .select({
      id: policies.id,
      targeting: policies.targeting,
      reviewEvery: policies.reviewEvery,
      approvedAt: versions.approvedAt,
      effectiveDate: versions.effectiveDate,
      fields: versions.fields,
    })
    .from(versions)
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .where(
      oneOf(
        db,
        versions.id,
        all.map(({ summary }) => summary.versionId),
      ),
    );
  const rowOf = indexBy(rows, ({ id }) => id);
  const named = rows.flatMap(({ fields }) => keys.map((key) => fields?.[key]).filter(isPerson));
  const people = await openValues(db, Object.fromEntries(named.map((value) => [value.personId, value])));
  const keysOf = new Map(types.map(({ key, fields }) => [key, new Set(fields.map((field) => field.key))]));
  const days = new Map<string, string>();
  const dayOf = (instant: number | null | undefined, zone: string) =>
    instant && remembered(days, `${Math.floor(instant / QUARTER_HOUR)} ${zone}`, () => dateAt(instant, zone));

  const builtIn: Record<BuiltInKey, (policy: Shelved, row?: (typeof rows)[number]) => Facet[]> = {
    protocol_code: ({ summary }) => asFacets(summary.protocolCode),
    version: ({ summary }) => asFacets(summary.version),
    approval_date: ({ zone }, row) => asFacets(dayOf(row?.approvedAt, zone)),
    publication_date: ({ summary, zone }) => asFacets(dayOf(summary.publishedAt, zone)),
    owner: ({ owner }) => (owner ? [{ value: owner.id, label: owner.name }] : []),
    effective_date: ({ summary, zone }, row) => asFacets(row?.effectiveDate ?? dayOf(summary.effectiveAt, zone)),
    departments: (_, row) => asFacets(row?.targeting?.departments),
    review_cadence: (_, row) => asFacets(row?.reviewEvery),
    tags: ({ summary }) => asFacets(summary.tags),
  };

  return (policy, key) => {
    const row = rowOf.get(policy.id);
    if (Object.hasOwn(builtIn, key)) return builtIn[key as BuiltInKey](policy, row);
    // A version keeps the value of a field that its type no longer has.
    const value = keysOf.get(policy.summary.type)?.has(key) ? row?.fields?.[key] : undefined;
    if (!isPerson(value)) return asFacets(value);
    const label = people.names[value.personId];
    return label === undefined ? [] : [{ value: String(people.values[value.personId]), label }];
  };
}

const asFacets = (value: FieldValue | null | undefined): Facet[] =>
  [value]
    .flat()
    .filter(isPresent)
    .map((each) =>
      typeof each === 'boolean'
        ? { value: each ? 'yes' : 'no', label: each ? 'Yes' : 'No' }
        : { value: String(each), label: String(each) },
    );
