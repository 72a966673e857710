import { type DocumentElement, type DocumentNode, textOf } from '../../documents/document-tree.ts';
import { delimited } from '../../documents/numerals.ts';
import { CELL_PADDING, fitColumns } from './column-widths.ts';
import { anchorFor, composeLine, isInline, isNoteMark, plainTextOf, type Setting } from './compose-inline.ts';
import { inParagraphs } from './paragraphs.ts';
import type { Cell, Part } from './parts.ts';
import { elementsIn, gridOf } from './table-grid.ts';
import { directionOf, drawable, oneLine, widthOf, wrappable } from './words.ts';

/** Typst gives up on deeper nesting, and the page has no room for it. What lies deeper is set as paragraphs. */
const MAX_DEPTH = 8;
const INDENT = 22;
/** The share of a definition list's width that its terms take. sheet.typ has the same. */
const TERM_SHARE = 0.27;
/** In lines. A taller header would crowd out the rows on every page. */
const TALLEST_REPEATED_HEADER = 12;
const TALLEST_UNBROKEN_CELL = 8;

/** Whether its height can be told from the length of its text. */
const isPlain = (node: DocumentNode): boolean =>
  typeof node === 'string' || (isInline(node) && !['br', 'img'].includes(node.tag) && node.children.every(isPlain));

export function composeBlocks(nodes: DocumentNode[], setting: Setting): Part[] {
  const parts: Part[][] = [];
  let run: DocumentNode[] = [];
  for (const node of nodes) {
    if (typeof node === 'string' || isInline(node)) {
      run.push(node);
    } else if (node !== setting.references.notesSection) {
      parts.push(composeParagraph(run, setting), composeBlock(node, setting));
      run = [];
    }
  }
  return [...parts.flat(), ...composeParagraph(run, setting)];
}

/** For a cell, an item or a note. A lone paragraph needs no wrapping there. */
export function composeContent(nodes: DocumentNode[], setting: Setting): Part[] {
  const parts = composeBlocks(nodes, setting);
  const [only] = parts;
  return parts.length === 1 && typeof only === 'object' && only.is === 'paragraph' ? only.body : parts;
}

function inOwnDirection(nodes: DocumentNode[], setting: Setting, compose: (setting: Setting) => Part[]): Part[] {
  const direction = directionOf(plainTextOf(nodes), setting.direction);
  if (direction === setting.direction) return compose(setting);
  return [{ is: 'turned', direction, body: compose({ ...setting, direction }) }];
}

function composeParagraph(nodes: DocumentNode[], around: Setting): Part[] {
  if (nodes.length === 0) return [];
  return inOwnDirection(nodes, around, (setting) => {
    return inParagraphs(composeLine(nodes, setting));
  });
}

function composeBlock(element: DocumentElement, around: Setting): Part[] {
  const { tag, children } = element;
  if (/^h\d$/.test(tag)) return inOwnDirection(children, around, (setting) => composeHeading(element, setting));
  const anchor = anchorFor(element, around);
  if (tag === 'hr') return [...anchor, { is: 'rule' }];
  if (tag === 'pre') return [...anchor, composeVerbatim(element, around)];
  const compose = around.depth < MAX_DEPTH && CONTAINERS[tag];
  if (!compose) return [...anchor, ...composeBlocks(children, around)];
  const inside = { ...around, depth: around.depth + 1 };
  return [...anchor, ...inOwnDirection(children, inside, (setting) => compose(element, setting))];
}

const indented = (setting: Setting): Setting => ({ ...setting, room: Math.max(setting.room - INDENT, INDENT) });

const CONTAINERS: Record<string, (element: DocumentElement, setting: Setting) => Part[]> = {
  blockquote: ({ children }, setting) => [{ is: 'quote', body: composeBlocks(children, indented(setting)) }],
  ul: (list, setting) => [{ is: 'bullets', items: composeItems(list, setting) }],
  ol(list, setting) {
    const { type = '1', start = 1, delimiter } = list.attributes ?? {};
    const first = Math.min(Math.max(start, 0), 999_999_999);
    const pattern = delimited(first > 4000 ? '1' : type, delimiter);
    return [{ is: 'numbered', pattern, start: first, items: composeItems(list, setting) }];
  },
  dl: composeDefinitions,
  table: composeTable,
};

