import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Context } from '../context.ts';
import type { TypeName } from '../document-types/list-document-types.ts';
import { invalid } from '../errors.ts';
import { type Findings, unreadable } from '../files/faults.ts';
import type { OpenTable } from '../files/open-table.ts';
import { forEachRow, type TableRow } from '../files/read-table.ts';
import { listOf, loosely, plural, quoted } from '../text.ts';

export interface Loading<Column extends string> {
  context: Context;
  table: OpenTable<Column>;
  mostRows: number;
  findings: Findings;
}

export function requireFewRows({ table, mostRows }: Pick<Loading<string>, 'table' | 'mostRows'>, count: number): void {
  if (count > mostRows)
    throw unreadable(table.file, 0, `The sheet has over ${plural(mostRows, 'row')}. Load them in several workbooks.`);
}

export function rowsOf<Column extends string>(loading: Loading<Column>): AsyncIterable<TableRow<Column>> {
  const rows: TableRow<Column>[] = [];
  forEachRow(loading.table, loading.findings, (row) => requireFewRows(loading, rows.push(row)));
  return inTurns(rows);
}

/** SQLite never waits, so a server would otherwise answer nobody until the whole workbook was loaded. */
export async function* inTurns<Item>(items: Iterable<Item>): AsyncIterable<Item> {
  for (const item of items) {
    await setImmediate();
    yield item;
  }
}

export function needed(header: string, text: string | undefined): string {
  if (text) return text;
  throw invalid('value_needed', `${header} is empty. Fill it in, or delete the row.`);
}

/** Refuses a second row about one thing, unless it says the same. The check gives whether a row is the first. */
export function repeatCheck() {
  const seen = new Map<string, TableRow<string>>();
  return (id: string, name: string, row: TableRow<string>): boolean => {
    const first = seen.get(id) ?? row;
    seen.set(id, first);
    if (isDeepStrictEqual(first.cells, row.cells)) return first === row;
    throw invalid('repeated_row', `${quoted(name)} is also in row ${first.line}, with other values. Keep one.`);
  };
}

export function typeNamed<Type extends TypeName>(types: Type[], name: string): Type | undefined {
  const wanted = loosely(name);
  return types.find((type) => loosely(type.name) === wanted) ?? types.find(({ key }) => loosely(key) === wanted);
}

export function requireType<Type extends TypeName>(types: Type[], cell: string | undefined): Type {
  const name = needed('Document type', cell);
  const type = typeNamed(types, name);
  if (type) return type;
  const known = listOf(
    types.slice(0, 12).map((each) => each.name),
    'or',
  );
  throw invalid('unknown_type', `${quoted(name)} is no document type. Add it under "Document types", or use ${known}.`);
}
