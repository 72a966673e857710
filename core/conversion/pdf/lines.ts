import { commonest, greatest, type Line, type Piece } from './page.ts';

export const isBlank = ({ text }: Piece): boolean => text.trim() === '';

/** From the top down. A raised or lowered piece belongs to the line that it touches. */
export function linesOf(pieces: Piece[], page: number): Line[] {
  const rows: { tallest: Piece; pieces: Piece[] }[] = [];
  for (const piece of pieces.filter((each) => !isBlank(each)).sort((a, b) => a.baseline - b.baseline)) {
    const row = rows.at(-1);
    if (row && piece.baseline - row.tallest.baseline < 0.62 * reachOf(row.tallest, piece)) {
      row.pieces.push(piece);
      if (piece.size > row.tallest.size) row.tallest = piece;
    } else rows.push({ tallest: piece, pieces: [piece] });
  }
  return rows.map((row) => lineOf(row.pieces, page));
}

/** Large type beside small must not gather several of its lines. */
const reachOf = (a: Piece, b: Piece) => Math.min(Math.max(a.size, b.size), 2 * Math.min(a.size, b.size));

export function lineOf(given: Piece[], page: number): Line {
  const sorted = given.toSorted((a, b) => a.left - b.left);
  // Small capitals are made of two sizes, of which the larger is the type's own.
  const isCapitals =
    sorted.some(({ text }) => /\p{Lu}/u.test(text)) && !sorted.some(({ text }) => /\p{Ll}/u.test(text));
  const size = isCapitals
    ? greatest(sorted.map((piece) => piece.size))
    : (commonest(sorted.map((piece) => [piece.size, piece.text.length * piece.size])) ?? 0);
  const baseline = sorted.find((piece) => piece.size === size)?.baseline ?? 0;
  const pieces: Piece[] = [];
  for (const piece of sorted) {
    const last = pieces.at(-1);
    // Some programs make bold by printing twice.
    if (last?.text.trim() === piece.text.trim() && piece.left - last.left < 0.12 * piece.size) continue;
    if (last && piece.left - last.right > 0.15 * size && !last.text.endsWith(' ')) last.text += ' ';
    pieces.push({ ...piece, isRaised: piece.size < 0.9 * size && baseline - piece.baseline > 0.15 * size });
  }
  const [left, right] = [pieces[0]?.left ?? 0, greatest(pieces.map((piece) => piece.right))];
  const text = pieces.map((piece) => piece.text).join('');
  return { pieces, text: text.trim(), page, left, right, baseline, size, margin: left, limit: right };
}

/** The stretches of a line that wide gaps set apart. */
export function stretchesOf({ pieces, size }: Line, ems: number): Piece[][] {
  const stretches: Piece[][] = [];
  for (const piece of pieces) {
    const last = stretches.at(-1);
    if (last && piece.left - (last.at(-1)?.right ?? 0) < ems * size) last.push(piece);
    else stretches.push([piece]);
  }
  return stretches;
}

export const isAllBold = (lines: Line[]): boolean =>
  lines.every(({ pieces }) =>
    pieces.every(({ isBold, isRaised, text }) => isBold || isRaised || !/\p{L}/u.test(text)),
  ) && lines.some(({ pieces }) => pieces.some(({ isBold }) => isBold));

/** The line without a label of this many characters. */
export function withoutOpening(line: Line, length: number): Line {
  let left = length;
  const pieces = line.pieces.map((piece) => {
    const text = left > 0 ? piece.text.trimStart() : piece.text;
    const kept = text.slice(Math.max(left, 0));
    left -= text.length;
    return { ...piece, text: kept };
  });
  return { ...line, pieces: pieces.filter((piece) => !isBlank(piece)), text: line.text.slice(length).trim() };
}
