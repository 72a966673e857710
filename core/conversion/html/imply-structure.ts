import type { Element, ElementContent } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { elementsOf, isElement, isHeadingElement } from '../html-tree.ts';

const LONGEST_HEADING = 100;

const hasWords = (element: Element) => plainText(element).trim() !== '';

const isBold = (node: ElementContent): boolean =>
  isElement(node) ? /^(b|strong)$/.test(node.tagName) || node.children.every(isBold) : plainText(node).trim() === '';

const partsOf = (parent: Element, tags: RegExp) =>
  parent.children.filter(isElement).filter(({ tagName }) => tags.test(tagName));

/** Finds the header rows that an author only made bold, and opens the tables that are only frames. */
export function implyListsAndTables(root: Element): void {
  for (const list of elementsOf(root).filter(({ tagName }) => tagName === 'ol')) splitAtValues(list);
  for (const table of elementsOf(root).filter(({ tagName }) => tagName === 'table')) {
    const sections = partsOf(table, /^t(head|body|foot)$/);
    const rows = sections.flatMap((section) => partsOf(section, /^tr$/));
    const cells = rows.map((row) => partsOf(row, /^t[dh]$/));
    const [head = []] = cells;
    if (table.properties.role === 'presentation' || cells.flat().length === 1)
      for (const part of [table, ...sections, ...rows, ...cells.flat()]) part.tagName = 'div';
    else if (rows.length > 1 && head.some(hasWords) && head.every(isBold)) for (const cell of head) cell.tagName = 'th';
  }
}

/** For a whole page, whose headings too may be only bold. */
export function implyStructure(root: Element): void {
  implyListsAndTables(root);
  if (elementsOf(root).some((element) => isHeadingElement(element) && hasWords(element))) return;
  const promote = (parent: Element) => {
    for (const child of partsOf(parent, /^(p|div|section|article)$/)) {
      const text = child.tagName === 'p' ? plainText(child).trim() : '';
      if (text.length <= LONGEST_HEADING && /[^.,;:!]$/.test(text) && isBold(child)) child.tagName = 'h2';
      else promote(child);
    }
  };
  promote(root);
}

/** An item may set its own number, which in Markdown takes a list that starts there. */
function splitAtValues(list: Element): void {
  const numberOf = (node: ElementContent) =>
    isElement(node) && node.tagName === 'li' ? node.properties.value : undefined;
  if (list.children.every((child) => numberOf(child) === undefined)) return;
  const parts: Element[] = [];
  for (const child of list.children) {
    const start = numberOf(child);
    if (start !== undefined || parts.length === 0)
      parts.push({ ...list, properties: { ...list.properties, start: start ?? list.properties.start }, children: [] });
    parts.at(-1)?.children.push(child);
  }
  Object.assign(list, { tagName: 'div', properties: {}, children: parts });
}
