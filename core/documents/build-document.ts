import { posix } from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import Slugger from 'github-slugger';
import type { Element, Root, RootContent } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import type { FileReference } from '../../db/schema/policies.ts';
import { invalid } from '../errors.ts';
import { cleanLine, loosely } from '../text.ts';
import { DOCUMENT_TAGS, type DocumentAttributes, type DocumentNode, type DocumentTag } from './document-tree.ts';
import { linkNameOf } from './link-names.ts';

const RENAMED: Record<string, DocumentTag> = {
  b: 'strong',
  i: 'em',
  cite: 'em',
  s: 'del',
  strike: 'del',
  tt: 'code',
  center: 'div',
  figure: 'div',
  figcaption: 'p',
  details: 'div',
  summary: 'p',
};
const HEADING_TAGS = ['h2', 'h3', 'h4', 'h5', 'h6'] as const;
/** These hold only other elements, so the line breaks between their children mean nothing. */
const STRUCTURAL = ['table', 'thead', 'tbody', 'tfoot', 'tr', 'ul', 'ol', 'dl'];
const EMBEDDED_IMAGE = /^data:image\/(png|jpeg|gif|webp);base64,/;
const MAX_DEPTH = 100;

/** Keeps a document's ids apart from those of the page around it. */
const ownId = (id: string) => `s-${id}`;

export const isHeading = (node: RootContent): node is Element =>
  node.type === 'element' && /^h[1-6]$/.test(node.tagName);

export const imagePathOf = (image: Element): string => unescapeUrl(String(image.properties.src ?? ''));

export const isFollowable = (href: string): boolean => /^(https?:\/\/|mailto:|tel:|#.)/i.test(href);

/** The listed file that a link leads to, however its path is spelt. */
export function attachmentAt(href: string, files: FileReference[]): FileReference | undefined {
  const path = posix.normalize(unescapeUrl(href.replace(/[?#].*/s, '')));
  return files.find(({ use, name }) => use === 'attachment' && posix.normalize(name) === path);
}

export const isShowableImage = (image: Element): boolean => EMBEDDED_IMAGE.test(String(image.properties.src));

/** The page shows the title itself, so an opening heading that repeats it goes, and the rest start at level 2. */
export function buildDocument(root: Root, title: string, files: FileReference[] = []): DocumentNode[] {
  const slugger = new Slugger();
  const openLevels: number[] = [];

  function convertAll(nodes: RootContent[], depth: number, isStructural = false): DocumentNode[] {
    if (depth > MAX_DEPTH)
      throw invalid('text_too_intricate', 'The text is nested too deeply. Simplify it and try again.');
    return nodes.flatMap((node) => {
      if (node.type === 'text') return isStructural && node.value.trim() === '' ? [] : [node.value];
      return node.type === 'element' ? convert(node, depth) : [];
    });
  }

  function convert(element: Element, depth: number): DocumentNode[] {
    const { tagName, properties } = element;
    if (tagName === 'input') return [properties.checked ? '☑' : '☐'];
    if (tagName === 'img') return [convertImage(element, files)];
    const children = convertAll(element.children, depth + 1, STRUCTURAL.includes(tagName));
    const attributes = attributesOf(element, files);

    if (/^h[1-6]$/.test(tagName)) {
      const level = Number(tagName[1]);
      while ((openLevels.at(-1) ?? 0) >= level) openLevels.pop();
      const tag = HEADING_TAGS[openLevels.push(level) - 1] ?? 'h6';
      return [{ tag, attributes: { id: attributes.id ?? ownId(slugger.slug(plainText(element))) }, children }];
    }
    const tag = RENAMED[tagName] ?? DOCUMENT_TAGS.find((known) => known === tagName);
    const leadsNowhere =
      tag === 'a' && !attributes.href && !attributes.attachment && !attributes.policy && !attributes.id;
    if (!tag || leadsNowhere) return children;
    return [Object.keys(attributes).length > 0 ? { tag, attributes, children } : { tag, children }];
  }

  const first = root.children.find((node) => node.type === 'element' || plainText(node).trim() !== '');
  const repeatsTitle = first && isHeading(first) && loosely(plainText(first)) === loosely(title);
  return convertAll(
    root.children.filter((node) => !repeatsTitle || node !== first),
    0,
    true,
  );
}

/** A picture kept elsewhere could change after the text was signed, and would tell its host who is reading. */
function convertImage(image: Element, files: FileReference[]): DocumentNode {
  const src = String(image.properties.src ?? '');
  const alt = cleanLine(String(image.properties.alt ?? ''));
  if (isShowableImage(image)) return { tag: 'img', attributes: { src, alt }, children: [] };
  const carried = files.find(({ use, name }) => use === 'image' && name === imagePathOf(image));
  if (carried) return { tag: 'img', attributes: { file: carried.hash, alt }, children: [] };
  const label = alt ? `[Image: ${alt}]` : '[Image]';
  return /^https?:\/\//i.test(src) ? { tag: 'a', attributes: { href: src }, children: [label] } : label;
}

function policyLinkOf(href: string): DocumentAttributes {
  const [policy, section] = [linkNameOf(href), href.split('#')[1]];
  if (!policy) return {};
  return section ? { policy, section: ownId(section) } : { policy };
}

function attributesOf({ tagName, properties }: Element, files: FileReference[]): DocumentAttributes {
  const { href, start, type, dataDelimiter, colSpan, rowSpan, align } = properties;
  const id = properties.id ?? (tagName === 'a' ? properties.name : undefined);
  const attributes: DocumentAttributes = {};
  if (typeof id === 'string') attributes.id = ownId(id);
  if (typeof href === 'string' && isFollowable(href))
    attributes.href = href.startsWith('#') ? `#${ownId(href.slice(1))}` : href;
  const linked = typeof href === 'string' && attachmentAt(href, files);
  if (linked) attributes.attachment = linked.hash;
  else if (typeof href === 'string') Object.assign(attributes, policyLinkOf(href));
  if (tagName === 'ol') {
    if (Number.isInteger(start)) attributes.start = Number(start);
    if (type === 'a' || type === 'A' || type === 'i' || type === 'I') attributes.type = type;
    if (dataDelimiter === ')' || dataDelimiter === '()') attributes.delimiter = dataDelimiter;
  }
  if (tagName === 'td' || tagName === 'th') {
    if (Number(colSpan) > 1) attributes.colSpan = Number(colSpan);
    if (Number(rowSpan) > 1) attributes.rowSpan = Number(rowSpan);
    if (align === 'center' || align === 'right') attributes.align = align;
  }
  return attributes;
}
