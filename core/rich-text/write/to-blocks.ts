import type { Node } from '@tiptap/pm/model';
import type { Block, Cell, Inline, List, Table } from '../../conversion/markdown/blocks.ts';
import { CONTAINER_TAG } from '../schema/own-nodes.ts';
import { commentOf, type Setting, toInlines } from './to-inlines.ts';

const NUMBERINGS = ['a', 'A', 'i', 'I'] as const;
const NOTHING: Block = { kind: 'comment', text: ' ' };

const wholeNumber = (given: unknown, least: number, most: number) =>
  Number.isInteger(given) ? Math.min(Math.max(Number(given), least), most) : 1;

export const isCaptionOf = (caption: Node | undefined, table: Node | undefined): boolean =>
  caption?.type.name === 'tableCaption' && table?.type.name === 'table';

/** The editor's blocks as those of the Markdown writer. An empty paragraph is only a place to type, and is left out. */
export function toBlocks(nodes: readonly Node[], setting: Setting): Block[] {
  return nodes.flatMap((node, index): Block[] => {
    const { type, attrs, children } = node;
    switch (type.name) {
      case 'heading':
        return [{ kind: 'heading', level: wholeNumber(attrs.level, 1, 6), inlines: toInlines(node, setting) }];
      case 'blockquote':
        return [{ kind: 'quote', blocks: toBlocks(children, setting) }];
      case 'codeBlock': {
        const text = node.textContent
          .replace(/\r\n?|[\u2028\u2029]/g, '\n')
          .replace(/[^\P{Cc}\n\t]/gu, '')
          .replace(/^[ \t]+$/gm, '');
        return [{ kind: 'preformatted', text, language: String(attrs.language ?? '').replace(/[\s`\\&]/g, '') }];
      }
      case 'horizontalRule':
        return [{ kind: 'rule' }];
      case 'hiddenBlock':
        return [{ kind: 'comment', text: commentOf(node) }];
      case 'container':
        return [
          {
            kind: 'group',
            tag: CONTAINER_TAG.test(attrs.tag) ? attrs.tag : 'div',
            blocks: toBlocks(children, setting),
          },
        ];
      case 'bulletList':
      case 'orderedList':
        return [toList(node, setting)];
      case 'table': {
        const before = nodes[index - 1];
        return [toTable(node, before && isCaptionOf(before, node) ? toInlines(before, setting) : [], setting)];
      }
      default: {
        const inlines = isCaptionOf(node, nodes[index + 1]) ? [] : toInlines(node, setting);
        return inlines.length > 0 ? [{ kind: 'paragraph', inlines }] : [];
      }
    }
  });
}

function toList({ type, attrs, children }: Node, setting: Setting): List {
  const numbering = type.name === 'bulletList' ? null : (NUMBERINGS.find((each) => each === attrs.type) ?? '1');
  const delimiter = attrs.delimiter === ')' || attrs.delimiter === '()' ? attrs.delimiter : undefined;
  const isLoose = attrs.loose === true;
  const made = children.map((item) => toItem(item, isLoose, setting));
  const [items, ticks] = [made.map(({ blocks }) => blocks), made.map(({ tick }) => tick)];
  const [only, second] = items;
  // A list is loose by a blank line within it, so one of a single paragraph needs something to follow that line.
  if (isLoose && !second && only?.length === 1 && only[0]?.kind === 'paragraph') only.push(NOTHING);
  // In a note, an indented letter is not read as a clause.
  const needsHtml = setting.isInNote && numbering !== null && (numbering !== '1' || delimiter !== undefined);
  const start = wholeNumber(attrs.start, -1e8, 1e9 - 1);
  return { kind: 'list', numbering, delimiter, start, items, ticks, isLoose, needsHtml };
}

function toItem({ attrs: { checked }, children }: Node, isLoose: boolean, setting: Setting) {
  // Without a blank line before it, only a list that starts at 1 is read as one.
  const blocks = toBlocks(children, setting).map((block) =>
    block.kind === 'list' && block.start !== 1 && !isLoose ? { ...block, needsHtml: true } : block,
  );
  const [opening, tick] = [blocks[0]?.kind, typeof checked === 'boolean' ? checked : undefined];
  if (opening === 'paragraph') return { blocks, tick };
  if (tick === undefined) return { blocks: opening === 'heading' ? blocks : [NOTHING, ...blocks] };
  // Markdown has no task without words.
  const box: Block = { kind: 'paragraph', inlines: [{ kind: 'text', text: tick ? '☑' : '☐' }] };
  return { blocks: [box, ...blocks] };
}

function toTable({ children }: Node, caption: Inline[], setting: Setting): Table {
  const rows = children.map((row) => {
    const cells = row.children.map((cell) => toCell(cell, setting));
    const isNeeded = ({ blocks, colSpan, rowSpan }: Cell, index: number) =>
      !row.child(index).attrs.filler || blocks.length > 0 || colSpan * rowSpan > 1;
    return cells.slice(0, cells.findLastIndex(isNeeded) + 1);
  });
  // Markdown aligns only whole columns.
  const needsHtml =
    !rows[0]?.[0] || rows.some((row) => row.some(({ align }, column) => align !== rows[0]?.[column]?.align));
  return {
    kind: 'table',
    rows,
    caption: caption.length > 0 ? caption : undefined,
    parts: partsOf(children, rows),
    needsHtml,
  };
}

function toCell({ type, attrs, children }: Node, setting: Setting): Cell {
  return {
    blocks: toBlocks(children, setting),
    isHeader: type.name === 'tableHeader',
    colSpan: wholeNumber(attrs.colspan, 1, 1000),
    rowSpan: wholeNumber(attrs.rowspan, 1, 65_534),
    align: attrs.align === 'center' || attrs.align === 'right' ? attrs.align : undefined,
  };
}

/** A new row joins the part of the row above. Parts are given up if a merged cell has come to reach across them. */
function partsOf(nodes: readonly Node[], rows: Cell[][]): string[] | undefined {
  const given = nodes.map(({ attrs }) => (/^t(head|body|foot)$/.test(attrs.part) ? String(attrs.part) : undefined));
  let current = given.find(Boolean);
  if (!current) return undefined;
  const parts = given.map((part) => {
    current = part ?? current;
    return String(current);
  });
  const isWithin = (row: Cell[], index: number) =>
    row.every(({ rowSpan }) => parts.slice(index, index + rowSpan).every((part) => part === parts[index]));
  return rows.every(isWithin) ? parts : undefined;
}
