import { groupBy } from '../../collections.ts';
import { inReadingOrder } from './columns.ts';
import { withoutContents } from './contents.ts';
import { type Footnote, takeFootnotes } from './footnotes.ts';
import { findFurniture } from './furniture.ts';
import { linesOf } from './lines.ts';
import { commonest, type Flow, type Line, type Page } from './page.ts';
import { findRuledTables } from './ruled-tables.ts';
import { withUnruledTables } from './unruled-tables.ts';

export interface Layout {
  /** All pages' lines and tables. */
  flow: Flow;
  notes: Footnote[];
  furniture: Line[];
  bodySize: number;
}

export function layOut(pages: Page[]): Layout {
  const sheets = pages.map((page) => {
    const { grids, outside } = findRuledTables(page);
    return { grids, lines: linesOf(outside, page.number), width: Math.round(page.width), height: page.height };
  });
  const bodySize = commonest(sheets.flatMap(({ lines }) => lines.map(({ size, text }) => [size, text.length]))) ?? 11;
  const furniture = findFurniture(sheets, bodySize);
  const bodies = sheets.map((sheet) => ({ ...sheet, lines: sheet.lines.filter((line) => !furniture.has(line)) }));

  // A page of short lines does not show where its right margin is. Others of its size do.
  const limits = new Map(
    Array.from(
      groupBy(bodies, ({ width }) => width),
      ([width, alike]) => {
        const rights = alike.flatMap(({ lines }) => lines.map(({ right }) => right)).sort((a, b) => b - a);
        return [width, Math.max(rights[Math.floor(rights.length / 20)] ?? 0, width * 0.7)];
      },
    ),
  );
  const read = bodies.map(({ lines, grids, width }) =>
    takeFootnotes(inReadingOrder([...lines, ...grids], limits.get(width)), bodySize),
  );
  return {
    flow: withUnruledTables(withoutContents(read.flatMap(({ rest }) => rest))),
    notes: read.flatMap(({ notes }) => notes),
    furniture: [...furniture],
    bodySize,
  };
}
