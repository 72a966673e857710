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

/** The title is the first level, so Word's Heading 1 is the second. `without` names emphasis to leave off. */
export function writeBlocks(blocks: Block[], without: string[] = []): ElementContent[] {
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
    } else if (block.heading)
      closeUntil(() => false).push(tag(`h${Math.min(block.heading + 1, 6)}`, writeLine(block, ['strong', 'u'])));
    else if (block.label) {
      const { label, indent } = block;
      const parent = closeUntil((item) => isAbove(item, label, indent) && open.indexOf(item) < MAX_LIST_DEPTH - 1);
      open.push({ label, indent, inside: addItem(parent, block, label, without) });
    } else
      addParagraph(
        closeUntil(({ indent }) => block.indent > SLACK && block.indent >= indent - SLACK),
        block,
        without,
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

const lastElement = (nodes: ElementContent[], tagName: string): Element | undefined => {
  const last = nodes.at(-1);
  return last?.type === 'element' && last.tagName === tagName ? last : undefined;
};

function addItem(parent: ElementContent[], paragraph: Paragraph, { text, html }: Label, without: string[]) {
  if (text && (!html || isBlank(paragraph))) {
    parent.push(tag('p', writeLine(paragraph, without)));
    return parent;
  }
  const type = html?.type === '1' ? undefined : html?.type;
  let list = lastElement(parent, html ? 'ol' : 'ul');
  const nextValue = Number(list?.properties.start ?? 1) + (list?.children.length ?? 0);
  if (!list || (html && (list.properties.type !== type || nextValue !== html.value))) {
    list = html ? tag('ol', [], { type, start: html.value === 1 ? undefined : html.value }) : tag('ul');
    parent.push(list);
  }
  const item = tag('li', [tag('p', writeLine({ ...paragraph, label: undefined }, without))]);
  list.children.push(item);
  return item.children;
}

function addParagraph(parent: ElementContent[], paragraph: Paragraph, without: string[]): void {
  const { role } = paragraph.style;
  const isCode = role === 'code' && paragraph.spans.every(({ element }) => !element);
  if (!isCode && role !== 'quote') {
    parent.push(tag('p', writeLine(paragraph, without)));
    return;
  }
  const name = isCode ? 'pre' : 'blockquote';
  const earlier = lastElement(parent, name);
  const block = earlier ?? tag(name, isCode ? [tag('code')] : []);
  if (!earlier) parent.push(block);
  if (isCode)
    lastElement(block.children, 'code')?.children.push(textNode((earlier ? '\n' : '') + rawTextOf(paragraph)));
  else
    block.children.push(tag('p', writeLine(paragraph, paragraph.style.look.isItalic ? [...without, 'em'] : without)));
}

function writeLine({ spans, label, bookmarks, style, heading }: Paragraph, without: string[]): ElementContent[] {
  const isAllBold = spans.length > 0 && spans.every(({ look, text }) => look.isBold || !text.trim());
  const number = label?.text ? [{ text: `${label.text} `, look: { size: 0, isBold: isAllBold } }] : [];
  const words = heading ? spans.map((span) => ({ ...span, text: span.text.replaceAll('\n', ' ') })) : spans;
  const unmarked = heading && style.look.isItalic ? [...without, 'em'] : without;
  return [...bookmarks.map((id) => tag('a', [], { id })), ...writeSpans([...number, ...words], unmarked)];
}

function writeTable({ rows, headerRows }: Table): ElementContent[] {
  const cells = rows.flat();
  if (
    cells.every(({ blocks }) => blocks.every((block) => isBlank(block) && !(isParagraph(block) && block.label?.text)))
  )
    return [];
  // A box around a passage.
  if (cells.length === 1) return cells.map(({ blocks }) => tag('blockquote', writeBlocks(blocks)));
  const written = rows.map((row, at) =>
    tag(
      'tr',
      row.map((cell) => writeCell(cell, at < headerRows)),
    ),
  );
  // A cell cannot reach from the head into the body.
  const hasHead =
    headerRows > 0 &&
    rows.slice(0, headerRows).every((row, at) => row.every(({ rowSpan }) => at + rowSpan <= headerRows));
  return [
    tag(
      'table',
      hasHead
        ? [tag('thead', written.slice(0, headerRows)), tag('tbody', written.slice(headerRows))]
        : [tag('tbody', written)],
    ),
  ];
}

function writeCell({ blocks, colSpan, rowSpan }: Cell, isHeader: boolean): Element {
  for (const block of blocks) if (isParagraph(block)) block.isRuled = false;
  const content = writeBlocks(blocks, isHeader && isBold(...blocks.slice(0, 20)) ? ['strong'] : []);
  const only = content.length === 1 ? lastElement(content, 'p') : undefined;
  return tag(isHeader ? 'th' : 'td', only?.children ?? content, {
    colSpan: colSpan > 1 ? colSpan : undefined,
    rowSpan: rowSpan > 1 ? rowSpan : undefined,
  });
}
