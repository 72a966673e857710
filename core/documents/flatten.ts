import type { DocumentElement, DocumentNode } from './document-tree.ts';
import { textOf } from './document-tree.ts';
import { itemLabel } from './numerals.ts';

export interface Run {
  text: string;
  bold?: boolean;
  italic?: boolean;
  strike?: boolean;
  href?: string;
  /** What a link calls another policy. Chat shows only its words. */
  policy?: string;
}

/** One line of a document, for where nothing can be nested: chat and search. */
export interface Line {
  kind: 'heading' | 'paragraph' | 'quote' | 'item';
  runs: Run[];
  /** A heading's id. */
  anchor?: string;
}

const MARKS: Partial<Record<DocumentElement['tag'], Omit<Run, 'text'>>> = {
  strong: { bold: true },
  em: { italic: true },
  del: { strike: true },
};
const BLOCKS = /^(h\d|p|blockquote|pre|hr|div|section|ul|ol|li|dl|dt|dd|table|caption)$/;
const INDENT = '\u2003';

export const textOfLine = ({ runs }: Line): string => runs.map(({ text }) => text).join('');

const elementsOf = (nodes: DocumentNode[]) => nodes.filter((node) => typeof node !== 'string');

/** Lists keep their numbers and depth, and each table row becomes a line that repeats its column headings. */
export function flatten(nodes: DocumentNode[], kind: Line['kind'] = 'paragraph', depth = 0): Line[] {
  const lines: Line[] = [];
  let inline: DocumentNode[] = [];
  const endParagraph = () => {
    const runs = trimmed(inline.flatMap((node) => runsOf(node)));
    if (runs.length > 0) lines.push({ kind, runs });
    inline = [];
  };
  for (const node of nodes) {
    if (typeof node === 'string' || !BLOCKS.test(node.tag)) inline.push(node);
    else {
      endParagraph();
      for (const line of linesOf(node, kind, depth)) lines.push(line);
    }
  }
  endParagraph();
  return lines;
}

function linesOf(element: DocumentElement, kind: Line['kind'], depth: number): Line[] {
  const { tag, attributes, children } = element;
  if (/^h\d$/.test(tag)) return flatten(children).map((line) => ({ ...line, kind: 'heading', anchor: attributes?.id }));
  if (tag === 'pre')
    return textOf(element)
      .split('\n')
      .filter((text) => text.trim())
      .map((text) => ({ kind: 'item', runs: [{ text }] }));
  if (tag === 'table') return tableLines(element);
  if (tag !== 'ul' && tag !== 'ol') return flatten(children, tag === 'blockquote' ? 'quote' : kind, depth);

  return elementsOf(children).flatMap((item, index) => {
    const marker = tag === 'ul' ? '•' : itemLabel((attributes?.start ?? 1) + index, attributes);
    const [first, ...rest] = flatten(item.children, 'item', depth + 1);
    return [{ kind: 'item', runs: [{ text: `${INDENT.repeat(depth)}${marker} ` }, ...(first?.runs ?? [])] }, ...rest];
  });
}

function tableLines(table: DocumentElement): Line[] {
  const parts = elementsOf(table.children);
  const rows = parts.flatMap((part) =>
    part.tag === 'tr' ? [part] : elementsOf(part.children).filter(({ tag }) => tag === 'tr'),
  );
  const [first = [], ...body] = rows.map((row) => elementsOf(row.children));
  const isMerged = [first, ...body].flat().some(({ attributes }) => attributes?.colSpan || attributes?.rowSpan);
  // With merged cells, a cell's place no longer says which heading it is under.
  const headings =
    body.length > 0 && !isMerged && first.every(({ tag }) => tag === 'th')
      ? first.map((cell) => textOf(cell).trim().replace(/\s+/g, ' '))
      : null;

  const rowLine = (cells: DocumentElement[]): Line => ({
    kind: 'item',
    runs: cells.flatMap((cell, index) => [
      { text: index === 0 ? '• ' : ' · ' },
      ...(headings?.[index] ? [{ text: `${headings[index]}: `, italic: true }] : []),
      ...flatten(cell.children).flatMap(({ runs }, line) => (line > 0 ? [{ text: ' ' }, ...runs] : runs)),
    ]),
  });
  return [
    ...flatten(parts.filter(({ tag }) => tag === 'caption')),
    ...(headings ? body : [first, ...body]).map(rowLine),
  ];
}

function runsOf(node: DocumentNode, marks: Omit<Run, 'text'> = {}): Run[] {
  if (typeof node === 'string') return [{ text: node.replace(/[ \t\n]+/g, ' '), ...marks }];
  const { tag, attributes: { href, policy, alt } = {}, children } = node;
  if (tag === 'br') return [{ text: '\n' }];
  if (tag === 'img') return [{ text: alt ? `[Image: ${alt}]` : '[Image]', italic: true }];
  const inner = { ...marks, ...MARKS[tag], ...(href && !href.startsWith('#') && { href }), ...(policy && { policy }) };
  const runs = children.flatMap((child) => runsOf(child, inner));
  // Without a raised position, "10²" would read as a hundred and two.
  return tag === 'sup' ? [{ text: '^' }, ...runs] : runs;
}

function trimmed(runs: Run[]): Run[] {
  const hasText = ({ text }: Run) => text.trim() !== '';
  const kept = runs.slice(Math.max(0, runs.findIndex(hasText)), runs.findLastIndex(hasText) + 1);
  return kept.map((run, index) => {
    const text = index === 0 ? run.text.trimStart() : run.text;
    return { ...run, text: index === kept.length - 1 ? text.trimEnd() : text };
  });
}
