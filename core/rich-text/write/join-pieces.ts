import { SEPARATOR } from '../../conversion/markdown/write-blocks.ts';
import { isFirst, markerOf } from '../../documents/dialect/markers.ts';
import type { Source } from '../read/read-source.ts';

export interface Written {
  text: string;
  /** Of the passage whose bytes these are. */
  place?: number;
}

/**
 * Passages that are still neighbours keep what was between them. Of any other gap, the page breaks and links'
 * definitions stay beside a passage that they were beside, or else go to the end.
 */
export function joinPieces(pieces: Written[], { opening, passages }: Source): string {
  const gaps = [opening, ...passages.map(({ gap }) => gap)];
  const unused = new Set(gaps.keys());
  const take = (index?: number) => (index !== undefined && unused.delete(index) ? (gaps[index] ?? '') : '');

  // Each run of neighbours becomes one text.
  const runs: { text: string; first?: number; last?: number }[] = [];
  for (const { text, place } of pieces) {
    const run = runs.at(-1);
    if (run && place !== undefined && run.last === place - 1)
      Object.assign(run, { text: run.text + take(place) + text, last: place });
    else runs.push({ text, first: place, last: place });
  }
  const kept = new Set(pieces.map(({ place }) => place));
  const displaced = passages.flatMap(({ definitions }, place) => (kept.has(place) ? [] : definitions));
  const start = runs[0]?.first === 0 || passages.length + runs.length === 0 ? take(0) : '';
  const ending = runs.at(-1)?.last === passages.length - 1 ? take(passages.length) : undefined;
  const texts = runs.flatMap(({ text, first, last }) => [
    substanceOf(take(first)),
    text,
    substanceOf(take(last === undefined ? last : last + 1)),
  ]);
  const left = [...[...unused].map((index) => substanceOf(gaps[index] ?? '')), ...displaced].filter(Boolean);
  // The last passage may end in a fence that is never closed, so nothing goes after it.
  texts.splice(ending === undefined ? texts.length : -3, 0, ...left);

  const body = texts
    .filter(Boolean)
    .map((text, index, all) => (wouldJoin(all[index - 1], text) ? `${SEPARATOR}\n\n${text}` : text));
  const lastGap = body.length > 0 && gaps.at(-1)?.endsWith('\n') ? '\n' : '';
  return start + body.join('\n\n') + (ending ?? lastGap);
}

/** Empty or stray tags are left behind, since one that is never closed would take in whatever came to follow it. */
const substanceOf = (gap: string): string =>
  gap
    .replace(/<!--\s*-->/g, '')
    .replace(/\r\n?/g, '\n')
    .split(/\n[ \t]*\n/)
    .map((lines) => lines.replace(/^ *<\/?[a-z\d]+\/?[\s>].*/ims, '').trim())
    .filter(Boolean)
    .join('\n\n');

/** An indented line or a list's item carries on the list or note above it, however many blank lines are between. */
function wouldJoin(before: string | undefined, text: string): boolean {
  if (before === undefined) return false;
  if (/^[ \t]/.test(text)) return true;
  const next = markerOf(text.slice(0, 40).split(/[\r\n]/)[0] ?? '');
  if (!next) return false;
  const lines = before.split(/\r\n?|\n/).reverse();
  // After indented code, the parser takes only a 1 for the start of a list.
  if (/^( {4}|\t)/.test(lines[0] ?? '') && /^\d/.test(next.text) && !isFirst(next)) return true;
  for (const [index, line] of lines.entries()) {
    const marker = markerOf(line.trimStart());
    if (marker && marker.readings.length > 0 === next.readings.length > 0) return true;
    if (/^\S/.test(line) && (marker || lines[index + 1]?.trim() === '')) return false;
  }
  return false;
}
