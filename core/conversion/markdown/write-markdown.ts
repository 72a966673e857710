import type { RichText } from '../extraction.ts';
import type { Block, Cell, List, Table } from './blocks.ts';
import { markersOf } from './list-markers.ts';
import { toBlocks } from './to-blocks.ts';
import { writeHtml } from './write-html.ts';
import { writeOneLine, writeParagraph } from './write-inlines.ts';

/** Markdown for a person to edit, which `parseMarkdown` reads back as the same text. */
export function writeMarkdown(text: RichText): string {
  const { blocks, notes } = toBlocks(text);
  const definitions = notes.map((note, index) => hang(`[^${index + 1}]: `, writeBlocks(note), 4));
  return `${[writeBlocks(blocks), ...definitions].join('\n\n')}\n`;
}

const isNumbered = (block?: Block) => block?.kind === 'list' && block.numbering !== null;

function writeBlocks(blocks: Block[], between = '\n\n'): string {
  return blocks
    .flatMap((block, index) =>
      // Without something between them, the second list would go on counting from the first.
      isNumbered(block) && isNumbered(blocks[index - 1]) ? ['<!-- -->', writeBlock(block)] : [writeBlock(block)],
    )
    .join(between);
}

function writeBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return writeParagraph(block.inlines);
    case 'heading':
      return `${'#'.repeat(block.level)} ${writeOneLine(block.inlines).replace(/(?<=^| )#+$/, '\\$&')}`;
    case 'quote':
      return writeBlocks(block.blocks).replace(/^.*$/gm, (line) => (line ? `> ${line}` : '>'));
    case 'preformatted': {
      const longest = (block.text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
      const fence = '`'.repeat(longest + 1);
      return `${fence}\n${block.text}\n${fence}`;
    }
    case 'rule':
      return '***';
    case 'list':
      return writeList(block) ?? writeHtml(block, writeBlocks);
    case 'table':
      return writePipeTable(block) ?? writeHtml(block, writeBlocks);
  }
}

const hang = (marker: string, text: string, indent = marker.length) =>
  text === '' ? marker.trimEnd() : marker + text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(indent)}`);

function writeList(list: List): string | undefined {
  const markers = markersOf(list);
  if (!markers || list.items.some(([first]) => !first || isNumbered(first))) return undefined;
  const isTight = list.items.every(
    ([first, second, third]) => first?.kind === 'paragraph' && !third && (!second || canFollowText(second)),
  );
  const between = isTight ? '\n' : '\n\n';
  return list.items.map((item, index) => hang(markers[index] ?? '', writeBlocks(item, between))).join(between);
}

/** Other lists would be taken for more of the paragraph above, but for a blank line. */
const canFollowText = (block: Block) => block.kind === 'list' && (!block.numbering || block.start === 1);

function writePipeTable({ rows }: Table): string | undefined {
  const [head = [], ...body] = rows;
  const fits = ({ blocks: [first, second], colSpan, rowSpan }: Cell) =>
    colSpan === 1 && rowSpan === 1 && !second && (!first || first.kind === 'paragraph');
  const suffices = rows.every(
    (row) => row.length === head.length && row.every((cell) => fits(cell) && cell.isHeader === (row === head)),
  );
  if (!suffices) return undefined;

  const rules = head.map((_, column) => {
    const isAll = (align: Cell['align']) => (body[0] ? body : rows).every((row) => row[column]?.align === align);
    return isAll('center') ? ':-:' : isAll('right') ? '--:' : '---';
  });
  const write = ({ blocks: [only] }: Cell) =>
    only?.kind === 'paragraph' ? writeOneLine(only.inlines).replaceAll('|', '\\|') : '';
  return [head.map(write), rules, ...body.map((row) => row.map(write))]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
