import type { Properties } from 'hast';
import type { Blockquote, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Grid, GridCell } from './grid-table.ts';
import { splitIndent } from './source-line.ts';

/** Markdown's own table cells hold no blocks, so a node that does is given the HTML name. */
const element = (hName: string, children: RootContent[], hProperties: Properties = {}): Blockquote => ({
  type: 'blockquote',
  children: children as Blockquote['children'],
  data: { hName, hProperties },
});

const isEmpty = (row: GridCell[]) => row.every(({ lines }) => lines.join('') === '');

/** A grid table that begins on `line`, with each cell read by `parse`. */
export function gridNode({ rows, headerRows, aligns }: Grid, line: number, parse: (markdown: string) => Root) {
  function cellNode(tag: string, { lines, offset, column, colSpan, rowSpan }: GridCell) {
    const { children } = movedDown(parse(unindented(lines)), line + offset - 1);
    const [only] = children;
    const content = children.length === 1 && only?.type === 'paragraph' ? only.children : children;
    // Unlike a quotation, this node puts no line breaks between its children.
    const cell = { ...element(tag, content, { colSpan, rowSpan, align: aligns[column] }), type: 'emphasis' };
    return cell as RootContent;
  }
  function part(name: string, tag: string, within: GridCell[][]) {
    const cellsOf = (row: GridCell[]) => row.map((cell) => cellNode(tag, cell));
    const drawn = within.map((row) => element('tr', cellsOf(row)));
    return drawn.length > 0 ? [element(name, drawn)] : [];
  }

  // Empty rows that alternate with filled ones are spacing. Those of a blank form are there to be filled in.
  const all = rows.slice(headerRows);
  const isMerged = all.some((row) => row.some(({ rowSpan }) => rowSpan > 1));
  const isSpaced = !isMerged && all.length > 2 && all.every((row, index) => isEmpty(row) === (index % 2 === 1));
  const body = isSpaced ? all.filter((row) => !isEmpty(row)) : all;
  return element('table', [...part('thead', 'th', rows.slice(0, headerRows)), ...part('tbody', 'td', body)]);
}

/** Lets a cell refer to the footnotes and link definitions of the text around it. */
export function withReferencesTo(text: Root, parse: (markdown: string) => Root) {
  const defined = new Set(
    text.children.flatMap((node) => {
      if (node.type === 'definition') return `[${node.identifier}]`;
      return node.type === 'footnoteDefinition' ? `[^${node.identifier}]` : [];
    }),
  );
  return (cell: string): Root => {
    const used = new Set(cell.toLowerCase().match(/\[[^[\]]+\]/g));
    const standIns = [...used].filter((label) => defined.has(label)).map((label) => `${label}: x`);
    const tree = parse([cell, ...standIns].join('\n\n'));
    const lastLine = cell.split('\n').length;
    return { ...tree, children: tree.children.filter(({ position }) => (position?.start.line ?? 0) <= lastLine) };
  };
}

/** Text that is centred in its cell must not turn into code. */
function unindented(lines: string[]): string {
  const split = lines.map((line) => splitIndent(line));
  const margin = split.find(({ text }) => text !== '')?.indent ?? 0;
  return split.map(({ indent, text }) => ' '.repeat(Math.max(indent - margin, 0)) + text).join('\n');
}

function movedDown(tree: Root, lines: number): Root {
  visit(tree, (node) => {
    if (!node.position) return;
    const { start, end } = node.position;
    node.position = { start: { ...start, line: start.line + lines }, end: { ...end, line: end.line + lines } };
  });
  return tree;
}
