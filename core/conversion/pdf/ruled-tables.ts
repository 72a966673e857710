import { groupBy } from '../../collections.ts';
import { isBlank, linesOf } from './lines.ts';
import { type Box, type Grid, greatest, least, type Page, type Piece } from './page.ts';
import { rulesOfShades } from './shaded-tables.ts';

const SLACK = 3;
const MAX_CELLS = 5000;

const isLevel = (rule: Box) => rule.right - rule.left > rule.bottom - rule.top;
const touch = (a: Box, b: Box) =>
  a.left <= b.right + SLACK && b.left <= a.right + SLACK && a.top <= b.bottom + SLACK && b.top <= a.bottom + SLACK;

/** The tables whose cells are ruled or shaded, and the text outside them. */
export function findRuledTables(page: Page): { grids: Grid[]; outside: Piece[] } {
  const grids: Grid[] = [];
  let outside = page.pieces.filter((piece) => !isBlank(piece));
  /** What is lower than `lowest` is only highlighted words. */
  function search(among: Box[], lowest: number): void {
    for (const rules of connected(among)) {
      const found = gridOf(rules, outside, page.number);
      if (!found || found.grid.box.bottom - found.grid.box.top < lowest || isInMargin(found.grid.box, page)) continue;
      grids.push(found.grid);
      outside = outside.filter((piece) => !found.taken.has(piece));
    }
  }
  search(page.rules, 0);
  const implied = rulesOfShades(page.shades, outside);
  if (implied.length > 0) search([...page.rules, ...implied], 20);
  return { grids, outside };
}

/** There, a table only arranges a running header or footer. */
const isInMargin = ({ top, bottom }: Box, { height }: Page) =>
  bottom - top < height / 5 && (top < height * 0.06 || bottom > height * 0.94);

function connected(rules: Box[]): Box[][] {
  const left = new Set(rules);
  const groups: Box[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const member of group)
      for (const other of left) if (touch(member, other) && left.delete(other)) group.push(other);
    if (group.length > 1) groups.push(group);
  }
  return groups;
}

const distinct = (places: number[]) =>
  places.sort((a, b) => a - b).filter((place, index) => place - (places[index - 1] ?? -Infinity) > SLACK + 1);

function gridOf(rules: Box[], pieces: Piece[], page: number): { grid: Grid; taken: Set<Piece> } | undefined {
  const [level, upright] = [rules.filter(isLevel), rules.filter((rule) => !isLevel(rule))];
  const box = {
    left: least(rules.map(({ left }) => left)),
    top: least(rules.map(({ top }) => top)),
    right: greatest(rules.map(({ right }) => right)),
    bottom: greatest(rules.map(({ bottom }) => bottom)),
  };
  const xs = distinct([box.left, box.right, ...upright.map(({ left }) => left)]);
  const ys = distinct([box.top, box.bottom, ...level.map(({ top }) => top)]);
  const [columns, rowCount] = [xs.length - 1, ys.length - 1];
  if (columns < 2 || rowCount < 1 || columns * rowCount > MAX_CELLS) return undefined;

  const middleOf = (edges: number[], index: number) => ((edges[index] ?? 0) + (edges[index + 1] ?? 0)) / 2;
  const isRuled = (among: Box[], x = 0, y = 0) =>
    among.some((rule) => touch(rule, { left: x, right: x + 1, top: y, bottom: y + 1 }));

  // Each square of the grid goes to a cell, which reaches right and down until it meets a rule.
  const cells: { row: number; column: number; colSpan: number; rowSpan: number }[] = [];
  const owners = new Map<number, (typeof cells)[number]>();
  for (let square = 0; square < columns * rowCount; square++) {
    if (owners.has(square)) continue;
    const cell = { row: Math.floor(square / columns), column: square % columns, colSpan: 1, rowSpan: 1 };
    const { row, column } = cell;
    const isOpenAt = (next: number) =>
      next < columns && !owners.has(row * columns + next) && !isRuled(upright, xs[next], middleOf(ys, row));
    while (isOpenAt(column + cell.colSpan)) cell.colSpan++;
    while (row + cell.rowSpan < rowCount && !isRuled(level, middleOf(xs, column), ys[row + cell.rowSpan]))
      cell.rowSpan++;
    for (let down = 0; down < cell.rowSpan; down++)
      for (let across = 0; across < cell.colSpan; across++) owners.set(square + down * columns + across, cell);
    cells.push(cell);
  }

  const contents = groupBy(pieces, ({ left, right, baseline, size }) => {
    const column = xs.findIndex((x) => x > Math.min(left + size, (left + right) / 2)) - 1;
    const row = ys.findIndex((y) => y > baseline - size / 3) - 1;
    return column < 0 || row < 0 ? undefined : owners.get(row * columns + column);
  });
  contents.delete(undefined);
  if (contents.size < 2 && !(contents.size === 1 && rowCount === 1)) return undefined;

  const rows: Grid['rows'] = ys.slice(1).map(() => []);
  for (const cell of cells) {
    const { row, column, colSpan, rowSpan } = cell;
    const lines = linesOf(contents.get(cell) ?? [], page);
    const margin = least(lines.map(({ left }) => left));
    const limit = (xs[column + colSpan] ?? 0) - Math.min(margin - (xs[column] ?? 0), 12);
    rows[row]?.push({ lines: lines.map((line) => ({ ...line, margin, limit })), colSpan, rowSpan });
  }
  return { grid: { page, box, columns, rows }, taken: new Set([...contents.values()].flat()) };
}
