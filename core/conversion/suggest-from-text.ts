import type { Element, Parents, RootContent } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import type { Suggested } from './extraction.ts';
import { elementsOf, isElement, isHeadingElement } from './html-tree.ts';
import type { Block, Paragraph } from './word/blocks.ts';
import { findLanguage } from './word/find-language.ts';
import { suggestDetails } from './word/suggest-details.ts';

const BLOCK = /^(p|h\d|div|li|[uod]l|d[td]|table|blockquote|section|article|header|footer)$/;

/** A PDF or a page states its version, owner and dates as a Word document does, so it is read as one. */
export function suggestFromText(body: Parents, { margins = [] as string[], declaredLanguage = '' }): Suggested {
  const look = { size: 0, language: declaredLanguage.toLowerCase().replace('_', '-') };
  const paragraph = (text: string, heading?: number): Paragraph => ({
    kind: 'paragraph',
    spans: [{ text, look }],
    style: { ids: [], name: '', look },
    indent: 0,
    heading,
    bookmarks: [],
    notices: [],
  });

  function blocksOf(parent: Parents): Block[] {
    const children = (parent.children as RootContent[]).filter(isElement);
    if (parent.type === 'element' && parent.tagName === 'table') return [table(parent)];
    if (children.some(({ tagName }) => BLOCK.test(tagName))) return children.flatMap(blocksOf);
    return [paragraph(linesOf(parent), parent.type === 'element' && isHeadingElement(parent) ? 1 : undefined)];
  }

  function table(element: Element): Block {
    const rows = [element, ...element.children.filter(isElement)]
      .flatMap(({ children }) => children.filter(isElement))
      .filter(({ tagName }) => tagName === 'tr')
      .map(({ children }) => children.filter(isElement));
    const cellOf = (cell: Element) => ({ blocks: blocksOf(cell), colSpan: 1, rowSpan: 1, isShaded: false });
    const headerRows = rows[0]?.every(({ tagName }) => tagName === 'th') ? 1 : 0;
    return { kind: 'table', number: 0, rows: rows.map((row) => row.map(cellOf)), headerRows, notices: [] };
  }

  const blocks = blocksOf(body);
  const inMargins = margins.map((text) => paragraph(text));
  return { ...suggestDetails(blocks, inMargins), language: findLanguage(blocks) };
}

function linesOf(parent: Parents): string {
  if (!elementsOf(parent).some(({ tagName }) => tagName === 'br')) return plainText(parent).replace(/\s+/g, ' ');
  return parent.children
    .map((child) => (isElement(child) ? (child.tagName === 'br' ? '\n' : linesOf(child)) : plainText(child)))
    .join('');
}
