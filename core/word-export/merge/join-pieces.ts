import { outlineOf } from './outline.ts';

export interface Piece {
  source: string;
  tail: string;
  /** Its position among the author's blocks, if it is one of them, reworded at most. */
  place?: number;
}

const countOf = (markdown: string) => outlineOf(markdown).blocks.length;

/** As a list swallows another list after it, or indented code. */
const runTogether = (first: string, second: string) =>
  /^(\s|[-*+] |\(?\w{1,9}[.)] )/.test(second) && countOf(`${first}\n\n${second}`) < countOf(first) + countOf(second);

/** Blocks that were neighbours are joined as they were, and new neighbours are kept apart. */
export function joinPieces(pieces: Piece[]): string {
  const parts: string[] = [];
  let last: Piece | undefined;
  for (const piece of pieces) {
    const { source, tail, place } = piece;
    if (!source && !tail.trim()) continue;
    if (last && (place === undefined || last.place !== place - 1)) {
      if (!last.tail.endsWith('\n\n')) parts.push(last.tail.endsWith('\n') ? '\n' : '\n\n');
      if (runTogether(last.source + last.tail, source)) parts.push('<!-- -->\n\n');
    }
    parts.push(source ? source + tail : tail.trimStart());
    last = piece;
  }
  return parts.join('');
}
