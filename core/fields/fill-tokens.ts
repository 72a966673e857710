import { FIELD_TOKEN } from '../rich-text/field-token.ts';
import { asLiteral } from './literal-markdown.ts';
import { gridsIn, redrawGrid } from './redraw-grid.ts';
import { placesOf } from './token-places.ts';

/** How much of its line, to either side, can change what a value means. */
const NEAR = 200;

/** Replaces these fields' tokens by their values, as plain text. Nothing else changes, but the width of a drawn table. */
export function fillTokens(markdown: string, values: ReadonlyMap<string, string>): string {
  const places = new Set(placesOf(markdown, values.keys()).map(({ from }) => from));
  if (places.size === 0) return markdown;
  const lines = markdown.split('\n');
  const starts = [0, ...[...markdown.matchAll(/\n/g)].map(({ index }) => index + 1)];

  function fill(index: number, from = 0, to?: number): string {
    const stretch = lines[index]?.slice(from, to) ?? '';
    return stretch.replace(FIELD_TOKEN, (token, key: string, at: number) => {
      if (!places.has((starts[index] ?? 0) + from + at)) return token;
      const end = at + token.length;
      return asLiteral(
        values.get(key) ?? '',
        stretch.slice(Math.max(0, at - NEAR), at),
        stretch.slice(end, end + NEAR),
      );
    });
  }

  const filled = lines.map((_, index) => fill(index));
  for (const [first, end] of gridsIn(lines)) {
    const drawn = lines.slice(first, end);
    if (drawn.every((line, index) => line === filled[first + index])) continue;
    for (const [index, line] of redrawGrid(drawn, (row, from, to) => fill(first + row, from, to)).entries())
      filled[first + index] = line;
  }
  return filled.join('\n');
}
