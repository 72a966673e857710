import type { Node } from '@tiptap/pm/model';
import type { Element } from 'hast';
import { isElement } from '../../conversion/html-tree.ts';
import { usualParts } from '../../conversion/markdown/write-html.ts';
import { tooIntricate } from '../../documents/too-intricate.ts';
import { documentSchema } from '../schema.ts';

const MAX_PLACES = 200_000;

interface Cell {
  element: Element;
  isHeader: boolean;
  colSpan: number;
  rowSpan: number;
}

const childrenOf = (parent: Element, tags: RegExp) =>
  parent.children.filter(isElement).filter(({ tagName }) => tags.test(tagName));

const spanOf = (given: unknown, most: number) => Math.min(Math.max(Math.trunc(Number(given)) || 1, 1), most);

/** A caption, if there is one, and a table that the editor finds nothing to mend in. */
export function readTable(table: Element, readPart: (part: Element) => Node[]): Node[] {
  const captions = childrenOf(table, /^caption$/).flatMap(readPart);
  const last = captions.at(-1);
  const rows = childrenOf(table, /^t(head|body|foot)$/).flatMap((part) =>
    childrenOf(part, /^tr$/).map((row, index, all) => ({
      part: part.tagName,
      cells: childrenOf(row, /^t[dh]$/).map((element) => ({
        element,
        isHeader: element.tagName === 'th',
        colSpan: spanOf(element.properties.colSpan, 1000),
        rowSpan: spanOf(element.properties.rowSpan, all.length - index),
      })),
    })),
  );
  const cells = rows.map((row) => row.cells);
  if (cells.every((row) => row.length === 0)) return captions;

  const [usual, missing] = [usualParts(cells), countMissing(cells)];
  const isUsual = rows.length === 1 ? isUsualAlone(rows[0]) : rows.every(({ part }, index) => part === usual[index]);
  const filler = documentSchema.node('tableCell', { filler: true }, documentSchema.node('paragraph'));
  const content = rows.map(({ part, cells }, index) =>
    documentSchema.node('tableRow', { part: isUsual ? null : part }, [
      ...cells.map((cell) => cellNode(cell, readPart(cell.element))),
      ...Array<Node>(missing[index] ?? 0).fill(filler),
    ]),
  );
  if (last?.type.name === 'paragraph') captions.splice(-1, 1, documentSchema.node('tableCaption', null, last.content));
  return [...captions, documentSchema.node('table', null, content)];
}

/** Markdown's table of one row is all head. */
const isUsualAlone = (row?: { part: string; cells: Cell[] }) =>
  row?.part === (row?.cells.every(({ isHeader }) => isHeader) ? 'thead' : 'tbody');

function cellNode({ element, isHeader, colSpan, rowSpan }: Cell, blocks: Node[]): Node {
  const { align } = element.properties;
  const attributes = {
    colspan: colSpan,
    rowspan: rowSpan,
    align: align === 'center' || align === 'right' ? align : null,
  };
  return documentSchema.node(isHeader ? 'tableHeader' : 'tableCell', attributes, blocks);
}

/** How many cells each row is short of the longest. A cell that would overlap one from above is narrowed. */
function countMissing(rows: Cell[][]): number[] {
  const takenUntil: number[] = [];
  const taken = rows.map((row, index) => {
    const isTaken = (column: number) => (takenUntil[column] ?? 0) > index;
    let column = 0;
    for (const cell of row) {
      while (isTaken(column)) column++;
      const start = column;
      while (column < start + cell.colSpan && !isTaken(column)) takenUntil[column++] = index + cell.rowSpan;
      cell.colSpan = column - start;
      if (takenUntil.length * rows.length > MAX_PLACES)
        throw tooIntricate('A table has over 200,000 rows times columns.');
    }
    return takenUntil.filter((until) => until > index).length;
  });
  return taken.map((count) => takenUntil.length - count);
}
