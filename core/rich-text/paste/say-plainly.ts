import type { Element } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { h } from 'hastscript';
import { CODE } from '../../conversion/html/main-content.ts';
import { hasClass, type StyleSheet } from '../../conversion/html/style-sheet.ts';
import { elementsOf, isElement } from '../../conversion/html-tree.ts';

/** Says with ordinary elements what each word processor's clipboard says in a way of its own. */
export function sayPlainly(parent: Element, sheet: StyleSheet): void {
  // Word online ends each paragraph with a visible space.
  parent.children = parent.children.filter(
    (child) => !isElement(child) || !(CODE.test(child.tagName) || hasClass(child, /^EOP$/)),
  );
  for (const element of parent.children.filter(isElement)) {
    const { tagName, properties } = element;
    const style = sheet.of(element);
    const level = tagName === 'p' ? headingLevelOf(element, style.get('mso-outline-level')) : undefined;
    if (level) element.tagName = `h${Math.min(level, 6)}`;
    else if (tagName === 'p' && hasClass(element, /^Mso(Intense)?Quote$/))
      Object.assign(element, h('blockquote', element.children));
    else if (tagName === 'td' || tagName === 'th') properties.align = alignmentOf(element, sheet);
    // On a Mac, a link within the document begins with the address of a temporary copy.
    else if (tagName === 'a' && properties.href)
      properties.href = String(properties.href).replace(/^(file|applewebdata):[^#]*#/i, '#');
    // A list's label is known by the firm space after it, which Word leaves out when there is no room.
    else if (style.get('mso-list') === 'Ignore')
      element.children = [{ type: 'text', value: `${plainText(element).trim()}\u00a0 ` }];
    else if (tagName === 'span' && style.has('mso-highlight')) element.tagName = 'mark';
    if (tagName === 'li' && properties.role === 'checkbox') tick(element);
    // Word rules off its notes and comments.
    if (style.get('mso-element')?.endsWith('-list'))
      element.children = element.children.filter(isElement).filter((child) => child.tagName === 'div');
    sayPlainly(element, sheet);
  }
}

function headingLevelOf(paragraph: Element, outlineLevel?: string): number | undefined {
  if (hasClass(paragraph, /^MsoTitle$/)) return 1;
  const { role, ariaLevel } = paragraph.properties;
  const styled = elementsOf(paragraph).find(({ properties }) => properties.dataCcpParastyle)?.properties
    .dataCcpParastyle;
  const level = role === 'heading' ? ariaLevel : (outlineLevel ?? /^heading (\d)$/i.exec(String(styled))?.[1]);
  return /^[1-9]$/.test(String(level)) ? Number(level) : undefined;
}

/** Word processors align a cell's paragraphs, and Markdown the cell. */
function alignmentOf(cell: Element, sheet: StyleSheet): string | undefined {
  const alignOf = (element: Element) => sheet.of(element).get('text-align') ?? element.properties.align;
  const paragraphs = elementsOf(cell).filter((each) => each.tagName === 'p' && plainText(each).trim() !== '');
  const [only, other] = new Set([...paragraphs.map((each) => alignOf(each) ?? alignOf(cell))]);
  return other === undefined ? String(only ?? alignOf(cell) ?? '') : undefined;
}

/** Google Docs draws a checklist's boxes as pictures. */
function tick(item: Element): void {
  item.children = item.children.filter((child) => !isElement(child) || child.tagName !== 'img');
  const words = elementsOf(item).find(({ tagName }) => tagName === 'p') ?? item;
  words.children.unshift({ type: 'text', value: item.properties.ariaChecked === 'true' ? '☑ ' : '☐ ' });
}
