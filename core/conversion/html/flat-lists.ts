import type { Element, ElementContent, Text } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { h } from 'hastscript';
import { numeral } from '../../documents/numerals.ts';
import { elementsOf, isElement } from '../html-tree.ts';
import { type Indented, nestLists } from '../nest-lists.ts';
import { classesOf, hasClass, type StyleSheet } from './style-sheet.ts';

export const LIST_TYPES = new Map([
  ['lower-alpha', 'a'],
  ['lower-latin', 'a'],
  ['upper-alpha', 'A'],
  ['upper-latin', 'A'],
  ['lower-roman', 'i'],
  ['upper-roman', 'I'],
]);
const POINTS = new Map(Object.entries({ in: 72, cm: 28.35, mm: 2.835, px: 0.75 }));
const GOOGLE_LIST = /^lst-(kix_[\w.]+)-(\d)$/;

/** Word saves a list as paragraphs that begin with their labels, and Google Docs each level as a list of its own. */
export function nestFlatLists(root: Element, sheet: StyleSheet): void {
  const counters = new Map<string, number>();

  function wordItem(block: Element): Indented[] | undefined {
    const style = sheet.of(block);
    const level = /level(\d)/.exec(style.get('mso-list') ?? '')?.[1];
    const spacer = elementsOf(block).find(({ properties }) => /^font:\s*7(\.0)?pt/.test(String(properties.style)));
    if (!level && !spacer && !hasClass(block, /^MsoList/)) return undefined;
    const [opening, label] = /^\s*(\S{1,20})(?:\u00a0\s+|\s\u00a0\s*|\u00a0(?=\S))/.exec(plainText(block)) ?? [];
    const isLabel = label && (level || spacer || /^\W$|[.)]$/.test(label));
    if (!opening || !isLabel) return undefined;
    removeOpening(block, opening.length);
    if (block.tagName === 'p')
      return [{ block, label, indent: pointsOf(style.get('margin-left')) ?? 36 * Number(level ?? 1) }];
    block.children.unshift({ type: 'text', value: `${label} ` });
    return undefined;
  }

  function googleItems(list: Element): Indented[] | undefined {
    const [name, id, level] = classesOf(list).flatMap((each) => GOOGLE_LIST.exec(each) ?? []);
    if (!name) return undefined;
    const content = sheet.forSelector(`.${name}>li:before`)?.get('content') ?? `counter(lst-ctn-${id}-${level}) "."`;
    return list.children.filter(isElement).map((item, index) => {
      counters.set(`${id}-${level}`, (Number(list.properties.start) || 1) + index);
      const label = list.tagName === 'ul' ? '•' : labelFrom(content);
      const heading = item.children.filter(isElement).find(({ tagName }) => /^h\d$/.test(tagName));
      heading?.children.unshift({ type: 'text', value: `${label} ` });
      return heading
        ? { block: h('div', item.children), indent: -1 }
        : { block: h('p', item.children), label, indent: Number(level) * 36 };
    });
  }

  const labelFrom = (content: string) =>
    Array.from(
      content.matchAll(/"([^"]*)"|counter\(lst-ctn-([\w.-]+)(?:, ?([\w-]+))?\)/g),
      ([, text, name = '', style = '']) => {
        const number = counters.get(name) ?? 1;
        return text ?? numeral(number, LIST_TYPES.get(style));
      },
    )
      .join('')
      .trim();

  for (const parent of [root, ...elementsOf(root)]) {
    const children: ElementContent[] = [];
    let items: Indented[] = [];
    for (const child of parent.children) {
      const found = isElement(child) && (/^(p|h\d)$/.test(child.tagName) ? wordItem(child) : googleItems(child));
      if (found) items = items.concat(found);
      else if (items.length === 0 || isElement(child) || (child.type === 'text' && child.value.trim() !== '')) {
        children.push(...nestLists(items.splice(0), 3), child);
      }
    }
    parent.children = children.concat(nestLists(items, 3));
  }
}

function pointsOf(length = ''): number | undefined {
  const [, number, unit = ''] = /^([\d.]+)([a-z]*)/.exec(length) ?? [];
  return Number(number) * (POINTS.get(unit) ?? 1) || undefined;
}

function removeOpening(block: Element, length: number): void {
  const textsOf = (node: ElementContent): Text[] =>
    isElement(node) ? node.children.flatMap(textsOf) : node.type === 'text' ? [node] : [];
  let left = length;
  for (const text of textsOf(block)) {
    const cut = Math.min(left, text.value.length);
    text.value = text.value.slice(cut);
    left -= cut;
  }
}
