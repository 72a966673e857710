import { groupBy } from '../../collections.ts';
import { linesOf } from './lines.ts';
import { type Box, greatest, type Line, least, type Piece } from './page.ts';

const isNear = (a: number, b: number) => Math.abs(a - b) <= 3;
const areSideBySide = (a: Box, b: Box) =>
  (isNear(a.right, b.left) || isNear(b.right, a.left)) && (isNear(a.top, b.top) || isNear(a.bottom, b.bottom));

const sidesOf = (box: Box): Box[] => [
  { ...box, bottom: box.top },
  { ...box, top: box.bottom },
  { ...box, right: box.left },
  { ...box, left: box.right },
];

/** The rules that a table would have where it shows its cells by shading, in every row or only some. */
export function rulesOfShades(shades: Box[], pieces: Piece[]): Box[] {
  const cells = shades.filter((shade) => shades.some((other) => areSideBySide(shade, other)));
  const rows = [...groupBy(cells, ({ bottom }) => Math.round(bottom)).values()];
  const unshaded = rows.flatMap((row) => {
    const top = row[0]?.bottom ?? 0;
    const next = least(cells.map((cell) => cell.top).filter((each) => each > top - 3));
    const edges = [top, ...rowEndsBelow(row, pieces, top, next)];
    return edges.slice(1).flatMap((bottom, index) => row.map((cell) => ({ ...cell, top: edges[index] ?? 0, bottom })));
  });
  return [...cells, ...unshaded].flatMap(sidesOf);
}

/** Text below a shaded row belongs to the table for as long as it keeps to the columns. */
function rowEndsBelow(row: Box[], pieces: Piece[], top: number, nextShade: number): number[] {
  const columnOf = ({ left, right }: Piece) =>
    row.findIndex((cell) => cell.left - 2 <= left && right <= cell.right + 2);
  const [start, end] = [least(row.map(({ left }) => left)), greatest(row.map(({ right }) => right))];
  const below = linesOf(
    pieces.filter(({ baseline, left, right }) => baseline > top && baseline < nextShade && left < end && right > start),
    0,
  );
  const gapAbove = (line: Line, index: number) => (line.baseline - (below[index - 1]?.baseline ?? top)) / line.size;
  const stray = below.findIndex(
    (line, index) =>
      line.pieces.some((piece) => columnOf(piece) < 0) ||
      gapAbove(line, index) > 3.5 ||
      line.size > 1.15 * (below[0]?.size ?? 0),
  );
  const kept = stray < 0 ? below : below.slice(0, stray);
  const last = kept.at(-1);
  if (!last || new Set(kept.flatMap((line) => line.pieces.map(columnOf))).size < 2) return [];
  if (stray < 0 && nextShade - last.baseline < 3.5 * last.size) return [nextShade];

  const opensRow = (line: Line, index: number) =>
    index > 0 && line.left < least(row.map(({ right }) => right)) && (gapAbove(line, index) > 2 || fillsRow(line));
  const fillsRow = (line: Line) => new Set(line.pieces.map(columnOf)).size === row.length && kept.every(isWide);
  const isWide = (line: Line) => new Set(line.pieces.map(columnOf)).size > 1;
  return [...kept.filter(opensRow).map(({ baseline, size }) => baseline - size), last.baseline + last.size / 2];
}
