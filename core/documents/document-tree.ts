export const DOCUMENT_TAGS = [
  'h2',
  'h3',
  'h4',
  'h5',
  'h6',
  'p',
  'blockquote',
  'pre',
  'hr',
  'br',
  'div',
  'section',
  'ul',
  'ol',
  'li',
  'dl',
  'dt',
  'dd',
  'table',
  'caption',
  'thead',
  'tbody',
  'tfoot',
  'tr',
  'th',
  'td',
  'a',
  'img',
  'strong',
  'em',
  'u',
  'del',
  'ins',
  'mark',
  'code',
  'kbd',
  'sub',
  'sup',
] as const;

export type DocumentTag = (typeof DOCUMENT_TAGS)[number];

export interface DocumentAttributes {
  id?: string;
  href?: string;
  src?: string;
  /** In place of `src`: the hash of an image among the text's files. */
  file?: string;
  /** In place of `href`: the hash of an attachment among the text's files. */
  attachment?: string;
  /** In place of `href`: what the text calls another policy. Which one that is depends on who is reading. */
  policy?: string;
  /** The id of a heading in that policy. */
  section?: string;
  alt?: string;
  start?: number;
  /** The numbering of an ordered list. */
  type?: '1' | 'a' | 'A' | 'i' | 'I';
  /** What sets off an ordered list's numerals, if not a full stop: `a)` or `(a)`. */
  delimiter?: ')' | '()';
  colSpan?: number;
  rowSpan?: number;
  align?: 'left' | 'center' | 'right';
}

export interface DocumentElement {
  tag: DocumentTag;
  attributes?: DocumentAttributes;
  children: DocumentNode[];
}

/** A policy's text as every surface draws it. It is data, never markup, so nothing in it can run. */
export type DocumentNode = string | DocumentElement;

export const textOf = (node: DocumentNode): string =>
  typeof node === 'string' ? node : node.children.map(textOf).join('');
