import type { Reader } from '../../db/store.ts';
import { remembered } from '../collections.ts';
import type { DocumentType } from '../document-types/list-document-types.ts';
import { type Heading, headingOf, readFilter } from './field-filters.ts';
import { fieldsAmong, type LibraryField, loadFieldValues, requireField, type ValuesOf } from './library-fields.ts';
import { compare, distinct, type Facet, type LibraryView, type Placed, type Shelved } from './library-view.ts';

/** `values` are those of the viewer's policies, for a field of the view that is filtered by choosing one. */
export type FieldFacet = LibraryField & { values: Facet[] };

export const FIELD_PREFIX = 'field.';

const isChosen = ({ type }: LibraryField) => type === 'choice' || type === 'choices' || type === 'person';

/** The part of a view that goes by fields. Their values are read only if it names any. */
export async function viewByFields(db: Reader, all: Shelved[], types: DocumentType[], view: LibraryView) {
  const known = fieldsAmong(types);
  const filters = Object.entries(view.fields ?? {})
    .filter(([, text]) => text.trim() !== '')
    .map(([key, text]) => ({ key, fits: readFilter(requireField(known, key), text) }));
  const grouping = view.group?.startsWith(FIELD_PREFIX) && requireField(known, view.group.slice(FIELD_PREFIX.length));
  const named = new Set([...filters.map(({ key }) => key), ...(grouping ? [grouping.key] : [])]);
  const valuesOf: ValuesOf = named.size > 0 ? await loadFieldValues(db, all, types, [...named]) : () => [];

  const seenTypes = new Set(all.map(({ summary }) => summary.type));
  const offered = new Set(fieldsAmong(types.filter(({ key }) => seenTypes.has(key))).map(({ key }) => key));
  const facetOf = (field: LibraryField): FieldFacet => ({
    ...field,
    values: named.has(field.key) && isChosen(field) ? distinct(all.flatMap((each) => valuesOf(each, field.key))) : [],
  });

  return {
    facets: known.filter(({ key }) => offered.has(key) || named.has(key)).map(facetOf),
    fits: (policy: Shelved) => filters.every(({ key, fits }) => fits(valuesOf(policy, key), policy.today)),
    group: (placed: Placed[]) => (grouping ? inGroups(placed, grouping, valuesOf) : placed),
    valuesOf: (policy: Shelved) =>
      Object.fromEntries([...named].map((key) => [key, valuesOf(policy, key).map(({ label }) => label)])),
  };
}

/** A policy with several values is in the group of each, and those with none come last. */
function inGroups(placed: Placed[], field: LibraryField, valuesOf: ValuesOf): Placed[] {
  const groups = new Map<Heading['rank'], Heading & { members: Set<Placed> }>();
  const without: Placed[] = [];
  const unset = field.key === 'departments' ? 'All departments' : 'Not set';
  for (const each of placed) {
    const values = valuesOf(each.item, field.key);
    if (values.length === 0) without.push({ ...each, group: unset });
    for (const heading of values.map((value) => headingOf(field, value)))
      remembered(groups, heading.rank, () => ({ ...heading, members: new Set<Placed>() })).members.add(each);
  }
  const sorted = [...groups.values()].sort(({ rank: a }, { rank: b }) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : compare(String(a), String(b)),
  );
  return [...sorted.flatMap(({ text, members }) => [...members].map((each) => ({ ...each, group: text }))), ...without];
}
