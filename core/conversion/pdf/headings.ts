import { isAllBold } from './lines.ts';
import type { Line } from './page.ts';
import { labelOf } from './paragraphs.ts';

interface Rank {
  size: number;
  /** Of its number: 3 for `4.2.1`, and 0 if it has none. */
  depth: number;
  isCapitals: boolean;
}

const PART = /^(appendix|annex|schedule) [A-Z\d]{1,4}\b/i;

export const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join(' ');

function rankOf(lines: Line[], bodySize: number): Rank | undefined {
  const [first] = lines;
  const text = textOf(lines);
  if (!first || lines.length > 3 || text.length > 160 || !/\p{L}{2}/u.test(text)) return undefined;
  const label = labelOf(first);
  const depth = PART.test(text) ? 1 : (/^\d{1,3}(\.\d{1,3})*(?=\.?\s)/.exec(text)?.[0].split('.').length ?? 0);
  const isCapitals = /\p{Lu}{4}/u.test(text) && !/\p{Ll}/u.test(text);
  const isItalic = lines.every(({ pieces }) => pieces.every((piece) => piece.isItalic || !/\p{L}/u.test(piece.text)));
  const standsOut = isAllBold(lines) || (depth > 0 && isCapitals) || (depth > 1 && isItalic);
  const isSentence = /[.,;:。]$/.test(text) && depth < 2;
  const isHeading =
    first.size >= bodySize * 1.14
      ? !(isSentence && lines.length > 1)
      : first.size > bodySize - 0.6 && standsOut && !isSentence;
  return isHeading && !(label?.length === 1) ? { size: first.size, depth, isCapitals } : undefined;
}

function outranks(a: Rank, b: Rank): boolean {
  if (a.depth > 0 && b.depth > 0 && (a.depth !== b.depth || Math.abs(a.size - b.size) < 0.6)) return a.depth < b.depth;
  if (b.depth === 1) return a.size >= b.size * 1.2;
  if (Math.abs(a.size - b.size) >= 0.6) return a.size > b.size;
  return a.depth > 0 || (a.isCapitals && !b.isCapitals && b.depth === 0);
}

/** Gives each paragraph in turn its level as a heading, if it is larger or bolder than the text and short. */
export function headingLevels(bodySize: number): (lines: Line[]) => number | undefined {
  const open: Rank[] = [];
  return (lines) => {
    const rank = rankOf(lines, bodySize);
    if (!rank) return undefined;
    open.length = open.findLastIndex((above) => outranks(above, rank)) + 1;
    return Math.min(open.push(rank) + 1, 6);
  };
}
