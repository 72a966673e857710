import { areAlike, isFirst, leadingTo, type Marker, markerOf } from './markers.ts';
import type { SourceLine } from './source-line.ts';

export interface Surroundings {
  lines: SourceLine[];
  index: number;
  /** The markers of the list items that are open at this line. */
  open: Marker[];
  isNested: boolean;
  /** The line above is text that this one could be carrying on. */
  isInParagraph: boolean;
}

/** How far to look for a second item. It bounds the work. */
const LINES_AHEAD = 200;

/** Whether a line that opens like a lettered item is one, rather than an initial, an abbreviation or a wrapped line. */
export function isClause(marker: Marker, around: Surroundings): boolean {
  const { lines, index, open, isNested, isInParagraph } = around;
  const { indent = 0, text = '' } = lines[index] ?? {};
  const rest = text.slice(marker.text.length);
  if (open.some((earlier) => earlier.text === marker.text || leadingTo(earlier, marker))) return true;

  const ahead = lines.slice(index + 1, index + LINES_AHEAD).filter((line) => line.text !== '');
  const next = ahead.find((line) => line.indent <= indent);
  const hasSecond = leadingTo(marker, markerOf(next?.text ?? '')) !== undefined;
  if (hasSecond) return !isInParagraph || isFirst(marker) || open.length > 0;

  const isWord = /^\(?[a-z]{2}/i.test(marker.text) && !/^\(?[ivx]+\W/i.test(marker.text);
  const isPageOrYear = /^[pcv]\. \d/.test(text);
  if (isWord || isPageOrYear) return false;
  const isSibling = open.some((earlier) => earlier.isLettered && areAlike(earlier, marker));
  // A sentence that lists (a) this and (b) that may wrap before either.
  const beginsList =
    isFirst(marker) && rest.trim() !== '' && (isNested || /[:：]\W*$/.test(lines[index - 1]?.text.slice(-9) ?? ''));
  if (isInParagraph && !isSibling && !beginsList && next?.text.startsWith(`${marker.text} `) !== true) return false;

  const couldBeInitial = /^[A-Z]\. \p{Lu}/u.test(text);
  return !couldBeInitial || (isNested && isFirst(marker)) || (ahead[0]?.indent ?? 0) > indent + 1;
}
