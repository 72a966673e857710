import { groupBy } from '../../collections.ts';
import { cleanLine, listOf, quoted } from '../../text.ts';
import type { Remark } from '../extraction.ts';
import { isPageNumber } from './furniture.ts';
import type { Layout } from './lay-out.ts';
import { isBlank } from './lines.ts';
import { type Box, isLine, type Page } from './page.ts';
import { isTabular } from './unruled-tables.ts';

const RECOGNIZE = 'Run text recognition (OCR) on the PDF, or import the document it was made from.';

export const hasText = ({ pieces }: Page): boolean => !pieces.every(isBlank);

/** A font that does not say which letters its shapes are gives only stand-ins. */
export function isGarbled({ pieces }: Page): boolean {
  const text = pieces.map((piece) => piece.text.replace(/\s/g, '')).join('');
  return (text.match(/[\ufffd\p{Private_Use}]/gu)?.length ?? 0) > text.length * 0.3;
}

/** Such as `pages 2–4 and 9`. */
function placeOf(numbers: number[]): string {
  const has = new Set(numbers);
  const ranges = [...has]
    .filter((number) => !has.has(number - 1))
    .map((first) => {
      let last = first;
      while (has.has(last + 1)) last++;
      return last === first ? String(first) : `${first}–${last}`;
    });
  return `${has.size === 1 ? 'page' : 'pages'} ${listOf(ranges)}`;
}

export function remarksOn(pages: Page[], unreadable: number[], { flow, furniture }: Layout): Remark[] {
  const on = (kind: Remark['kind'], numbers: number[], message: string): Remark[] =>
    numbers.length > 0 ? [{ kind, place: placeOf(numbers), message }] : [];
  const where = (test: (page: Page) => boolean) => pages.filter(test).map(({ number }) => number);
  if (!pages.some(hasText)) {
    const message = `The PDF has no text that can be read: it is probably a scan. Readers can open it, but search will not find its words. ${RECOGNIZE}`;
    return [{ kind: 'no_text', place: null, message }];
  }

  const fillsPage = (page: Page) => page.pictures.some((box) => areaOf(box) > page.width * page.height * 0.8);
  const isScan = (page: Page) => fillsPage(page) || (!hasText(page) && page.pictures.length > 0);
  const hasBody = new Set(flow.map(({ page }) => page));
  const isBare = (page: Page) => isScan(page) && !hasBody.has(page.number);
  const spots = groupBy(
    pages.flatMap(({ pictures }) => pictures),
    spotOf,
  );
  const isLogo = (box: Box) =>
    areaOf(box) < 50_000 && (spots.get(spotOf(box))?.length ?? 0) >= (pages.length > 4 ? 3 : 2);
  const tabular = groupBy(flow.filter(isLine).filter(isTabular), ({ page }) => page);
  // Rows that run on from the page before may lack what marks them as rows.
  const hasTable = new Set(flow.filter((part) => !isLine(part)).map(({ page }) => page));
  const running = groupBy(
    furniture.filter((line) => !isPageNumber(line)),
    ({ text }) =>
      text
        .replace(/\d+|\b[ivx]+$/g, '')
        .replace(/\bpage\b/i, '')
        .trim(),
  );
  const watermarks = groupBy(
    pages.filter(({ slanted }) => slanted.length > 0),
    ({ slanted }) => cleanLine(slanted.join('')),
  );
  const examples = [...running.values()].slice(0, 3).map(([line]) => quoted(line?.text ?? ''));

  return [
    ...on('no_text', where(isBare), `There is only a picture here, as of a scanned page, and no text. ${RECOGNIZE}`),
    ...on(
      'no_text',
      unreadable,
      `The text here cannot be read: the page is damaged, or its fonts hide their letters. ${RECOGNIZE}`,
    ),
    ...on(
      'not_carried',
      where((page) => !isBare(page) && !page.pictures.every(isLogo)),
      'Pictures are left out of the text. Readers see them in the PDF.',
    ),
    ...on(
      'guess',
      where(({ number }) => (tabular.get(number)?.length ?? 0) >= (hasTable.has(number - 1) ? 1 : 3)),
      'What looks like a table is given line by line. Compare it with the PDF.',
    ),
    ...on(
      'not_carried',
      where(({ hasFormFields }) => hasFormFields),
      'Form fields and digital signatures are left out of the text. Readers see them in the PDF.',
    ),
    ...on(
      'not_carried',
      [...running.values()]
        .flat()
        .map(({ page }) => page)
        .sort((a, b) => a - b),
      `Headers and footers are left out: ${listOf(examples)}.`,
    ),
    ...[...watermarks].flatMap(([text, marked]) =>
      on(
        'not_carried',
        marked.map(({ number }) => number),
        `The slanted text ${quoted(text)} is left out, as a watermark.`,
      ),
    ),
    ...pages.flatMap(({ number, comments }) =>
      comments.flatMap((comment) => on('comment', [number], `A comment is left out: ${quoted(comment)}.`)),
    ),
  ];
}

const areaOf = ({ left, top, right, bottom }: Box) => (right - left) * (bottom - top);
const spotOf = ({ left, top, right }: Box) => [left, top, right].map(Math.round).join();
