import type { Root } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { cleanLine } from '../text.ts';
import { elementsOf, isElement, isHeadingElement } from './html-tree.ts';

const OPENING_LINES = 30;
const STAMP = /^(?:(?:strictly|highly|private (?:and|&)|company) )?confidential$/i;
const LABEL = /(?:classification|sensitivity):?\s(?:\w+ )?confidential(?:$| [·|])/i;

/** Not in a footer, where many firms print the word on everything. */
export function isMarkedConfidential(body: Root): boolean {
  const all = elementsOf(body).filter(({ tagName }) => /^(p|h\d|tr)$/.test(tagName));
  // A table that lists the classes of information has the word alone in a cell.
  const inRows = new Set(all.filter(({ tagName }) => tagName === 'tr').flatMap((row) => elementsOf(row)));
  const lines = all
    .filter((line) => !inRows.has(line))
    .slice(0, OPENING_LINES)
    // So has a section about them, in its heading.
    .filter((line, index) => index < 2 || !isHeadingElement(line))
    .map((line) => (line.tagName === 'tr' ? line.children.filter(isElement) : [line]))
    .map((cells) => cells.map((cell) => cleanLine(plainText(cell))));
  return lines.some((cells, row) =>
    cells.some((text, column) => {
      // A label stands before its value, or above it in a table of two rows.
      const above = lines[row + 1]?.length === cells.length ? '' : lines[row - 1]?.[column];
      const labels = ['', cells[column - 1], above];
      return (cells.length === 1 && STAMP.test(text)) || labels.some((label = '') => LABEL.test(`${label} ${text}`));
    }),
  );
}
