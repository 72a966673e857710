import { asListItem, type Block, isParagraph, type Label, type ListType, type Paragraph, rawTextOf } from './blocks.ts';
import { formatNumber } from './number-formats.ts';

const TAB = 720;
const BULLET = /^[ \t]*(?:[•●▪■◦○·➢][ \t\xa0]+|[-–*o]\t\s*)(?=\S)/;
/** A letter needs a tab after it, since "A. Smith" is no list. */
const NUMBER =
  /^[ \t]*(?:(\d{1,3}\.)[ \t\xa0]+|(\(?(?:\d{1,3}|[a-z]|[ivx]{2,6})[.)]|\d{1,3}(?:\.\d{1,3}){1,6}\.?) *\t\s*)(?=\S)/i;
const ROMANS = Array.from({ length: 39 }, (_, index) => formatNumber(index + 1, 'lowerRoman'));

/** Numbers and bullets that the author typed become labels too, so that their lists nest. */
export function readTypedLabels(blocks: Block[]): void {
  let lastLetter = '';
  for (const block of blocks) {
    if (!isParagraph(block)) for (const cell of block.rows.flat()) readTypedLabels(cell.blocks);
    if (!isParagraph(block) || block.label || block.heading || block.style.role) continue;
    const text = rawTextOf(block);
    const [typed, number, other] = BULLET.exec(text) ?? NUMBER.exec(text) ?? [];
    if (!typed) continue;
    const label = number ?? other ?? '';
    const html = htmlOf(label, lastLetter);
    if (html?.type.toLowerCase() === 'a') lastLetter = countIn(label);
    block.label = { text: label, html, list: null, level: 0 };
    block.indent += (block.firstLine ?? 0) + TAB * (/^\t*/.exec(typed)?.[0].length ?? 0);
    removeOpening(block, typed.length);
  }
}

const countIn = (label: string) => label.replace(/^\(|[.)]$/g, '');

function htmlOf(label: string, lastLetter: string): Label['html'] {
  const count = countIn(label);
  if (/^(0|[1-9]\d*)$/.test(count)) return asListItem(label, count, '1', Number(count));
  if (!/^([a-z]+|[A-Z]+)$/.test(count)) return undefined;
  const letters = count.toLowerCase();
  const inItsCase = (type: ListType, value: number) =>
    asListItem(label, count, count === letters ? type : (type.toUpperCase() as ListType), value);
  const followsLetter = letters.length === 1 && lastLetter.charCodeAt(0) === count.charCodeAt(0) - 1;
  if (ROMANS.includes(letters) && !followsLetter) return inItsCase('i', ROMANS.indexOf(letters) + 1);
  return letters.length === 1 ? inItsCase('a', letters.charCodeAt(0) - 96) : undefined;
}

function removeOpening({ spans }: Paragraph, length: number): void {
  let left = length;
  for (const span of spans) {
    const cut = Math.min(left, span.text.length);
    span.text = span.text.slice(cut);
    left -= cut;
  }
}
