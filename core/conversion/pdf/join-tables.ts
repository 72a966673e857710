import { textOf } from './headings.ts';
import { type Flow, type Grid, isLine } from './page.ts';

type Row = Grid['rows'][number];

const wordsOf = (row: Row = []) => row.map(({ lines }) => textOf(lines)).join('|');

/** A table that runs over several pages is one, without its repeated header, and so is a row that a page's end cut. */
export function withTablesJoined(flow: Flow): Flow {
  const joined: Flow = [];
  for (const part of flow) {
    const above = joined.at(-1);
    if (!above || isLine(above) || isLine(part) || part.page !== above.page + 1 || part.columns !== above.columns) {
      joined.push(part);
      continue;
    }
    const rows = part.rows.slice(wordsOf(part.rows[0]) === wordsOf(above.rows[0]) ? 1 : 0);
    const [cut = [], rest = []] = [above.rows.at(-1), rows[0]];
    if (isRestOf(cut, rest)) {
      for (const [index, cell] of cut.entries()) cell.lines.push(...(rest[index]?.lines ?? []));
      rows.shift();
    }
    joined[joined.length - 1] = { ...above, page: part.page, rows: [...above.rows, ...rows] };
  }
  return joined;
}

const isRestOf = (cut: Row, rest: Row) =>
  rest.length === cut.length &&
  rest.every(({ rowSpan }) => rowSpan === 1) &&
  rest[0]?.lines.length === 0 &&
  cut[0]?.lines.length !== 0;
