import { lineOf, stretchesOf } from './lines.ts';
import { type Flow, type Grid, greatest, isLine, type Line, least } from './page.ts';
import { isLabel } from './paragraphs.ts';

const GAP_EMS = 1.2;
const FEWEST_ROWS = 3;

/** A line's would-be cells. The gap after a bullet or a clause's number divides nothing. */
function cellsOf(line: Line): Line[] {
  const cells = stretchesOf(line, GAP_EMS).map((pieces) => lineOf(pieces, line.page));
  return cells.length === 2 && isLabel(cells[0]?.text ?? '') ? [line] : cells;
}

export const isTabular = (line: Line): boolean => cellsOf(line).length > 1;

/** Without lines around its cells, a table is certain only where each row is one line and fills every column. */
export function withUnruledTables(flow: Flow): Flow {
  const runs: { parts: Flow; rows: Line[][] }[] = [];
  for (const part of flow) {
    const cells = isLine(part) ? cellsOf(part) : [];
    const run = runs.at(-1);
    if (run && cells.length > 1 && run.rows[0]?.length === cells.length) {
      run.parts.push(part);
      run.rows.push(cells);
    } else runs.push({ parts: [part], rows: [cells] });
  }
  return runs.flatMap(({ parts, rows }) => (rows.length >= FEWEST_ROWS && gridOf(rows)) || parts);
}

function gridOf(rows: Line[][]): Grid | undefined {
  const [first = []] = rows;
  const columns = first.map((_, index) => rows.flatMap((row) => row.slice(index, index + 1)));
  const lefts = columns.map((cells) => least(cells.map(({ left }) => left)));
  const rights = columns.map((cells) => greatest(cells.map(({ right }) => right)));
  if (rights.some((right, index) => right > (lefts[index + 1] ?? Infinity))) return undefined;
  const baselines = rows.flat().map(({ baseline }) => baseline);
  return {
    page: first[0]?.page ?? 0,
    box: { left: least(lefts), right: greatest(rights), top: least(baselines), bottom: greatest(baselines) },
    columns: columns.length,
    rows: rows.map((row) => row.map((line) => ({ lines: [line], colSpan: 1, rowSpan: 1 }))),
  };
}
