import { BULLET } from '../nest-lists.ts';
import { isAllBold } from './lines.ts';
import { commonest, type Line } from './page.ts';

const COUNTER = /^(?:\(?(?:\d{1,3}|[a-z]|[ivx]{2,6})[.)]|\d{1,3}(?:\.\d{1,3})+\.?)$/i;
const SENTENCE_END = /[.:;?!。：؟]["'”’)\]]?\d{0,3}$/;
export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}、。「」（）ー]/u;

export const isLabel = (word: string): boolean => COUNTER.test(word) || (BULLET.test(word) && word !== '§');

/** The bullet or number that a line opens with. */
export function labelOf({ text }: Line): string | undefined {
  const word = /^\S{1,20}(?=\s)|^[•●▪■\ue000-\uf8ff]/.exec(text)?.[0];
  return word && isLabel(word) ? word : undefined;
}

/** The usual distance between the lines of a paragraph, as a multiple of the type's size. */
export function leadingOf(lines: Line[]): number {
  const steps = lines.flatMap((line, index): [number, number][] => {
    const next = lines[index + 1];
    const step = next && next.size === line.size && /^\p{Ll}/u.test(next.text) ? next.baseline - line.baseline : 0;
    return step > 0 && step < 3 * line.size ? [[Math.round((step / line.size) * 20) / 20, 1]] : [];
  });
  return commonest(steps) ?? 1.5;
}

export function paragraphsOf(lines: Line[], leading: number): Line[][] {
  const paragraphs: Line[][] = [];
  for (const line of lines) {
    const paragraph = paragraphs.at(-1);
    if (paragraph && continues(paragraph, line, leading)) paragraph.push(line);
    else paragraphs.push([line]);
  }
  return paragraphs;
}

function continues(paragraph: Line[], next: Line, leading: number): boolean {
  const [first = next, last = next] = [paragraph[0], paragraph.at(-1)];
  const label = labelOf(next);
  const step = (next.baseline - last.baseline) / last.size;
  const isElsewhere = next.page !== last.page || step < 0;
  if (Math.abs(next.size - last.size) > 0.08 * last.size) return false;
  if (!isElsewhere && step > Math.max(leading, 1.2) * 1.22) return false;
  if (label && BULLET.test(label) && label !== '–') return false;

  const isFinished = SENTENCE_END.test(last.text.slice(-8));
  const isFull = hasNoRoom(last, next);
  const shift = next.left - next.margin - (last.left - last.margin);
  // A line may begin with the number of a section that its sentence refers to.
  if (label)
    return isFull && !isFinished && !/(,|\band|\bor)$/.test(last.text) && isUnderText(first, last, next, shift);
  if (/^\p{Ll}/u.test(next.text) && !isFinished) return true;
  if (isAllBold(paragraph) !== isAllBold([next]) && (isFinished || !isFull)) return false;
  const isIndented = shift > next.size && !(last === first && labelOf(first));
  if (isFinished && (isIndented || isElsewhere)) return false;
  return isFull || (!isElsewhere && !isFinished && areCentred(last, next));
}

const isUnderText = (first: Line, last: Line, next: Line, shift: number) =>
  last === first && labelOf(first) ? shift > next.size / 2 && !/^\(?(1|a|i)[.)]/i.test(next.text) : Math.abs(shift) < 2;

/** Whether the next line's first word would not have fitted at the end of this one. */
function hasNoRoom(line: Line, next: Line): boolean {
  const word = UNSPACED.test(next.text[0] ?? '') ? 2 : (next.text.split(' ', 1)[0]?.length ?? 0);
  return line.right + ((word + 1) * (next.right - next.left) * 1.2) / next.text.length + line.size > line.limit;
}

const areCentred = (a: Line, b: Line) =>
  Math.abs(a.left - b.left) > 1 && Math.abs(a.left + a.right - b.left - b.right) < a.size;
