import type { Element } from 'hast';
import { h } from 'hastscript';
import type { RichText } from '../extraction.ts';
import { type Indented, nestLists } from '../nest-lists.ts';
import { headingLevels } from './headings.ts';
import { withTablesJoined } from './join-tables.ts';
import type { Layout } from './lay-out.ts';
import { isAllBold, withoutOpening } from './lines.ts';
import { type Flow, type Grid, isLine, type Line, linesIn } from './page.ts';
import { labelOf, leadingOf, paragraphsOf } from './paragraphs.ts';
import { reflowWith } from './reflow.ts';

/** Numbers such as `9.` and `10.` may be set flush right. */
const SAME_INDENT = 9;
const COVER_WORDS = 60;

export function toRichText({ flow, notes, bodySize }: Layout): RichText {
  const everyLine = linesIn(flow);
  const reflow = reflowWith(everyLine);
  const leading = leadingOf(flow.filter(isLine));
  const levelOf = headingLevels(bodySize);
  const firstPage = everyLine.filter(({ page }) => page === 1);
  const hasCover = everyLine.some(({ page }) => page > 2) && wordCount(firstPage) < COVER_WORDS;

  function paragraph(lines: Line[], mayBeHeading: boolean): Indented[] {
    const [first, ...others] = lines;
    if (!first) return [];
    const level = mayBeHeading && !(hasCover && first.page === 1) && levelOf(lines);
    if (level) return [{ block: h(`h${level}`, reflow(lines.map(withoutStyle))), indent: -Infinity }];
    const label = labelOf(first);
    const block = h('p', reflow([withoutOpening(first, label?.length ?? 0), ...others]));
    const { left, margin } = label ? first : (others[0] ?? first);
    return [{ block, label, indent: left - (isInSecondColumn(first) ? margin - leftmost : 0) }];
  }

  const leftmost = flow.find(isLine)?.margin ?? 0;
  const isInSecondColumn = ({ margin, limit }: Line) => margin > limit / 2;

  const blocksOf = (parts: Flow, mayBeHeading = false): Element[] =>
    nestLists(
      inRuns(parts).flatMap((run) =>
        Array.isArray(run)
          ? paragraphsOf(run, leading).flatMap((lines) => paragraph(lines, mayBeHeading))
          : [{ block: table(run), indent: -Infinity }],
      ),
      SAME_INDENT,
    );

  function table({ rows }: Grid): Element {
    const isBold = (row: Grid['rows'][number] = []) => isAllBold(row.flatMap(({ lines }) => lines));
    const hasHeader = rows.length > 1 && isBold(rows[0]);
    const cellsOf = (row: Grid['rows'][number], tag: string) =>
      row.map(({ lines, colSpan, rowSpan }) => h(tag, { colSpan, rowSpan }, blocksOf(lines)));
    return h(
      'table',
      rows.map((row, index) => h('tr', cellsOf(row, hasHeader && index === 0 ? 'th' : 'td'))),
    );
  }

  return {
    body: h(null, blocksOf(withTablesJoined(flow), true)),
    notes: notes.map(({ id, lines }) => ({ id, body: h(null, h('p', reflow(lines))) })),
  };
}

const wordCount = (lines: Line[]) => lines.reduce((sum, { text }) => sum + text.split(' ').length, 0);

const withoutStyle = (line: Line): Line => ({
  ...line,
  pieces: line.pieces.map((piece) => ({ ...piece, isBold: false, isItalic: false })),
});

/** The tables, and the lines between them. */
function inRuns(flow: Flow): (Line[] | Grid)[] {
  const runs: (Line[] | Grid)[] = [];
  for (const part of flow) {
    const last = runs.at(-1);
    if (isLine(part) && Array.isArray(last)) last.push(part);
    else runs.push(isLine(part) ? [part] : part);
  }
  return runs;
}
