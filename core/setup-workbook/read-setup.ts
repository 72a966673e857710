import type { Reader } from '../../db/store.ts';
import { listCategoryCodes, loadCodePattern } from '../document-types/code-settings.ts';
import { type DocumentType, listDocumentTypes } from '../document-types/list-document-types.ts';
import { STANDARD_FIELDS } from '../fields/built-in-fields.ts';
import { loadUnitTree, type Unit, type UnitTree } from '../scope/unit-tree.ts';
import { joinChoices } from './choice-cells.ts';
import { DEFAULT, KINDS, type SheetKey } from './sheets.ts';

export interface SetupRow {
  /** Stays the same through a change. */
  id: string;
  name: string;
  /** In the order of the sheet's columns. */
  cells: string[];
  /** Of a field among its type's. */
  position?: number;
  /** It goes without saying, so a workbook leaves it out. */
  isImplied?: boolean;
}

export type Setup = Record<SheetKey, SetupRow[]>;

/** All that a workbook can set, as the rows that would set it. */
export async function readSetup(db: Reader): Promise<Setup> {
  const types = await listDocumentTypes(db);
  return {
    units: unitRows(await loadUnitTree(db)),
    categories: (await listCategoryCodes(db)).map(({ category, code }) => ({
      id: category,
      name: category,
      cells: [category, code],
    })),
    types: types.map(({ key, name, abbreviation }) => ({ id: key, name, cells: [name, abbreviation, key] })),
    fields: types.flatMap(fieldRows),
    patterns: [
      { id: '', name: 'The default', cells: [DEFAULT, await loadCodePattern(db)] },
      ...types.map(({ key, name, codePattern }) => ({
        id: key,
        name,
        cells: [name, codePattern ?? DEFAULT],
        isImplied: codePattern === null,
      })),
    ],
  };
}

/** Organizations before schools, and each below its parent. */
function unitRows(tree: UnitTree): SetupRow[] {
  const codeOf = (id: string | null) => (id ? tree.get(id).code : '');
  const pathOf = ({ id, kind }: Unit) => [kind, ...tree.lineage(id).map(codeOf).toReversed()].join(' ');
  return tree.all
    .toSorted((a, b) => pathOf(a).localeCompare(pathOf(b)))
    .map(({ id, kind, code, name, parentId, organizationId, timeZone }) => ({
      id,
      name,
      cells: [kind, code, name, codeOf(parentId), codeOf(organizationId), timeZone ?? ''],
    }));
}

function fieldRows({ key: typeKey, name, fields, requiredFields }: DocumentType): SetupRow[] {
  const named = ({ key, label }: { key: string; label: string }) => ({
    id: `${key} ${typeKey}`,
    name: `${name}: ${label}`,
  });
  return [
    ...STANDARD_FIELDS.map((field) => {
      const isRequired = requiredFields.includes(field.key);
      const cells = [name, field.label, '', isRequired ? 'yes' : 'no', '', ''];
      return { ...named(field), cells, isImplied: !isRequired };
    }),
    ...fields.map((field, index) => ({
      ...named(field),
      cells: [
        name,
        field.label,
        KINDS[field.type],
        field.isRequired ? 'yes' : 'no',
        joinChoices(field.options),
        field.key,
      ],
      position: index + 1,
    })),
  ];
}
