import type { Block, Cell, List, Table } from './blocks.ts';
import { markersOf } from './list-markers.ts';
import { writeHtml } from './write-html.ts';
import { writeOneLine, writeParagraph } from './write-inlines.ts';

/** It shows nothing, and ends the block before it. */
export const SEPARATOR = '<!-- -->';
/** Among clauses, a comment of one line would be taken for more of the line above. */
const TIGHT_SEPARATOR = '<!--\n-->';

const isNumbered = (block?: Block) => block?.kind === 'list' && block.numbering !== null;

/** Without something between them, the second list would go on from the first. */
const wouldJoin = (first: Block | undefined, second: Block) =>
  first?.kind === 'list' && second.kind === 'list' && isNumbered(first) === isNumbered(second);

export const writeBlocks = (blocks: Block[]): string => join(blocks.map(written), '\n\n', wouldJoin);

export const writeNote = (label: number | string, blocks: Block[]): string =>
  hang(`[^${label}]: `, writeBlocks(blocks), 4);

const written = (block: Block) => ({ block, text: writeBlock(block) });
type Written = ReturnType<typeof written>;

const join = (parts: Written[], between: string, needsSeparator: typeof wouldJoin) =>
  parts
    .flatMap(({ block, text }, index) =>
      needsSeparator(parts[index - 1]?.block, block) ? [between === '\n' ? TIGHT_SEPARATOR : SEPARATOR, text] : [text],
    )
    .join(between);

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
      return `${fence}${block.language ?? ''}\n${block.text && `${block.text}\n`}${fence}`;
    }
    case 'rule':
      return '***';
    case 'comment':
      return `<!--${block.text}-->`;
    case 'group':
      return writeHtml(block, writeBlocks);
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
  if (!markers || list.needsHtml || list.items.some(([first]) => !first || isNumbered(first))) return undefined;
  const items = list.items.map((item) => item.map(written));
  const isTight = list.isLoose === undefined ? list.items.every(isSimple) : !list.isLoose && items.every(canBeTight);
  const between = isTight ? '\n' : '\n\n';
  const write = (item: Written[]) => join(item, between, isTight ? wouldRunOn : wouldJoin);
  return items.map((item, index) => hang(markers[index] ?? '', boxOf(list.ticks?.[index]) + write(item))).join(between);
}

const boxOf = (tick?: boolean) => (tick === undefined ? '' : tick ? '[x] ' : '[ ] ');

const isSimple = ([first, second, third]: Block[]) =>
  first?.kind === 'paragraph' && !third && (!second || canFollowText(second));

/** Only a blank line parts two paragraphs, or ends HTML. */
function canBeTight(item: Written[]): boolean {
  const shown = item.filter(({ block }) => block.kind !== 'comment');
  const isHtml = ({ block, text }: Written) =>
    text[0] === '<' && block.kind !== 'paragraph' && block.kind !== 'comment';
  const areParagraphs = (...pair: (Written | undefined)[]) => pair.every((each) => each?.block.kind === 'paragraph');
  return !item.slice(0, -1).some(isHtml) && !shown.some((each, index) => areParagraphs(each, shown[index + 1]));
}

const STANDS_ALONE = ['preformatted', 'heading', 'rule', 'comment'];

function wouldRunOn(first: Block | undefined, second: Block): boolean {
  if (first?.kind === 'list' && second.kind === 'comment') return true;
  if (!first || STANDS_ALONE.includes(first.kind) || STANDS_ALONE.includes(second.kind)) return false;
  return first.kind !== 'paragraph' || !(second.kind === 'quote' || canFollowText(second));
}

/** Other lists would be taken for more of the paragraph above, but for a blank line. */
const canFollowText = (block: Block) => block.kind === 'list' && (!block.numbering || block.start === 1);

function writePipeTable({ rows, caption, parts, needsHtml }: Table): string | undefined {
  const [head = [], ...body] = rows;
  const fits = ({ blocks: [first, second], colSpan, rowSpan }: Cell) =>
    colSpan === 1 && rowSpan === 1 && !second && (!first || first.kind === 'paragraph');
  const suffices = rows.every(
    (row) => row.length === head.length && row.every((cell) => fits(cell) && cell.isHeader === (row === head)),
  );
  if (!suffices || caption || parts || needsHtml) return undefined;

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
