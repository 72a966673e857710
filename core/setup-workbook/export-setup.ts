import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { WORKBOOK_TYPE, type WrittenSheet, writeWorkbook } from '../files/workbook/write-workbook.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { exampleFor } from './example.ts';
import { readSetup } from './read-setup.ts';
import { columnsOf, INSTRUCTIONS, SHEET_KEYS, SHEETS, type SheetKey } from './sheets.ts';

/** The current setup as a workbook whose import changes nothing, or a filled example. */
export async function exportSetup(context: Context, { example = false }: { example?: boolean } = {}) {
  await requirePermission(context, 'manage_installation');
  const db = context.store.read;
  const setup = await readSetup(db);
  const examples = example ? exampleFor(await loadUnitTree(db)) : undefined;
  const rowsOf = (key: SheetKey) =>
    examples?.[key] ?? setup[key].filter(({ isImplied }) => !isImplied).map(({ cells }) => cells);
  return {
    name: example ? 'ackord-setup-example.xlsx' : 'ackord-setup.xlsx',
    mediaType: WORKBOOK_TYPE,
    bytes: writeWorkbook([instructions(example), ...SHEET_KEYS.map((key) => table(key, rowsOf(key)))]),
  };
}

function table(key: SheetKey, rows: string[][]): WrittenSheet {
  const columns = columnsOf(key).map(([, column]) => column);
  return {
    name: SHEETS[key].name,
    columns,
    rows: [
      { look: 'header', cells: columns.map(({ header }) => header) },
      ...rows.map((cells) => ({ look: 'entry' as const, cells })),
    ],
  };
}

function instructions(isExample: boolean): WrittenSheet {
  const section = (heading: string[], lines: string[][]): WrittenSheet['rows'] => [
    { look: 'plain', cells: [] },
    { look: 'header', cells: heading },
    ...lines.map((cells) => ({ look: 'note' as const, cells })),
  ];
  const start = isExample
    ? 'The other sheets hold an example. Write over it, and delete the rows or sheets that you do not need.'
    : 'The other sheets hold your setup as it is now. Change it, and add rows.';
  return {
    name: INSTRUCTIONS,
    columns: [{ width: 20 }, { width: 110 }],
    rows: [
      { look: 'title', cells: ['Set up Ackord'] },
      ...section(
        ['How it works', ''],
        [
          ['1. Fill it in', start],
          [
            '2. Check it',
            'Save it as .xlsx. In the console, choose it under Settings, Setup workbook, to see what it would do.',
          ],
          ['3. Load it', 'All of it is loaded, or none. Loading it a second time changes nothing.'],
          ['Nothing is deleted', 'An empty cell, a missing row and a missing sheet leave what is there as it is.'],
        ],
      ),
      ...SHEET_KEYS.flatMap((key) =>
        section(
          [SHEETS[key].name, SHEETS[key].about],
          columnsOf(key).map(([, { header, help }]) => [header, help]),
        ),
      ),
    ],
  };
}