function composeItems({ children }: DocumentElement, setting: Setting): Part[][] {
  const items: DocumentNode[][] = [];
  for (const child of children) {
    const last = items.at(-1);
    // HTML often has a nested list beside its item, rather than in it.
    if (last && (typeof child === 'string' || child.tag !== 'li')) last.push(child);
    else items.push([child]);
  }
  return items.map((item) => composeContent(item, indented(setting)));
}

/** A tagged PDF may neither skip a level nor have an empty heading. */
function composeHeading(heading: DocumentElement, setting: Setting): Part[] {
  const anchor = anchorFor(heading, setting);
  if (drawable(textOf(heading)).trim() === '') return [...anchor, ...composeBlocks(heading.children, setting)];
  const { openHeadings } = setting;
  const given = Number(heading.tag[1]);
  while ((openHeadings.at(-1) ?? 0) >= given) openHeadings.pop();
  const level = openHeadings.push(given);
  const body = composeLine(heading.children, { ...setting, size: setting.size * 1.5 });
  const entry = oneLine(plainTextOf(heading.children.filter((node) => !isNoteMark(node, setting))));
  return [{ is: 'heading', level, entry, body: [...body, ...anchor] }];
}

function composeVerbatim(element: DocumentElement, { room, size }: Setting): Part {
  const lines = drawable(textOf(element)).trimEnd().split(/\r?\n/);
  // Spaces that align would otherwise be dropped at the start of a line.
  const kept = (line: string) =>
    line.replaceAll('\t', '    ').replace(/^ +/, (spaces) => '\u00a0'.repeat(spaces.length));
  const body = lines.flatMap((line): Part[] => [{ is: 'break' }, ...wrappable(kept(line), (room - INDENT) / size)]);
  return { is: 'verbatim', body: inParagraphs(body.slice(1)) };
}

function composeDefinitions({ children }: DocumentElement, setting: Setting): Part[] {
  const entries = children.flatMap((child) =>
    typeof child !== 'string' && child.tag === 'div' ? child.children : child,
  );
  const rows: [DocumentNode[], DocumentNode[]][] = [];
  for (const entry of entries) {
    const isTerm = typeof entry !== 'string' && entry.tag === 'dt';
    if (isTerm || rows.length === 0) rows.push([[], []]);
    rows.at(-1)?.[isTerm ? 0 : 1].push(entry);
  }
  const within = (share: number) => ({ ...setting, room: setting.room * share - setting.size });
  return [
    {
      is: 'definitions',
      rows: rows.map(([term, meaning]) => [
        composeContent(term, within(TERM_SHARE)),
        composeContent(meaning, within(1 - TERM_SHARE)),
      ]),
    },
  ];
}

function composeTable(table: DocumentElement, setting: Setting): Part[] {
  const captions = elementsIn(table.children, 'caption').map(
    ({ children }): Part => ({ is: 'caption', body: composeContent(children, setting) }),
  );
  const grid = gridOf(table);
  if (grid.cells.length === 0) return captions;
  const { widths, size } = fitColumns(grid, setting.room);
  let headerLines = 0;
  const cells = grid.cells.map(({ element, ...place }): Cell => {
    const width = widths.slice(place.x, place.x + place.columns).reduce((total, each) => total + each);
    const room = Math.max(width - CELL_PADDING * size, size);
    const lines = (widthOf(textOf(element)) * size) / room;
    if (place.y < grid.headRows) headerLines = Math.max(headerLines, place.y + lines);
    const isHeading = element.tag === 'th';
    const within = { ...setting, room, size: isHeading ? size * 1.08 : size };
    const body = [...anchorFor(element, setting), ...composeContent(element.children, within)];
    const breakable = place.rows > 1 || lines > TALLEST_UNBROKEN_CELL || !element.children.every(isPlain);
    return { ...place, body, align: element.attributes?.align ?? 'start', isHeading, breakable };
  });
  const head = cells.filter(({ y }) => y < grid.headRows);
  const repeats = headerLines <= TALLEST_REPEATED_HEADER;
  return [...captions, { is: 'table', widths, size, repeats, head, cells: cells.slice(head.length) }];
}
