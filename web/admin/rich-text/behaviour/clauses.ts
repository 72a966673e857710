import { type Command, Extension, findParentNode, wrappingInputRule } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { wrapInList } from '@tiptap/pm/schema-list';

export interface Numbering {
  type: 'a' | 'A' | 'i' | 'I' | null;
  delimiter: ')' | '()' | null;
}

/** The innermost list that holds the caret. */
export const listAround = findParentNode(({ type }) => type.name === 'orderedList' || type.name === 'bulletList');

export const hasNumbering = (list: Node | undefined, { type, delimiter }: Numbering): boolean =>
  list?.type.name === 'orderedList' && list.attrs.type === type && list.attrs.delimiter === delimiter;

/** Numbers the paragraphs or the list at the caret so, and takes the numbers off one that already is. */
export const toggleNumbering =
  (numbering: Numbering): Command =>
  ({ state, tr, dispatch, commands }) => {
    const { orderedList } = state.schema.nodes;
    const list = listAround(tr.selection);
    if (!orderedList) return false;
    if (!list) return wrapInList(orderedList, numbering)(state, dispatch);
    if (hasNumbering(list.node, numbering)) return commands.liftListItem('listItem');
    if (dispatch) tr.setNodeMarkup(list.pos, orderedList, { ...list.node.attrs, ...numbering });
    return true;
  };

export const startAt =
  (start: number): Command =>
  ({ tr }) => {
    const list = listAround(tr.selection);
    if (list?.node.type.name !== 'orderedList') return false;
    tr.setNodeAttribute(list.pos, 'start', start);
    return true;
  };

const LEVEL_BELOW = { 1: 'a', a: 'i', i: 'A', A: null, I: 'A' } as const;

/** A new level of clauses is numbered unlike the one above it: 1, then a, then i. */
export const indent: Command = ({ tr, dispatch, commands }) => {
  const outer = listAround(tr.selection)?.node;
  if (!outer || !commands.sinkListItem('listItem')) return false;
  const inner = listAround(tr.selection);
  if (dispatch && outer.type.name === 'orderedList' && inner && tr.selection.$from.index(inner.depth) === 0) {
    const type = LEVEL_BELOW[(outer.attrs.type as Numbering['type']) ?? 1];
    tr.setNodeMarkup(inner.pos, null, { type, delimiter: type && outer.attrs.delimiter });
  }
  return true;
};

/** Typing "a. ", "i) " or "(1) " starts a list. A capital does not, since it may be someone's initial. */
export const TypedClauses = Extension.create({
  name: 'typedClauses',
  addInputRules() {
    const type = this.editor.schema.nodes.orderedList;
    if (!type) return [];
    const getAttributes = ([marker = '']: string[]) => ({
      type: /[ai]/.exec(marker)?.[0] ?? null,
      delimiter: marker.replace(/[^()]/g, '') || null,
    });
    return [wrappingInputRule({ find: /^(?:[ai][.)]|\([ai1]\))\s$/, type, getAttributes, joinPredicate: () => false })];
  },
});
