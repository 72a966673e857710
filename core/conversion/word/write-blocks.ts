import type { Element, ElementContent } from 'hast';
import {
  type Block,
  type Cell,
  isBlank,
  isBold,
  isParagraph,
  type Label,
  type Paragraph,
  rawTextOf,
  type Table,
} from './blocks.ts';
import { tag, textNode, writeSpans } from './write-spans.ts';

/** A numbered or bulleted paragraph that later ones may belong under. */
interface Item {
  label: Label;
  indent: number;
  /** Where what belongs under it goes. */
  inside: ElementContent[];
}

/** Indents that differ by less, in twentieths of a point, look the same. */
const SLACK = 100;
const MAX_LIST_DEPTH = 9;

/** The title is the first level, so Word's Heading 1 is the second. */
export function writeBlocks(blocks: Block[]): ElementContent[] {
  const top: ElementContent[] = [];
  const open: Item[] = [];
  const closeUntil = (holds: (item: Item) => boolean) => {
    open.length = open.findLastIndex(holds) + 1;
    return open.at(-1)?.inside ?? top;
  };

  for (const block of blocks) {
    if (!isParagraph(block)) for (const node of writeTable(block)) closeUntil(() => false).push(node);
    else if (isBlank(block) && !block.label?.text) {
      if (block.isRuled && top.length > 0) closeUntil(() => false).push(tag('hr'));
    } else if (block.heading) closeUntil(() => false).push(tag(`h${Math.min(block.heading + 1, 6)}`, writeLine(block)));
    else if (block.label) {
      const { label, indent } = block;
      const parent = closeUntil((item) => isAbove(item, label, indent) && open.indexOf(item) < MAX_LIST_DEPTH - 1);
      open.push({ label, indent, inside: addItem(parent, block, label) });
    } else
      addParagraph(
        closeUntil((item) => continues(item, block)),
        block,
      );
  }
  return top;
}

function isAbove(item: Item, label: Label, indent: number): boolean {
  const isSameList = label.list !== null && label.list === item.label.list;
  if (isSameList) return item.label.level < label.level || (!label.text && item.indent < indent - SLACK);
  if (Math.abs(item.indent - indent) > SLACK) return item.indent < indent;
  return item.label.level < label.level;
}

/** A quotation is indented wherever it stands, so only a further indent puts it in a list. */
function continues(item: Item, { indent, style }: Paragraph): boolean {
  const usual = style.role === 'quote' ? (style.indent ?? 0) : 0;
  return indent > usual + SLACK && indent >= item.indent - SLACK;
}

const lastElement = (nodes: ElementContent[], tagName: string): Element | undefined => {
  const last = nodes.at(-1);
  return last?.type === 'element' && last.tagName === tagName ? last : undefined;
};

function addItem(parent: ElementContent[], paragraph: Paragraph, { text, html }: Label) {
  if (text && (!html || isBlank(paragraph))) {
    parent.push(tag('p', writeLine(paragraph)));
    return parent;
  }
  const type = html?.type === '1' ? undefined : html?.type;
  let list = lastElement(parent, html ? 'ol' : 'ul');
  const nextValue = Number(list?.properties.start ?? 1) + (list?.children.length ?? 0);
  const dataDelimiter = html?.delimiter;
  const isAlike = list?.properties.type === type && list?.properties.dataDelimiter === dataDelimiter;
  if (!list || (html && (!isAlike || nextValue !== html.value))) {
    list = html ? tag('ol', [], { type, dataDelimiter, start: html.value === 1 ? undefined : html.value }) : tag('ul');
    parent.push(list);
  }
  const item = tag('li', [tag('p', writeLine({ ...paragraph, label: undefined }))]);
  list.children.push(item);
  return item.children;
}

function addParagraph(parent: ElementContent[], paragraph: Paragraph): void {
  const { role } = paragraph.style;
  const isCode = role === 'code' && paragraph.spans.every(({ element }) => !element);
  if (!isCode && role !== 'quote') {
    parent.push(tag('p', writeLine(paragraph)));
    return;
  }
  const name = isCode ? 'pre' : 'blockquote';
  const earlier = lastElement(parent, name);
  const block = earlier ?? tag(name, isCode ? [tag('code')] : []);
  if (!earlier) parent.push(block);
  if (isCode)
    lastElement(block.children, 'code')?.children.push(textNode((earlier ? '\n' : '') + rawTextOf(paragraph)));
  else block.children.push(tag('p', writeLine(paragraph)));
}

function writeLine(paragraph: Paragraph): ElementContent[] {
  const { spans, label, bookmarks, style, heading } = paragraph;
  const number = label?.text ? [{ text: `${label.text} `, look: { size: 0, isBold: isBold(paragraph) } }] : [];
  const words = heading ? spans.map((span) => ({ ...span, text: span.text.replaceAll('\n', ' ') })) : spans;
  // What only sets a heading or a quotation apart is no emphasis.
  const isSetApart = heading !== undefined || style.role === 'quote';
  const without = [...(heading ? ['strong', 'u'] : []), ...(isSetApart && style.look.isItalic ? ['em'] : [])];
  return [...bookmarks.map((id) => tag('a', [], { id })), ...writeSpans([...number, ...words], without)];
}

function writeTable({ rows, headerRows }: Table): ElementContent[] {
  const cells = rows.flat();
  if (
    cells.every(({ blocks }) => blocks.every((block) => isBlank(block) && !(isParagraph(block) && block.label?.text)))
  )
    return [];
  // A box around a passage.
  if (cells.length === 1) return cells.map(({ blocks }) => tag('blockquote', writeBlocks(blocks)));
  const writeRow = (row: Cell[], at: number) =>
    tag(
      'tr',
      row.map((cell) => writeCell(cell, at < headerRows)),
    );
  return [tag('table', rows.map(writeRow))];
}

function writeCell({ blocks, colSpan, rowSpan }: Cell, isHeader: boolean): Element {
  const content = writeBlocks(blocks).filter((node) => node.type !== 'element' || node.tagName !== 'hr');
  return tag(isHeader ? 'th' : 'td', content, { colSpan, rowSpan });
}
