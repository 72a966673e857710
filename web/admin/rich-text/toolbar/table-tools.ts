import type { Command, Editor } from '@tiptap/core';
import {
  CellSelection,
  isInTable,
  mergeCells,
  nextCell,
  rowIsHeader,
  selectedRect,
  selectionCell,
} from '@tiptap/pm/tables';
import type { Tool } from './tool.ts';

const inTable = ({ state }: Editor) => isInTable(state);

/** Needs no selection of cells, which is hard to make by touch. */
const mergeWithNext =
  (axis: 'horiz' | 'vert'): Command =>
  ({ state, dispatch }) => {
    const cell = isInTable(state) ? selectionCell(state) : null;
    const next = cell && nextCell(cell, axis, 1);
    if (!cell || !next) return false;
    const both = Object.create(state, { selection: { value: new CellSelection(cell, next) } });
    return mergeCells(both, dispatch);
  };

function hasHeaderRow({ state }: Editor): boolean {
  const rect = isInTable(state) && selectedRect(state);
  return rect && rowIsHeader(rect.map, rect.table, 0);
}

export const TABLE_TOOLS: Tool[][] = [
  [{ label: 'Insert a table…', dialog: 'table', applies: (editor) => !inTable(editor) }],
  [
    { label: 'Add a row above', change: (chain) => chain.addRowBefore() },
    { label: 'Add a row below', keys: 'Mod-Alt-Enter', change: (chain) => chain.addRowAfter() },
    { label: 'Add a column before', change: (chain) => chain.addColumnBefore() },
    { label: 'Add a column after', change: (chain) => chain.addColumnAfter() },
    { label: 'Header row', change: (chain) => chain.toggleHeaderRow(), isOn: hasHeaderRow, applies: inTable },
  ],
  [
    { label: 'Merge the selected cells', keys: 'Mod-Alt-j', change: (chain) => chain.mergeCells() },
    { label: 'Merge with the next cell', change: (chain) => chain.command(mergeWithNext('horiz')) },
    { label: 'Merge with the cell below', change: (chain) => chain.command(mergeWithNext('vert')) },
    { label: 'Split the cell', keys: 'Mod-Alt-k', change: (chain) => chain.splitCell() },
  ],
  [
    { label: 'Delete the row', change: (chain) => chain.deleteRow() },
    { label: 'Delete the column', change: (chain) => chain.deleteColumn() },
    { label: 'Delete the table', change: (chain) => chain.deleteTable() },
  ],
];
