import {
  Column,
  getTableColumns,
  getTableName,
  isSQLWrapper,
  Name,
  Param,
  type Query,
  SQL,
  StringChunk,
  Subquery,
  Table,
} from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';

const quote = (name: string) => `"${name.includes('"') ? name.replaceAll('"', '""') : name}"`;

const columnNames = new Map<string, string>();

function nameOf({ name }: Column): string {
  const known = columnNames.get(name);
  if (known) return known;
  const quoted = quote(toSnakeCase(name));
  columnNames.set(name, quoted);
  return quoted;
}

const fullNameOf = (column: Column) => `${quote(getTableName(column.table))}.${nameOf(column)}`;

/**
 * The text and parameters that Drizzle would give, which a test confirms. Drizzle's own way took longer than SQLite
 * takes to run the query. Placeholders, views, schemas and inlined parameters are not used here, and not rendered.
 */
export function renderQuery(statement: SQL, markFor: (position: number) => string): Query {
  const params: unknown[] = [];
  const bind = (value: unknown) => markFor(params.push(value));

  function render(chunk: unknown): string {
    if (chunk instanceof StringChunk) return chunk.value.length === 1 ? (chunk.value[0] ?? '') : chunk.value.join('');
    if (chunk instanceof SQL) {
      let text = '';
      for (const part of chunk.queryChunks) text += render(part);
      return text;
    }
    if (chunk instanceof Name) return quote(chunk.value);
    if (chunk instanceof Column) return fullNameOf(chunk);
    if (chunk instanceof Param) {
      const value = chunk.value === null ? null : chunk.encoder.mapToDriverValue(chunk.value);
      return value instanceof SQL ? render(value) : bind(value);
    }
    if (chunk === undefined) return '';
    if (chunk instanceof Table) return quote(getTableName(chunk));
    if (Array.isArray(chunk)) return `(${chunk.map(render).join(', ')})`;
    if (chunk instanceof SQL.Aliased) return quote(chunk.fieldAlias);
    if (chunk instanceof Subquery)
      return chunk._.isWith ? quote(chunk._.alias) : `(${render(chunk._.sql)}) ${quote(chunk._.alias)}`;
    if (isSQLWrapper(chunk))
      return chunk.shouldOmitSQLParens?.() ? render(chunk.getSQL()) : `(${render(chunk.getSQL())})`;
    return bind(chunk);
  }

  return { sql: render(statement), params };
}

type Field = SQL | SQL.Aliased | Subquery;

/** A selection with each run of plain columns as one piece of text, which spares Drizzle a dozen checks on each. */
export function joinColumns(selection: object): { path: string[]; field: Field }[] {
  const parts: (Field | string[])[] = [];
  function add(field: unknown): void {
    if (field instanceof Column) {
      const run = parts.at(-1);
      if (Array.isArray(run)) run.push(fullNameOf(field));
      else parts.push([fullNameOf(field)]);
    } else if (field instanceof SQL || field instanceof SQL.Aliased || field instanceof Subquery) parts.push(field);
    else for (const each of Object.values(field instanceof Table ? getTableColumns(field) : Object(field))) add(each);
  }
  add(selection);
  return parts.map((part) => ({
    path: [],
    field: Array.isArray(part) ? new SQL([new StringChunk(part.join(', '))]) : part,
  }));
}
