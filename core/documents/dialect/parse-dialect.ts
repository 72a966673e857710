import type { Parents, Root, RootContent } from 'mdast';
import { MAX_NESTING, nestedTooDeeply } from '../too-intricate.ts';
import { gridNode, withReferencesTo } from './grid-nodes.ts';
import { newAllowance } from './grid-table.ts';
import { splitByNumbering } from './number-lists.ts';
import { type Rewritten, rewriteLines } from './rewrite-lines.ts';
import { withPlainLinks } from './site-links.ts';

type Parse = (commonMark: string) => Root;

const isStandIn = ({ markers, grid }: Rewritten) => grid !== undefined || markers?.some((each) => each.isLettered);

/** CommonMark with Pandoc's lettered lists and grid tables. Nodes keep their lines, but not their columns or offsets. */
export function parseDialect(markdown: string, parse: Parse, allowance = newAllowance(), depth = 0): Root {
  if (depth > MAX_NESTING) throw nestedTooDeeply();
  const source = markdown.split(/\r\n?|\n/);
  let lines = rewriteLines(source, allowance).map(withPlainLinks);
  if (!lines.some((line) => line.isMended || isStandIn(line))) return parse(markdown);

  // Where the parser takes a rewritten line for something else, readers must get that line as it was typed.
  for (let attempt = 0; attempt < 2; attempt++) {
    const tree = parse(lines.map(({ text }) => text).join('\n'));
    const left = lines.map((line) => ({ ...line, markers: line.markers?.slice() }));
    const parseCell = withReferencesTo(tree, (cell) => parseDialect(cell, parse, allowance, depth + 1));
    restore(tree, left, parseCell);
    if (!left.some(isStandIn)) return tree;
    let until = 0;
    lines = lines.map((line, index) => {
      const missed = left[index];
      if (missed && isStandIn(missed)) until = index + (missed.grid?.height ?? 1);
      return index < until ? { text: source[index] ?? '' } : line;
    });
  }
  return parse(markdown);
}

/** Puts back what the lines stood in for, taking each marker and grid out of `lines` as it is used. */
function restore(parent: Parents, lines: Rewritten[], parseCell: Parse): void {
  const lineOf = (node: RootContent) => node.position?.start.line ?? 0;
  parent.children = parent.children.flatMap((node): RootContent[] => {
    const line = lines[lineOf(node) - 1];
    if (node.type === 'html' && line?.grid) {
      const table = gridNode(line.grid, lineOf(node), parseCell);
      line.grid = undefined;
      return [{ ...table, position: node.position }];
    }
    const isOrdered = node.type === 'list' && node.ordered;
    const markers = isOrdered ? node.children.map((item) => lines[lineOf(item) - 1]?.markers?.shift()) : [];
    if ('children' in node && node.type !== 'paragraph') restore(node, lines, parseCell);
    return isOrdered && markers.some((marker) => marker?.isLettered) ? splitByNumbering(node, markers) : [node];
  }) as Parents['children'];
}
