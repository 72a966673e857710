import { cleanLine } from '../../text.ts';
import { asLetters, bulletsAmong, RIGHT_TO_LEFT, withLatinUnmirrored } from './mend-pieces.ts';
import type { PdfPage } from './open-pdf.ts';
import { type Box, commonest, type Page, type Piece } from './page.ts';
import { apply, boxAround, type Matrix, multiply, readDrawing } from './read-drawing.ts';

const degreesOf = ([a = 0, b = 0]: number[]) => (Math.round((Math.atan2(b, a) * 180) / Math.PI) + 360) % 360;

/** Turned so that its text is upright, and mirrored if that runs from right to left: layout is then read one way. */
export async function readPage(source: PdfPage): Promise<Page> {
  const items = (await source.getTextContent()).items.filter((item) => 'str' in item).filter(({ str }) => str !== '');
  const turns = items.map(({ transform, str }): [number, number] => [degreesOf(transform), str.length]);
  const rotation = commonest(turns.filter(([degrees]) => degrees % 90 === 0)) ?? 0;
  const { width, height, transform } = source.getViewport({ scale: 1, rotation });
  const words = items.map(({ str }) => str).join('');
  const isMirrored = (words.match(RIGHT_TO_LEFT)?.length ?? 0) * 2 > (words.match(/\p{L}/gu)?.length ?? 0);
  const view = multiply(isMirrored ? [-1, 0, 0, 1, width, 0] : [1, 0, 0, 1, 0, 0], transform as Matrix);

  const { dots, ...drawing } = await readDrawing(source, view);
  const annotations = await source.getAnnotations();
  const links = annotations
    .filter(({ subtype, url }) => subtype === 'Link' && /^(https?|mailto|tel):/i.test(url ?? ''))
    .map(({ url, rect: [x1, y1, x2, y2] }) => ({ url, box: boxAround([apply(view, x1, y1), apply(view, x2, y2)]) }));

  const [printed, slanted]: [Piece[], string[]] = [[], []];
  for (const item of items) {
    const [, , c, d, x, baseline] = multiply(view, item.transform as Matrix);
    const angle = (degreesOf(item.transform) - rotation + 360) % 360;
    const size = Math.round(Math.hypot(c, d) * 10) / 10;
    const text = asLetters(item.str);
    const font = source.commonObjs.has(item.fontName) ? String(source.commonObjs.get(item.fontName)?.name) : '';
    const length = angle % 180 === 90 ? size : item.width;
    const left = isMirrored ? x - length : x;
    const style = {
      isBold: /bold|black|heavy|demi|cmbx|-medi$/i.test(font),
      isItalic: /italic|oblique|-it$/i.test(font),
    };
    if (angle % 90 > 10 && angle % 90 < 80) slanted.push(text);
    else if (Number.isFinite(left + length + baseline) && size > 0)
      printed.push(...splitAtLinks({ text, left, right: left + length, baseline, size, ...style }, links, isMirrored));
  }
  const pieces = [...(isMirrored ? withLatinUnmirrored(printed) : printed), ...bulletsAmong(dots, printed)];

  const comments = annotations
    .filter(({ subtype }) => !['Link', 'Widget', 'Popup'].includes(subtype))
    .map(({ contentsObj }) => cleanLine(contentsObj?.str ?? ''))
    .filter(Boolean);
  const hasFormFields = annotations.some(({ subtype }) => subtype === 'Widget');
  return { number: source.pageNumber, width, height, pieces, slanted, comments, hasFormFields, ...drawing };
}

/** A link is only an area of the page. Each word's place is reckoned as if all letters were as wide. */
function splitAtLinks(piece: Piece, links: { url: string; box: Box }[], isMirrored: boolean): Piece[] {
  const middle = piece.baseline - piece.size / 3;
  const near = links.filter(
    ({ box }) => box.top < middle && middle < box.bottom && box.left < piece.right && piece.left < box.right,
  );
  if (near.length === 0) return [piece];
  const placeOf = (index: number) => piece.left + ((piece.right - piece.left) * index) / piece.text.length;
  const words = Array.from(piece.text.matchAll(isMirrored ? /.+/g : /\s*\S+\s*/g));
  const spells = (url: string, word: string) => /\w[@/.]\w/.test(word) && url.includes(word.trim());
  return words.map(({ 0: text, index }) => {
    const centre = placeOf(index + text.length / 2);
    const covers = ({ url, box }: (typeof near)[number]) =>
      words.some(([word]) => spells(url, word)) ? spells(url, text) : box.left <= centre && centre <= box.right;
    return { ...piece, text, left: placeOf(index), right: placeOf(index + text.length), href: near.find(covers)?.url };
  });
}
