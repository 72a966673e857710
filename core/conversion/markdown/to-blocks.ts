import type { Element, RootContent } from 'hast';
import type { RichText } from '../extraction.ts';
import { isElement, isHeadingElement } from '../html-tree.ts';
import type { Block, Cell, Inline, Leaf, List, Style } from './blocks.ts';
import { findLinkTargets } from './link-targets.ts';
import { type Mark, nestRuns, type Run, withoutUniformBold } from './nest-runs.ts';

const STYLES = new Map<string, Style>([
  ...(['strong', 'em', 'del', 'u', 'ins', 'mark', 'sub', 'sup', 'kbd'] as const).map((tag) => [tag, tag] as const),
  ...(['b', 'dt', 'summary'] as const).map((tag) => [tag, 'strong'] as const),
  ...(['i', 'cite', 'dfn', 'var'] as const).map((tag) => [tag, 'em'] as const),
  ...(['s', 'strike'] as const).map((tag) => [tag, 'del'] as const),
]);
const PARAGRAPH_LIKE =
  /^(p|div|section|article|main|aside|header|footer|nav|address|center|figure|figcaption|caption|details|summary|d[ltd]|li|t[rdh]|form|fieldset|legend)$/;
const NUMBERINGS = ['a', 'A', 'i', 'I'] as const;
const MAX_SPAN = 1000;

interface Setting {
  marks: Mark[];
  isCode?: boolean;
}

