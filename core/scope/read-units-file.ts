import type { Findings, Place } from '../files/faults.ts';
import type { LabelledLayout } from '../files/inspect-table.ts';
import type { OpenTable } from '../files/open-table.ts';
import { forEachRow, type TableRow } from '../files/read-table.ts';
import { readChoice, readLimitedText, readTimeZone } from '../files/read-values.ts';
import { rowReader } from '../files/row-reader.ts';
import type { Unit } from './unit-tree.ts';

/** A field is undefined where the file has no such column, which leaves the stored value alone. */
export interface UnitEntry extends Place {
  kind: Unit['kind'];
  code: string;
  name?: string | null;
  parent?: string | null;
  organization?: string | null;
  timeZone?: string | null;
}

const LABELS = {
  kind: 'Kind (organization or school)',
  code: 'Code',
  name: 'Name',
  parent: 'Parent’s code',
  organization: 'A school’s organization',
  time_zone: 'Time zone',
};
type Column = keyof typeof LABELS;

export const UNITS_LAYOUT: LabelledLayout<Column> = {
  columns: Object.keys(LABELS) as Column[],
  labels: LABELS,
  required: [['kind'], ['code']],
  aliases: {
    kind: ['Type', 'Unit Type', 'Unit Kind'],
    code: ['Unit Code', 'Unit ID'],
    name: ['Unit Name', 'Display Name'],
    parent: ['Parent Code', 'Parent ID', 'Parent Unit'],
    organization: ['Organisation', 'Organization Code', 'Organisation Code'],
  },
  fallbacks: { code: ['ID'] },
};

export function readUnits(table: OpenTable<Column>, findings: Findings): UnitEntry[] {
  const rows: TableRow<Column>[] = [];
  forEachRow(table, findings, (row) => rows.push(row));
  const short = (field: string, text: string) => readLimitedText(field, text, 200);

  const withoutKind = new Set<string>();
  const entries = rows.flatMap((row) => {
    const cell = rowReader(row, findings);
    if (!row.cells.kind) findings.fault(row, 'kind is empty. Use organization or school.');
    if (!row.cells.code) findings.fault(row, 'code is empty. Give each unit a short code of its own.');
    const kind = cell('kind', (field, text) =>
      readChoice(field, text, ['organization', 'school'], { organisation: 'organization' }),
    );
    const code = cell('code', short);
    const rest = {
      name: cell('name', short),
      parent: cell('parent', short),
      organization: cell('organization', short),
      timeZone: cell('time_zone', readTimeZone),
    };
    if (code && !kind) withoutKind.add(code.toLowerCase());
    return kind && code ? [{ file: row.file, line: row.line, kind, code, ...rest }] : [];
  });
  // Rows below such a unit would each be told that it does not exist.
  const named = entries.flatMap(({ parent, organization }) => [parent, organization]);
  if (named.some((code) => code && withoutKind.has(code.toLowerCase()))) findings.stopIfFaulty();
  return entries;
}
