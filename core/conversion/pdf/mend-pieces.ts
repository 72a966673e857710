import type { Box, Piece } from './page.ts';

export const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/gu;

/** Fonts give the shapes that they draw, such as joined Arabic letters and radicals for kanji, which no search finds. */
export const asLetters = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, (control) => (/\s/.test(control) ? ' ' : '\ufffd'))
    .replace(/[\u2e80-\u2fdf\ufb00-\ufdff\ufe70-\ufefc]+/g, (shapes) => shapes.normalize('NFKC'));

/** Browsers draw a bullet instead of printing it. */
export function bulletsAmong(dots: Box[], pieces: Piece[]): Piece[] {
  return dots.flatMap(({ left, top, right, bottom }) => {
    const beside = pieces.filter(
      (piece) =>
        top > piece.baseline - piece.size * 0.7 &&
        bottom < piece.baseline &&
        piece.right > left - piece.size &&
        piece.left < right + 2 * piece.size,
    );
    const [first] = beside;
    if (!first || beside.some((piece) => piece.left < right)) return [];
    return [{ ...first, text: '•', left, right, href: undefined }];
  });
}

/** On a mirrored page, a stretch of Latin text in several pieces is turned back. */
export function withLatinUnmirrored(pieces: Piece[]): Piece[] {
  const stretches: Piece[][] = [];
  const isLatin = ({ text }: Piece) => text.search(RIGHT_TO_LEFT) < 0;
  for (const piece of pieces) {
    const last = stretches.at(-1)?.at(-1);
    const follows = last?.baseline === piece.baseline && Math.abs(last.left - piece.right) < piece.size / 2;
    if (follows && isLatin(last) && isLatin(piece)) stretches.at(-1)?.push(piece);
    else stretches.push([piece]);
  }
  return stretches.flatMap((stretch) => {
    const sum = (stretch[0]?.right ?? 0) + (stretch.at(-1)?.left ?? 0);
    const turned = (piece: Piece) => ({ ...piece, left: sum - piece.right, right: sum - piece.left });
    return stretch.some(({ text }) => /\p{L}/u.test(text)) ? stretch.map(turned) : stretch;
  });
}