/** The notes come in the order of their first mention. One that nothing mentions ends the text. */
export function toBlocks({ body, notes }: RichText): { blocks: Block[]; notes: Block[][] } {
  const { anchors, addressOf } = findLinkTargets([body, ...notes.map((note) => note.body)]);
  const noteBodies = new Map(notes.map((note) => [note.id, note.body]));
  const labels = new Map<string, number>();
  /** They wait for the next paragraph or heading, which they open. */
  const waitingAnchors: Inline[] = [];

  function blocksOf(nodes: RootContent[], outer: Setting = { marks: [] }): Block[] {
    const blocks: Block[] = [];
    let runs: Run[] = [];

    function endParagraph(): void {
      const inlines = nestRuns(runs);
      if (inlines.length > 0) blocks.push({ kind: 'paragraph', inlines: [...waitingAnchors.splice(0), ...inlines] });
      runs = [];
    }

    function take(node: RootContent, setting: Setting): void {
      if (node.type === 'text')
        runs.push({ leaf: { kind: setting.isCode ? 'code' : 'text', text: node.value }, marks: setting.marks });
      if (!isElement(node)) return;
      const reader = isHeadingElement(node) ? readHeading : readers.get(node.tagName);
      const isBlock = reader !== undefined || PARAGRAPH_LIKE.test(node.tagName);
      if (isBlock) endParagraph();
      noteAnchor(node);
      const leaf = leafOf(node);
      if (reader) for (const block of reader(node, setting)) append(blocks, block);
      else if (leaf)
        runs.push({ leaf, marks: leaf.kind === 'note' ? setting.marks.filter(isEmphasis) : setting.marks });
      else {
        const inner = within(node, setting);
        for (const child of node.children) take(child, inner);
      }
      if (isBlock) endParagraph();
    }

    for (const node of nodes) take(node, outer);
    endParagraph();
    return blocks;
  }

  function noteAnchor(element: Element): void {
    const id = anchors.get(element);
    if (id) waitingAnchors.push({ kind: 'anchor', id });
  }

  function leafOf({ tagName, properties: { src, alt = '', dataNote, type, checked } }: Element): Leaf | undefined {
    if (tagName === 'br') return { kind: 'break' };
    if (tagName === 'img' && src) return { kind: 'image', src: String(src), alt: String(alt).replace(/\s+/g, ' ') };
    if (tagName === 'input' && type === 'checkbox') return { kind: 'text', text: checked ? '☑' : '☐' };
    const id = String(dataNote);
    if (dataNote === undefined || !noteBodies.has(id)) return undefined;
    const label = labels.get(id) ?? labels.size + 1;
    labels.set(id, label);
    return { kind: 'note', label };
  }

  function within({ tagName, properties: { href } }: Element, setting: Setting): Setting {
    if (/^(code|tt|samp)$/.test(tagName)) return { ...setting, isCode: true };
    if (tagName === 'a' && href)
      return { ...setting, marks: [...setting.marks.filter((mark) => mark[0] !== '@'), `@${addressOf(String(href))}`] };
    const style = STYLES.get(tagName);
    return style && !setting.marks.includes(style) ? { ...setting, marks: [...setting.marks, style] } : setting;
  }

  function readHeading(heading: Element, setting: Setting): Block[] {
    const [first, ...rest] = blocksOf(heading.children, setting);
    if (first?.kind !== 'paragraph') return first ? [first, ...rest] : [];
    return [
      { kind: 'heading', level: Number(heading.tagName[1]), inlines: withoutUniformBold(first.inlines) },
      ...rest,
    ];
  }

  function readList(
    { tagName, properties: { type, start, dataDelimiter }, children }: Element,
    setting: Setting,
  ): Block[] {
    const items: Block[][] = [];
    for (const child of children) {
      const blocks = blocksOf([child], setting);
      const isItem = isElement(child) && child.tagName === 'li';
      const last = items.at(-1);
      // Editors put a sublist beside the item that it belongs to.
      if (last && !isItem) for (const block of blocks) append(last, block);
      else if (blocks.length > 0 || (isItem && tagName === 'ol')) items.push(blocks);
    }
    if (items.every((item) => item.length === 0)) return [];
    const numbering = tagName === 'ol' ? (NUMBERINGS.find((each) => each === type) ?? '1') : null;
    const delimiter = numbering && (dataDelimiter === ')' || dataDelimiter === '()') ? dataDelimiter : undefined;
    return [
      { kind: 'list', numbering, delimiter, start: /^-?\d{1,8}$/.test(String(start)) ? Number(start) : 1, items },
    ];
  }

  function readTable(table: Element, setting: Setting): Block[] {
    const parts = table.children
      .filter(isElement)
      .flatMap((part) => (/^t(head|body|foot)$/.test(part.tagName) ? part.children.filter(isElement) : [part]));
    const caption = blocksOf(
      parts.filter(({ tagName }) => tagName !== 'tr'),
      setting,
    );
    const rows = parts
      .filter(({ tagName }) => tagName === 'tr')
      .map((row) => {
        noteAnchor(row);
        return row.children.filter(isElement).map((cell) => readCell(cell, setting));
      });
    return rows.some((row) => row.some(({ blocks }) => blocks.length > 0))
      ? [...caption, { kind: 'table', rows }]
      : caption;
  }

  function readCell(cell: Element, setting: Setting): Cell {
    const { colSpan, rowSpan, align } = cell.properties;
    const isHeader = cell.tagName === 'th';
    const blocks = blocksOf([cell], setting).map((block) =>
      isHeader && block.kind === 'paragraph' ? { ...block, inlines: withoutUniformBold(block.inlines) } : block,
    );
    const aligned = align === 'center' || align === 'right' ? align : undefined;
    return { blocks, isHeader, colSpan: spanOf(colSpan), rowSpan: spanOf(rowSpan), align: aligned };
  }

  function readQuote({ children }: Element, setting: Setting): Block[] {
    const blocks = blocksOf(children, setting);
    return blocks.length > 0 ? [{ kind: 'quote', blocks }] : [];
  }

  const readers = new Map<string, (element: Element, setting: Setting) => Block[]>([
    ['ul', readList],
    ['ol', readList],
    ['table', readTable],
    ['blockquote', readQuote],
    ['pre', readPreformatted],
    ['hr', () => [{ kind: 'rule' }]],
  ]);

  const blocks = blocksOf(body.children);
  const mentioned: Block[][] = [];
  const readMentioned = () => {
    for (const [id, label] of labels) mentioned[label - 1] ??= blocksOf(noteBodies.get(id)?.children ?? []);
  };
  readMentioned();
  for (const note of notes) if (!labels.has(note.id)) blocks.push(...blocksOf(note.body.children));
  readMentioned();
  return { blocks, notes: mentioned };
}

const isEmphasis = (mark: Mark) => mark === 'strong' || mark === 'em';

const spanOf = (given: unknown) => Math.min(Math.max(Math.trunc(Number(given)) || 1, 1), MAX_SPAN);

const continues = (list: List, next: List) =>
  list.numbering === next.numbering &&
  list.delimiter === next.delimiter &&
  (!list.numbering || next.start === list.start + list.items.length);

function append(blocks: Block[], block: Block): void {
  const last = blocks.at(-1);
  if (last?.kind === 'list' && block.kind === 'list' && continues(last, block))
    for (const item of block.items) last.items.push(item);
  else blocks.push(block);
}

function readPreformatted(element: Element): Block[] {
  const textOf = (node: RootContent): string => {
    if (!isElement(node)) return node.type === 'text' ? node.value : '';
    return node.tagName === 'br' ? '\n' : node.children.map(textOf).join('');
  };
  const text = textOf(element)
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]/gu, '')
    .replace(/^\n+/, '')
    .trimEnd();
  return text === '' ? [] : [{ kind: 'preformatted', text }];
}
