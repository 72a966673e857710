import type { Element, ElementContent } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { h } from 'hastscript';
import { cleanLine, quoted } from '../../text.ts';
import type { Remark } from '../extraction.ts';
import { elementsOf, isHeadingElement } from '../html-tree.ts';
import { LIST_TYPES } from './flat-lists.ts';
import { type Declarations, hasClass, type StyleSheet } from './style-sheet.ts';

const EMBEDDED = new Map([
  ...['video', 'audio'].map((tag) => [tag, 'A recording'] as const),
  ...['iframe', 'object', 'embed'].map((tag) => [tag, 'An embedded page or object'] as const),
  ...['svg', 'canvas'].map((tag) => [tag, 'A drawing'] as const),
]);
const HOLDS_ONLY_ELEMENTS = /^(table|thead|tbody|tfoot|tr|ul|ol)$/;

/**
 * Says with tags what a page says with styles, and notes what a policy cannot show. `keepPicture` is given each
 * embedded picture's address, and answers with what to call it, if it can be shown.
 */
export function createSimplifier(sheet: StyleSheet, keepPicture: (src: string) => string | undefined) {
  const remarks: Remark[] = [];
  let place: string | null = null;

  function remark(kind: Remark['kind'], message: string, instead: ElementContent[] = []): ElementContent[] {
    remarks.push({ kind, place, message });
    return instead;
  }

  function simplify(node: ElementContent, isInLink = false): ElementContent[] {
    if (node.type === 'text') return [{ type: 'text', value: node.value.replace(/\u00a0[\u00a0 ]+/g, ' ') }];
    if (node.type !== 'element') return [];
    const { tagName, properties } = node;
    const style = sheet.of(node);
    const words = () => quoted(cleanLine(plainText(node)));
    if (properties.hidden || style.get('display') === 'none' || style.get('mso-hide') === 'all')
      return words() === '""' ? [] : remark('not_carried', `Hidden text is left out: ${words()}.`);
    if (EMBEDDED.has(tagName))
      return properties.ariaHidden === 'true' ? [] : remark('not_carried', `${EMBEDDED.get(tagName)} is left out.`);
    if (tagName === 'img') return image(node);
    const isTracked = properties.cite !== undefined || properties.dateTime !== undefined;
    if (isTracked && tagName === 'del') return remark('tracked_change', `A tracked deletion is accepted: ${words()}.`);
    if (isHeadingElement(node) && words() !== '""') place = `under ${words()}`;

    const href = tagName === 'a' ? addressOf(properties.href) : undefined;
    let children = node.children.flatMap((child) => simplify(child, isInLink || href !== undefined));
    if (isTracked && tagName === 'ins')
      return remark('tracked_change', `A tracked insertion is accepted: ${words()}.`, children);
    if (!HOLDS_ONLY_ELEMENTS.test(tagName) && tagName !== 'pre')
      for (const mark of marksOf(style)) if (!isOnlyLinkLook(mark, node, isInLink)) children = [h(mark, children)];

    const isPlain = /^(b|strong)$/.test(tagName) && /^(normal|400)$/.test(style.get('font-weight') ?? '');
    const isUndone = isPlain || isOnlyLinkLook(tagName, node, isInLink);
    const type = LIST_TYPES.get(style.get('list-style-type') ?? '') ?? properties.type;
    return [{ ...node, tagName: isUndone ? 'span' : tagName, properties: { ...properties, href, type }, children }];
  }

  function image(element: Element): ElementContent[] {
    const src = String(element.properties.src ?? '').trim();
    const alt = cleanLine(String(element.properties.alt ?? ''));
    const label: ElementContent = { type: 'text', value: alt ? `[Image: ${alt}]` : '[Image]' };
    if (src === '' || Number(element.properties.width) <= 1) return [];
    if (hasClass(element, /^(emoticon|emoji)$/)) return [{ type: 'text', value: alt }];
    if (/^data:/i.test(src)) {
      const path = keepPicture(src.replaceAll(/%0[ad]/gi, ''));
      if (!path) return remark('not_carried', 'A picture is left out, as it is not a PNG, JPEG, GIF or WebP.', [label]);
      return [h('img', { src: path, alt })];
    }
    if (!/^([a-z][a-z\d+.-]*:|[\\/])/i.test(src))
      return [h('img', { src: src.replaceAll('\\', '/').replace(/[?#].*/s, ''), alt })];
    const message = `The picture at ${quoted(src)} is kept elsewhere, and is not fetched. Save the page with its files.`;
    return remark('not_carried', message, [/^https?:/i.test(src) ? h('a', { href: src }, [label]) : label]);
  }

  return { simplify, remarks };
}

const isOnlyLinkLook = (mark: string, element: Element, isInLink: boolean) =>
  mark === 'u' && (isInLink || [element, ...elementsOf(element)].some(({ properties }) => properties.href));

function marksOf(style: Declarations): string[] {
  const has = (property: string, pattern: RegExp) => pattern.test(style.get(property) ?? '');
  return Object.entries({
    strong: has('font-weight', /^(bold|[6-9]00)/i),
    em: has('font-style', /^(italic|oblique)/i),
    u: has('text-decoration', /underline/i),
    del: has('text-decoration', /line-through/i),
    sup: has('vertical-align', /^super/i),
    sub: has('vertical-align', /^sub/i),
  }).flatMap(([mark, isSet]) => (isSet ? [mark] : []));
}

/** Google Docs sends every link through its own site. Undefined for what a reader could not follow. */
function addressOf(given: unknown): string | undefined {
  const href = typeof given === 'string' ? given.replace(/\p{Cc}/gu, '').trim() : '';
  const isRedirect = href.startsWith('https://www.google.com/url?');
  const address = (isRedirect && new URLSearchParams(href.slice(href.indexOf('?'))).get('q')) || href;
  return /^(#?$|(?!https?:|mailto:|tel:)[a-z][a-z\d+.-]*:)/i.test(address) ? undefined : address;
}
