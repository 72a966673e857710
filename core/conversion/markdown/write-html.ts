import type { Block, Cell, Inline, List, Table } from './blocks.ts';
import { escapeHtml, quoteAttribute } from './escape-text.ts';

type WriteMarkdown = (blocks: Block[]) => string;

const tag = (name: string, content: string, attributes = '') => `<${name}${attributes}>${content}</${name}>`;
const attribute = (name: string, value: unknown, usual?: unknown) => (value === usual ? '' : ` ${name}="${value}"`);

/** For a table or list that Markdown has no form for. A row or an item takes a line. */
export function writeHtml(outermost: Table | List, writeMarkdown: WriteMarkdown): string {
  /** Notes are read only in Markdown, which blank lines bring back within HTML. */
  function contentOf(blocks: Block[]): string {
    if (blocks.some(mentionsNote)) return `\n\n${writeMarkdown(blocks)}\n\n`;
    const isTight = blocks.every(({ kind }, index) => kind === (index === 0 ? 'paragraph' : 'list'));
    return blocks.map((each) => (isTight && each.kind === 'paragraph' ? inlines(each.inlines) : block(each))).join('');
  }

  function block(each: Block, between = ''): string {
    const lines = (parts: string[]) => ['', ...parts, ''].join(between);
    switch (each.kind) {
      case 'paragraph':
        return tag('p', inlines(each.inlines));
      case 'heading':
        return tag(`h${each.level}`, inlines(each.inlines));
      case 'quote':
        return tag('blockquote', contentOf(each.blocks));
      case 'preformatted':
        return tag('pre', escapeHtml(each.text).replaceAll('\n', '&#10;'));
      case 'rule':
        return '<hr>';
      case 'list': {
        const items = lines(each.items.map((item) => tag('li', contentOf(item))));
        if (!each.numbering) return tag('ul', items);
        const counting = attribute('type', each.numbering, '1') + attribute('start', each.start, 1);
        return tag('ol', items, counting + attribute('data-delimiter', each.delimiter));
      }
      case 'table': {
        const rows = each.rows.map((row) => tag('tr', row.map(cell).join('')));
        const head = rows.splice(0, headRowCount(each));
        return tag('table', lines(head.length > 0 ? [tag('thead', lines(head)), ...rows] : rows));
      }
    }
  }

  const cell = ({ blocks, isHeader, colSpan, rowSpan, align }: Cell) =>
    tag(
      isHeader ? 'th' : 'td',
      contentOf(blocks),
      attribute('colspan', colSpan, 1) + attribute('rowspan', rowSpan, 1) + attribute('align', align),
    );

  return block(outermost, '\n');
}

/** A cell cannot reach from a table's head into its body. */
function headRowCount({ rows }: Table): number {
  const count = rows.findIndex((row) => row.some(({ isHeader }) => !isHeader));
  const reachesBody = (row: Cell[], index: number) => row.some(({ rowSpan }) => index + rowSpan > count);
  return count > 0 && !rows.slice(0, count).some(reachesBody) ? count : 0;
}

const inlines = (all: Inline[]): string => all.map(inline).join('');

function inline(each: Inline): string {
  switch (each.kind) {
    case 'text':
      return escapeHtml(each.text);
    case 'code':
      return tag('code', escapeHtml(each.text));
    case 'break':
      return '<br>';
    case 'anchor':
      return tag('a', '', ` id=${quoteAttribute(each.id)}`);
    case 'note':
      throw new Error('A note can be mentioned only in Markdown.');
    case 'image':
      return `<img src=${quoteAttribute(each.src)} alt=${quoteAttribute(each.alt)}>`;
    case 'link':
      return tag('a', inlines(each.children), ` href=${quoteAttribute(each.href)}`);
    default:
      return tag(each.kind, inlines(each.children));
  }
}

/** Not counting those within a list or table, whose own items and cells see to them. */
function mentionsNote(part: Block | Inline): boolean {
  if ('inlines' in part) return part.inlines.some(mentionsNote);
  return 'children' in part ? part.children.some(mentionsNote) : part.kind === 'note';
}
