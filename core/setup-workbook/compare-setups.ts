import { indexBy } from '../collections.ts';
import type { Setup, SetupRow } from './read-setup.ts';
import { columnsOf, SHEET_KEYS, SHEETS, type SheetKey } from './sheets.ts';

export const SETUP_OUTCOMES = ['added', 'changed', 'unchanged'] as const;

export interface SetupEntry {
  sheet: string;
  name: string;
  outcome: (typeof SETUP_OUTCOMES)[number];
  /** Those that differ. `before` is empty for what is added. */
  cells: { column: string; before: string; after: string }[];
}

/** Everything that is set up afterwards, and what became of it. */
export function compareSetups(before: Setup, after: Setup): SetupEntry[] {
  return SHEET_KEYS.flatMap((key) => {
    const earlier = indexBy(before[key], ({ id }) => id);
    return after[key].flatMap((row): SetupEntry[] => {
      const was = earlier.get(row.id);
      if (row.isImplied && (!was || was.isImplied)) return [];
      const cells = differingCells(key, was, row);
      const outcome = !was ? 'added' : cells.length > 0 ? 'changed' : 'unchanged';
      return [{ sheet: SHEETS[key].name, name: row.name, outcome, cells }];
    });
  });
}

/** An entry's name says these already. */
const NAMING = ['name', 'label'];

function differingCells(key: SheetKey, was: SetupRow | undefined, row: SetupRow): SetupEntry['cells'] {
  const cells = columnsOf(key).flatMap(([column, { header }], at) =>
    // Renaming a type is a change to the type, and not to each of its fields.
    column === 'document_type' || (!was && NAMING.includes(column))
      ? []
      : { column: header, before: was?.cells[at] ?? '', after: row.cells[at] ?? '' },
  );
  if (was) cells.push({ column: 'Position', before: String(was.position), after: String(row.position) });
  return cells.filter(({ before, after }) => before !== after);
}
