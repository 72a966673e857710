import { cleanLine, loosely } from '../../text.ts';
import { isLetterhead } from '../letterhead.ts';
import { textOf } from './headings.ts';
import type { Layout } from './lay-out.ts';
import { greatest, isLine, type Line } from './page.ts';

const FILE_NAME = /_|\.\w{3,4}$|^(microsoft word|untitled|document ?\d*$)/i;

/** The stated title is often a file's name or a template's, so it counts only if the first page bears it out. */
export function findTitle(
  { flow, bodySize }: Layout,
  stated: string,
): { title?: string; lines: Line[]; letterhead?: Line } {
  const firstPage = flow.filter(isLine).filter(({ page, text }) => page === 1 && /\p{L}/u.test(text));
  const largest = greatest(firstPage.map(({ size }) => size));
  const start = firstPage.findIndex(({ size }) => size === largest);
  const end = firstPage.findIndex(({ size }, index) => index > start && size !== largest);
  const large = firstPage.slice(start, end < 0 ? undefined : end);
  const letterhead = isLetterhead(textOf(large.slice(0, 1)), textOf(large.slice(1))) ? large[0] : undefined;
  const lines = large.filter((line) => line !== letterhead);
  const shown = cleanLine(textOf(lines));
  const isSection =
    /^\d{1,2}[. ]/.test(shown) || firstPage.slice(start + large.length).some(({ size }) => size === largest);
  const isTitle = largest >= bodySize * 1.2 && shown !== '' && shown.length <= 200 && !isSection;

  const wordsOf = (text: string) => loosely(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  const onPage = new Set(wordsOf(textOf(firstPage)));
  const words = FILE_NAME.test(stated) || stated.length > 200 ? [] : wordsOf(stated);
  if (words.length > 0 && words.every((word) => onPage.has(word)))
    return isTitle && loosely(shown) === loosely(stated)
      ? { title: stated, lines, letterhead }
      : { title: stated, lines: [] };
  return isTitle ? { title: shown, lines, letterhead } : { lines: [] };
}
