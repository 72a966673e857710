import { Node } from '@tiptap/core';
import { Table, TableCell, TableHeader, TableRow } from '@tiptap/extension-table';
import { flagAttribute, stringAttribute } from './attributes.ts';

/** The editor needs rows of one length. A cell that only makes up for a short row is not written while it is empty. */
const filler = flagAttribute('filler', 'data-filler');

/** Not as a style, which the content security policy strips from what is pasted. */
const align = stringAttribute('align', 'align', { allowed: /^(center|right)$/ });

/** A table holds nothing but rows, so its caption is the block before it. Anywhere else it is a paragraph. */
const TableCaption = Node.create({
  name: 'tableCaption',
  group: 'block',
  content: 'inline*',
  defining: true,
  parseHTML: () => [{ tag: 'p[data-caption]', priority: 60 }],
  renderHTML: () => ['p', { 'data-caption': '' }, 0],
});

export const TABLE_NODES = [
  // Markdown has no widths for columns.
  Table.extend({ renderHTML: () => ['table', ['tbody', 0]] }),
  // Null leaves it to the cells: the leading rows of header cells are the table's head.
  TableRow.extend({ addAttributes: () => stringAttribute('part', 'data-part', { allowed: /^t(head|body|foot)$/ }) }),
  TableHeader.extend({
    addAttributes() {
      return { ...this.parent?.(), ...align };
    },
  }),
  TableCell.extend({
    addAttributes() {
      return { ...this.parent?.(), ...align, ...filler };
    },
  }),
  TableCaption,
];
