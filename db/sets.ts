import { getTableColumns, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Reader, Transaction } from './store.ts';

const ROWS_PER_STATEMENT = 5000;
/** Rows share the cost of opening a table's indexes and triggers, but a longer statement keeps more pages to undo. */
const ROWS_PER_SQLITE_STATEMENT = 20;

/** `column IN (…)` with the list as one parameter, so that it may have any length and the statement is reused. */
export function oneOf(db: Reader, column: SQLWrapper, values: Iterable<string>): SQL {
  const list = [...values];
  return db.dialect === 'sqlite'
    ? sql`${column} in (select value from json_each(${JSON.stringify(list)}))`
    : sql`${column} = any(${sql.param(list)}::text[])`;
}

export const oneOfNumbers = (db: Reader, column: SQLWrapper, values: number[]): SQL =>
  db.dialect === 'sqlite'
    ? sql`${column} in (select value from json_each(${JSON.stringify(values)}))`
    : sql`${column} = any(${sql.param(values)}::bigint[])`;

/** JSON has no bytes, so they go in the text form that PostgreSQL reads. */
const asJson = (value: unknown) => (Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : value);

interface Conflicts {
  skipConflicts?: boolean;
  /** What follows `ON CONFLICT`. */
  onConflict?: SQL;
}

/**
 * Inserts any number of rows, many times faster than one `VALUES` list: on SQLite by a prepared statement, and on
 * PostgreSQL as `INSERT … SELECT` over one JSON parameter. Every row must have the keys of the first.
 */
export async function insertMany<Table extends SQLiteTable>(
  tx: Transaction,
  table: Table,
  rows: Table['$inferInsert'][],
  { skipConflicts = false, onConflict = skipConflicts ? sql`do nothing` : undefined }: Conflicts = {},
): Promise<void> {
  const [first] = rows;
  if (!first) return;
  const columns = Object.entries(getTableColumns(table)).filter(([key]) => key in first);
  const names = sql.raw(columns.map(([key]) => `"${toSnakeCase(key)}"`).join(', '));
  const ending = onConflict ? sql`on conflict ${onConflict}` : sql``;
  const fields = columns.map(([key, column]) => ({ key, column }));
  const valuesOf = (some: Record<string, unknown>[]) => {
    const values: unknown[] = [];
    for (const row of some)
      for (const { key, column } of fields) {
        const value = row[key] ?? null;
        values.push(value === null ? null : column.mapToDriverValue(value));
      }
    return values;
  };

  if (tx.executeEach) {
    function* inGroups(size: number, from: number, to: number) {
      for (let start = from; start < to; start += size) yield valuesOf(rows.slice(start, start + size));
    }
    const marks = `(${columns.map(() => '?').join(', ')})`;
    const insertOf = (size: number) =>
      sql`insert into ${table} (${names}) values ${sql.raw(Array(size).fill(marks).join(', '))} ${ending}`;
    const size = ROWS_PER_SQLITE_STATEMENT;
    const grouped = rows.length - (rows.length % size);
    if (grouped > 0) await tx.executeEach(insertOf(size), inGroups(size, 0, grouped));
    if (grouped < rows.length) await tx.executeEach(insertOf(1), inGroups(1, grouped, rows.length));
    return;
  }
  const picks = sql.raw(columns.map(([, column], index) => `(value->>${index})::${column.getSQLType()}`).join(', '));
  for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
    const batch = JSON.stringify(
      rows.slice(start, start + ROWS_PER_STATEMENT).map((row) => valuesOf([row]).map(asJson)),
    );
    await tx.execute(
      sql`insert into ${table} (${names}) select ${picks} from jsonb_array_elements(${batch}::jsonb) ${ending}`,
    );
  }
}
