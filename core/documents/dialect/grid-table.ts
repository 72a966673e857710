import { tooIntricate } from '../too-intricate.ts';
import type { SourceLine } from './source-line.ts';

export interface GridCell {
  column: number;
  colSpan: number;
  rowSpan: number;
  /** Its Markdown, line by line. */
  lines: string[];
  /** How many lines of the table come before its first. */
  offset: number;
}

/** A table drawn with `+`, `-` and `|`, as Pandoc reads and writes them. */
export interface Grid {
  rows: GridCell[][];
  /** How many of the rows lie above a border of `=`. */
  headerRows: number;
  aligns: ('center' | 'right' | undefined)[];
  /** In lines. */
  height: number;
}

/** Each cell is parsed by itself, so a text's grid tables share an allowance of lines times columns. */
export const newAllowance = () => ({ left: 20_000 });
export type Allowance = ReturnType<typeof newAllowance>;

const isRule = (text: string) => /^:?(-+|=+):?$/.test(text);
const isBorder = (text: string) => /^\+[-=:][-=:+]*\+$/.test(text) && text.slice(1, -1).split('+').every(isRule);

/** The table that begins at a line, if one does. */
export function gridAt(source: SourceLine[], index: number, allowance: Allowance): Grid | undefined {
  const textAt = (at: number) => source[at]?.text.trimEnd() ?? '';
  if (!isBorder(textAt(index)) || !textAt(index + 1).startsWith('|')) return undefined;
  const lines: string[] = [];
  for (let at = index; /^(\||\+.*[+|]$)/.test(textAt(at)); at++) lines.push(textAt(at));
  const borders = lines.filter(isBorder);
  const finest = borders.reduce((most, line) => (line.split('+').length > most.split('+').length ? line : most));
  const edges = [...finest.matchAll(/\+/g)].map((match) => match.index);
  allowance.left -= lines.length * (edges.length - 1);
  if (allowance.left < 0) throw tooIntricate('The tables drawn with + and - come to over 20,000 lines times columns.');
  const rows: GridCell[][] = [];
  const open: (GridCell | undefined)[] = [];
  const firstRows = new Map<GridCell, number>();
  let [headerRows, isRowOpen] = [0, false];

  for (const [offset, line] of lines.entries()) {
    const parts = isBorder(line) ? undefined : partsOf(line, edges);
    const isDivider =
      !parts || (line.includes('+') && parts.some(({ text }) => isRule(text) && line.includes(`+${text}+`)));
    if (!parts) open.length = 0;
    if (!parts && line.includes('=') && offset < lines.length - 1) headerRows ||= rows.length;
    if (!isDivider && !isRowOpen) rows.push([]);
    isRowOpen = !isDivider;
    for (const { column, colSpan, text } of parts ?? []) {
      if (isDivider && isRule(text)) {
        open.fill(undefined, column, column + colSpan);
        continue;
      }
      const cell = open[column] ?? { column, colSpan, rowSpan: 1, lines: [], offset };
      if (!open[column]) {
        rows.at(-1)?.push(cell);
        firstRows.set(cell, rows.length);
      }
      open[column] = cell;
      cell.lines.push(text.trimEnd());
      cell.rowSpan = rows.length - (firstRows.get(cell) ?? 0) + 1;
    }
  }
  const aligning = borders.find((line) => line.includes(':')) ?? '';
  const aligns = aligning
    .split('+')
    .slice(1)
    .map((rule) => (rule.endsWith(':') ? (rule.startsWith(':') ? 'center' : 'right') : undefined));
  return { rows: rows.map((row) => row.sort((a, b) => a.column - b.column)), headerRows, aligns, height: lines.length };
}

/** Cuts a line at the columns' edges where it is drawn true, and else at its bars, for hand-drawn tables seldom are. */
function partsOf(line: string, edges: number[]): { column: number; colSpan: number; text: string }[] {
  const columns = edges.length - 1;
  const byBars = line.replace(/^[|+]|(?<!\\)\|$/g, '').split(/(?<!\\)\|/);
  const cuts = edges.flatMap((at, column) => (line[at] === '|' || line[at] === '+' ? [{ at, column }] : []));
  const isTrue = cuts.at(-1)?.column === columns && line.length === (edges.at(-1) ?? 0) + 1;
  if (isTrue && (byBars.length !== columns || /\+[-=]/.test(line))) {
    return cuts.slice(1).map((end, index) => {
      const { at = 0, column = 0 } = cuts[index] ?? {};
      return { column, colSpan: end.column - column, text: line.slice(at + 1, end.at) };
    });
  }
  const texts = [...byBars.slice(0, columns - 1), byBars.slice(columns - 1).join('|')];
  return texts.map((text, column) => ({ column, colSpan: 1, text }));
}
