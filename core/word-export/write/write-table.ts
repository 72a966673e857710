import { type Paragraph, Table, TableCell, TableRow } from 'docx';
import type { DocumentElement, DocumentNode } from '../../documents/document-tree.ts';
import { fitColumns } from '../../pdf/typeset/column-widths.ts';
import { gridOf, type PlacedCell } from '../../pdf/typeset/table-grid.ts';
import type { Setting } from './setting.ts';
import { INDENT } from './styles.ts';

const PADDING = 100;
const NARROWEST = 2400;
const LINE = { style: 'single', size: 4, color: 'BFC5CC' } as const;
const BORDERS = { top: LINE, bottom: LINE, left: LINE, right: LINE, insideHorizontal: LINE, insideVertical: LINE };

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** Undefined for one without cells. */
export function writeTable(
  table: DocumentElement,
  setting: Setting,
  writeBlocks: (nodes: DocumentNode[], setting: Setting) => (Paragraph | Table)[],
): Table | undefined {
  const grid = gridOf(table);
  if (grid.cells.length === 0) return undefined;
  const indent = setting.depth * INDENT;
  const room = Math.max(setting.room - indent, NARROWEST);
  const widths = fitColumns(grid, room / 20).widths.map((points) => Math.floor(points * 20));

  /** Word wants a cell in every place: one that a taller cell covers continues it. */
  const places: (PlacedCell | undefined)[][] = [];
  for (const cell of grid.cells) {
    for (let y = cell.y; y < cell.y + cell.rows; y++) {
      const row = places[y] ?? [];
      row[cell.x] = cell;
      places[y] = row;
    }
  }

  function writeCell(cell: PlacedCell | undefined, x: number, y: number): TableCell {
    const size = sum(widths.slice(x, x + (cell?.columns ?? 1)));
    const width = { size, type: 'dxa' } as const;
    if (!cell) return new TableCell({ width, children: [] });
    const { tag, attributes, children } = cell.element;
    const isHeading = tag === 'th' || y < grid.headRows;
    const style = isHeading ? 'TableHeading' : 'TableText';
    const inside = { ...setting, style, alignment: attributes?.align, depth: 0, room: size - 2 * PADDING };
    return new TableCell({
      width,
      columnSpan: cell.columns > 1 ? cell.columns : undefined,
      verticalMerge: cell.y < y ? 'continue' : cell.rows > 1 ? 'restart' : undefined,
      shading: isHeading ? { fill: 'EEF1F4' } : undefined,
      children: cell.y < y ? [] : writeBlocks(children, inside),
    });
  }

  const rows = places.flatMap((row, y) => {
    const children: TableCell[] = [];
    for (let x = 0; x < grid.columns; x += row[x]?.columns ?? 1) children.push(writeCell(row[x], x, y));
    return new TableRow({ children, tableHeader: y < grid.headRows || undefined });
  });
  return new Table({
    rows,
    columnWidths: widths,
    width: { size: sum(widths), type: 'dxa' },
    layout: 'fixed',
    indent: indent > 0 ? { size: indent, type: 'dxa' } : undefined,
    margins: { left: PADDING, right: PADDING },
    borders: BORDERS,
    visuallyRightToLeft: setting.direction === 'rtl' || undefined,
  });
}
