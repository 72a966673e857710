import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import { nestFlatLists } from '../conversion/html/flat-lists.ts';
import { readStyleSheet } from '../conversion/html/style-sheet.ts';
import { elementsOf } from '../conversion/html-tree.ts';

/** Pasted HTML, with the lists that Word and Google Docs flatten nested again. */
export function cleanPastedHtml(html: string): string {
  if (html.includes('data-pm-slice')) return html;
  const elements = elementsOf(fromHtml(html));
  const body = elements.find(({ tagName }) => tagName === 'body');
  if (body) nestFlatLists(body, readStyleSheet(elements));
  return toHtml(body?.children ?? []);
}
