import { getResolvedPDFJS } from 'unpdf';
import type { PdfPage } from './open-pdf.ts';
import { type Box, greatest, least, type Page } from './page.ts';

export type Matrix = [number, number, number, number, number, number];
type Point = [number, number];

type Drawing = Pick<Page, 'rules' | 'shades' | 'pictures'> & { dots: Box[] };

const THICKEST_RULE = 3;
const SMALLEST_PICTURE = 24;
/** More than this is a chart or a map, among whose lines there is no table to find. */
const MAX_RULES = 4000;
const MAX_DOTS = 200;
const [MOVE, LINE, CLOSE] = [0, 1, 4];
const NUMBERS_AFTER = [2, 2, 6, 4, 0];

export const apply = ([a, b, c, d, e, f]: Matrix, x: number, y: number): Point => [
  a * x + c * y + e,
  b * x + d * y + f,
];

export function multiply(outer: Matrix, [a, b, c, d, e, f]: Matrix): Matrix {
  const linear: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  return [...apply(linear, a, b), ...apply(linear, c, d), ...apply(outer, e, f)];
}

export function boxAround(points: Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: least(xs), top: least(ys), right: greatest(xs), bottom: greatest(ys) };
}

const shorterSide = (box: Box) => Math.min(box.right - box.left, box.bottom - box.top);
const longerSide = (box: Box) => Math.max(box.right - box.left, box.bottom - box.top);
const isDot = (box: Box) => shorterSide(box) > 2 && longerSide(box) < Math.min(7, shorterSide(box) + 1);

/** Reading this also loads the page's fonts, whose names tell bold from plain. */
export async function readDrawing(page: PdfPage, view: Matrix): Promise<Drawing> {
  const { OPS, AnnotationMode } = await getResolvedPDFJS();
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const asides = [OPS.setGState, OPS.dependency, OPS.beginMarkedContent, OPS.beginMarkedContentProps];
  asides.push(OPS.endMarkedContent, OPS.setFillRGBColor, OPS.setStrokeRGBColor);
  const { rules, shades, pictures, dots }: Drawing = { rules: [], shades: [], pictures: [], dots: [] };
  const saved: Matrix[] = [];
  let matrix = view;
  let previous: number | undefined;

  for (const [index, operator] of fnArray.entries()) {
    const given = argsArray[index];
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(matrix);
    if (operator === OPS.paintFormXObjectBegin && given[0]) matrix = multiply(matrix, given[0]);
    if (operator === OPS.transform) matrix = multiply(matrix, given);
    if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) {
      // Pictures are left undecoded. What remains of one is a square stretched to its size, with nothing drawn in it.
      const frame = previous === OPS.transform && boxAround([apply(matrix, 0, 0), apply(matrix, 1, 1)]);
      if (frame && shorterSide(frame) >= SMALLEST_PICTURE) pictures.push(frame);
      matrix = saved.pop() ?? view;
    }
    if (operator === OPS.constructPath && given[0] !== OPS.endPath && rules.length <= MAX_RULES) {
      const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = given[2] ?? [];
      const bounds = boxAround([apply(matrix, x1, y1), apply(matrix, x2, y2)]);
      if (isDot(bounds) && dots.length < MAX_DOTS) dots.push(bounds);
      const isFilled = given[0] === OPS.fill || given[0] === OPS.eoFill;
      for (const box of boxesOf(given[1]?.[0] ?? [], matrix, isFilled)) {
        if (shorterSide(box) <= THICKEST_RULE && longerSide(box) > THICKEST_RULE) rules.push(box);
        else if (isFilled && shorterSide(box) > THICKEST_RULE && shades.length < MAX_RULES / 4) shades.push(box);
      }
    }
    if (!asides.includes(operator)) previous = operator;
  }
  return { rules: rules.length > MAX_RULES ? [] : rules, shades, pictures, dots };
}

/** A filled figure's bounds, or those of each straight stroke. */
function boxesOf(path: ArrayLike<number>, matrix: Matrix, isFilled: boolean): Box[] {
  const figures: Point[][] = [];
  for (let at = 0; at < path.length; at += 1 + (NUMBERS_AFTER[path[at] ?? 0] ?? 0)) {
    const figure = figures.at(-1);
    const point = apply(matrix, path[at + 1] ?? 0, path[at + 2] ?? 0);
    if (path[at] === MOVE) figures.push([point]);
    else if (path[at] === LINE) figure?.push(point);
    else if (path[at] === CLOSE && figure?.[0]) figure.push(figure[0]);
    else return [];
  }
  if (isFilled) return figures.map(boxAround);
  return figures.flatMap((points) => points.slice(1).map((_, index) => boxAround(points.slice(index, index + 2))));
}
