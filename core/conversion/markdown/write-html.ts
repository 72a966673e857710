import type { Block, Cell, Inline, Table } from './blocks.ts';
import { escapeHtml, quoteAttribute } from './escape-text.ts';

type WriteMarkdown = (blocks: Block[]) => string;

const tag = (name: string, content: string, attributes = '') => `<${name}${attributes}>${content}</${name}>`;
const attribute = (name: string, value: unknown, usual?: unknown) => (value === usual ? '' : ` ${name}="${value}"`);

const titled = (title?: string) => (title ? ` title=${quoteAttribute(title)}` : '');

/**
 * For a block that Markdown has no form for. A row or an item takes a line. Without `writeMarkdown` it is HTML
 * throughout, in which a note is referred to as in a `RichText`.
 */
export function writeHtml(outermost: Block, writeMarkdown?: WriteMarkdown): string {
  /** Notes are read only in Markdown, which blank lines bring back within HTML. */
  function contentOf(blocks: Block[], isLoose = false): string {
    if (writeMarkdown && blocks.some(mentionsNote)) return `\n\n${writeMarkdown(blocks)}\n\n`;
    const shown = blocks.filter(({ kind }) => kind !== 'comment');
    const isTight = !isLoose && shown.every(({ kind }, index) => kind === (index === 0 ? 'paragraph' : 'list'));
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
      case 'preformatted': {
        const text = escapeHtml(each.text).replaceAll('\n', '&#10;');
        if (each.language === undefined) return tag('pre', text);
        const language = each.language && ` class=${quoteAttribute(`language-${each.language}`)}`;
        return tag('pre', tag('code', text && `${text}&#10;`, language));
      }
      case 'comment':
        return each.text.trim() && `<!--${each.text.replace(/\s*\n\s*/g, ' ')}-->`;
      case 'group': {
        const isProse = writeMarkdown && between !== '' && each.tag !== 'dl' && each.blocks.length > 1;
        return tag(each.tag, isProse ? `\n\n${writeMarkdown(each.blocks)}\n\n` : contentOf(each.blocks));
      }
      case 'rule':
        return '<hr>';
      case 'list': {
        const items = lines(
          each.items.map((item, at) => tag('li', contentOf(withBox(item, each.ticks?.[at]), each.isLoose))),
        );
        if (!each.numbering) return tag('ul', items);
        const counting = attribute('type', each.numbering, '1') + attribute('start', each.start, 1);
        return tag('ol', items, counting + attribute('data-delimiter', each.delimiter));
      }
      case 'table': {
        const rows = each.rows.map((row) => tag('tr', row.map(cell).join('')));
        const caption = each.caption ? [tag('caption', contentOf([{ kind: 'paragraph', inlines: each.caption }]))] : [];
        const parts = partsOf(each).flatMap(({ name, count }) => {
          const within = rows.splice(0, count);
          return name === 'tbody' && !each.parts ? within : [tag(name, lines(within))];
        });
        return tag('table', lines([...caption, ...parts]));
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

/** HTML may hold no checkbox, so it gets the character that readers are shown for one. */
function withBox(item: Block[], tick?: boolean): Block[] {
  const [first] = item;
  if (tick === undefined || first?.kind !== 'paragraph') return item;
  return item.with(0, { ...first, inlines: [{ kind: 'text', text: tick ? '☑ ' : '☐ ' }, ...first.inlines] });
}

function partsOf({ rows, parts = usualParts(rows) }: Table): { name: string; count: number }[] {
  const starts = parts.flatMap((name, index) => (name === parts[index - 1] ? [] : [{ name, index }]));
  return starts.map(({ name, index }, at) => ({ name, count: (starts[at + 1]?.index ?? parts.length) - index }));
}

type Rows = Pick<Cell, 'isHeader' | 'rowSpan'>[][];

export function usualParts(rows: Rows): string[] {
  const count = headRowCount(rows);
  return rows.map((_, index) => (index < count ? 'thead' : 'tbody'));
}

/** A cell cannot reach from a table's head into its body. */
function headRowCount(rows: Rows): number {
  const count = rows.findIndex((row) => row.some(({ isHeader }) => !isHeader));
  const reachesBody = (row: Rows[number], index: number) => row.some(({ rowSpan }) => index + rowSpan > count);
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
    case 'verbatim':
      return each.html;
    case 'note':
      return tag('sup', '', attribute('data-note', each.label));
    case 'image':
      return `<img src=${quoteAttribute(each.src)} alt=${quoteAttribute(each.alt)}${titled(each.title)}>`;
    case 'link':
      return tag('a', inlines(each.children), ` href=${quoteAttribute(each.href)}${titled(each.title)}`);
    default:
      return tag(each.kind, inlines(each.children));
  }
}

/** Not counting those within a list or table, whose own items and cells see to them. */
function mentionsNote(part: Block | Inline): boolean {
  if ('inlines' in part) return part.inlines.some(mentionsNote);
  return 'children' in part ? part.children.some(mentionsNote) : part.kind === 'note';
}
