import type { Element } from 'hast';
import type { DocumentAttributes } from '../../documents/document-tree.ts';
import type { Remark } from '../extraction.ts';
import type { Look, ParagraphStyle } from './styles.ts';

// A document as Word lays it out, flat, before headings and lists are made of it.

export interface Field {
  instruction: string;
  /** Past its instruction, in the text that Word last worked out for it. */
  isShowing: boolean;
  isClosed: boolean;
  href?: string;
}

export interface Span {
  text: string;
  /** A picture or a note's mark, in the place of text. */
  element?: Element;
  look: Look;
  /** `#name` leads to a bookmark. */
  href?: string;
  /** The table of contents that it is part of. */
  contents?: Field;
}

export type ListType = '1' | 'a' | 'A' | 'i' | 'I';

export interface Label {
  /** As Word shows it. Empty for a bullet. */
  text: string;
  /** Where an HTML list shows the same. */
  html?: { type: ListType; value: number; delimiter?: DocumentAttributes['delimiter'] };
  /** Null for one that was typed. */
  list: string | null;
  level: number;
}

/** How a list shows `label`, a count with its punctuation. Markdown has no list that shows `1)`. */
export function asListItem(label: string, count: string, type: ListType, value: number): Label['html'] {
  if (label === `${count}.`) return { type, value };
  if (label === `(${count})` && value > 0) return { type, value, delimiter: '()' };
  return label === `${count})` && type !== '1' ? { type, value, delimiter: ')' } : undefined;
}

/** A remark that is yet to get its place. */
export interface Notice extends Omit<Remark, 'place'> {
  /** Who made a tracked change. */
  author?: string;
}

export interface Paragraph {
  kind: 'paragraph';
  spans: Span[];
  style: ParagraphStyle;
  label?: Label;
  /** In twentieths of a point. */
  indent: number;
  /** How much further in its first line begins. */
  firstLine?: number;
  /** From 1. */
  heading?: number;
  bookmarks: string[];
  notices: Notice[];
  opensPage?: boolean;
  endsPage?: boolean;
  isCentred?: boolean;
  /** A line is drawn below it. */
  isRuled?: boolean;
  /** A table of contents lay here. */
  hadContents?: boolean;
}

export interface Cell {
  blocks: Block[];
  colSpan: number;
  rowSpan: number;
  isShaded: boolean;
}

export interface Table {
  kind: 'table';
  /** Counted through the document, from 1. */
  number: number;
  rows: Cell[][];
  headerRows: number;
  notices: Notice[];
}

export type Block = Paragraph | Table;

export const isParagraph = (block: Block | undefined): block is Paragraph => block?.kind === 'paragraph';

export const isBlank = (block: Block): boolean =>
  isParagraph(block) && !block.spans.some(({ element, text }) => element || /\S/.test(text));

export function paragraphsIn(blocks: Block | Block[]): Paragraph[] {
  if (Array.isArray(blocks)) return blocks.flatMap(paragraphsIn);
  return isParagraph(blocks) ? [blocks] : paragraphsIn(cellBlocks(blocks));
}

export const cellBlocks = ({ rows }: Table): Block[] => rows.flat().flatMap(({ blocks }) => blocks);

/** What a table holds that only lays it out. */
export function unwrapped(table: Table): Block[] {
  const blocks = cellBlocks(table);
  if (blocks[0]) blocks[0].notices = [...table.notices, ...blocks[0].notices];
  return blocks;
}

export const rawTextOf = ({ spans }: Paragraph): string => spans.map(({ text }) => text).join('');

/** On one line, without its automatic number. */
export const textOf = (blocks: Block | Block[]): string =>
  paragraphsIn(blocks).map(rawTextOf).join(' ').replace(/\s+/g, ' ').trim();

export const numberedTextOf = (paragraph: Paragraph): string =>
  `${paragraph.label?.text ?? ''} ${textOf(paragraph)}`.trim();

export function isBold(blocks: Block | Block[]): boolean {
  const worded = paragraphsIn(blocks).flatMap(({ spans }) => spans.filter(({ text }) => /\p{L}/u.test(text)));
  return worded.length > 0 && worded.every(({ look }) => look.isBold);
}

/** Of its smallest letters, in half points. */
export function sizeOf(blocks: Block | Block[]): number {
  const worded = paragraphsIn(blocks).flatMap(({ spans }) => spans.filter(({ text }) => /[\p{L}\d]/u.test(text)));
  return worded.reduce((least, { look }) => Math.min(least, look.size), worded[0]?.look.size ?? 0);
}

/** The value that holds for the most letters. */
export function commonest<Value>(blocks: Block[], valueFor: (span: Span) => Value): Value | undefined {
  const letters = new Map<Value, number>();
  for (const { spans } of paragraphsIn(blocks))
    for (const span of spans) letters.set(valueFor(span), (letters.get(valueFor(span)) ?? 0) + span.text.length);
  return [...letters].sort((a, b) => b[1] - a[1])[0]?.[0];
}
