import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import { LIST_TYPES } from '../../conversion/html/flat-lists.ts';
import { hasClass, type StyleSheet } from '../../conversion/html/style-sheet.ts';
import { elementsOf, isElement } from '../../conversion/html-tree.ts';
import { type Indented, nestLists } from '../../conversion/nest-lists.ts';
import { numeral } from '../../documents/numerals.ts';

const isList = (node: ElementContent): node is Element => isElement(node) && /^[ou]l$/.test(node.tagName);
const itemsOf = (list: Element) => list.children.filter(isElement).filter(({ tagName }) => tagName === 'li');
const isLevelled = (node: ElementContent): node is Element =>
  isList(node) && itemsOf(node).some(({ properties }) => properties.dataAriaLevel !== undefined);

/**
 * Word online copies a list as a row of lists, whose items give their level and the pattern of their label, such as
 * `%1.%2`. Google Docs nests its lists, but gives the numbering on each item.
 */
export function nestLevelledLists(root: Element, sheet: StyleSheet): void {
  const typeOf = (element?: Element) => element && LIST_TYPES.get(sheet.of(element).get('list-style-type') ?? '');
  const numerals = new Map<string, string>();

  function indented(list: Element): Indented[] {
    return itemsOf(list).map(({ properties, children }, index) => {
      const { dataAriaLevel: level = 1, dataListid: id, dataLeveltext } = properties;
      numerals.set(`${id} ${level}`, numeral((Number(list.properties.start) || 1) + index, typeOf(list)));
      const pattern = list.tagName === 'ul' ? '•' : String(dataLeveltext || `%${level}.`);
      const label = pattern.replace(/%(\d)/g, (_, own) => numerals.get(`${id} ${own}`) ?? '1');
      const heading = children.filter(isElement).find(({ tagName }) => /^h\d$/.test(tagName));
      heading?.children.unshift({ type: 'text', value: `${label} ` });
      // Its paragraph is opened, so that a label which stays as text is on the same line.
      const content = children.flatMap((child, at) =>
        at === 0 && !heading && isElement(child) && child.tagName === 'p' ? child.children : [child],
      );
      return heading
        ? { block: h('div', content), indent: -1 }
        : { block: h('div', content), label, indent: Number(level) || 1 };
    });
  }

  for (const parent of [root, ...elementsOf(root)]) {
    if (parent.tagName === 'ol') parent.properties.type ??= typeOf(itemsOf(parent)[0]);
    const children: ElementContent[] = [];
    const items: Indented[] = [];
    for (const child of parent.children.flatMap(unwrapped)) {
      if (isLevelled(child)) items.push(...indented(child));
      else if (items.length === 0 || child.type !== 'text' || child.value.trim() !== '')
        children.push(...nestLists(items.splice(0)), child);
    }
    parent.children = children.concat(nestLists(items));
  }
}

const unwrapped = (node: ElementContent): ElementContent[] =>
  isElement(node) && hasClass(node, /^ListContainerWrapper$/) ? node.children : [node];
