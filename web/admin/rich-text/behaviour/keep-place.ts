import type { Node } from '@tiptap/pm/model';
import { type EditorState, Plugin, TextSelection } from '@tiptap/pm/state';
import { CellSelection, inSameTable, pointsAtCell } from '@tiptap/pm/tables';
import { type ProsemirrorBinding, relativePositionToAbsolutePosition, ySyncPluginKey } from '@tiptap/y-tiptap';
import { getItem } from 'yjs';
import { movePlaces } from '../source/merge-texts.ts';

const spellings = new WeakMap<Node, string>();

/** One character for each position, so that a place in it is a place in the document. */
function spelledOut(node: Node): string {
  const text = spellings.get(node) ?? node.text ?? (node.isLeaf ? '\ufffc' : `\t${inside(node)}\n`);
  spellings.set(node, text);
  return text;
}

const inside = ({ children }: Node) => children.map(spelledOut).join('');

const followWords = (before: Node, after: Node, positions: number[]) =>
  movePlaces(inside(before), inside(after), positions);

/** Yjs knows a place by the letter before it, unless that was typed anew, as when its paragraph is split or restyled. */
function follow(end: 'anchor' | 'head', binding: ProsemirrorBinding, before: EditorState, after: EditorState): number {
  const relative = binding.beforeTransactionSelection?.[end];
  const held = relative?.item ?? relative?.type;
  const isSound = relative && held && !getItem(binding.doc.store, held).deleted;
  const known = isSound
    ? relativePositionToAbsolutePosition(binding.doc, binding.type, relative, binding.mapping)
    : null;
  const position = known ?? followWords(before.doc, after.doc, [before.selection[end]])[0] ?? 0;
  return Math.min(position, after.doc.content.size);
}

function keepCells({ $anchorCell, $headCell }: CellSelection, before: EditorState, { doc, tr }: EditorState) {
  const [$anchor, $head] = followWords(before.doc, doc, [$anchorCell.pos, $headCell.pos]).map((at) => doc.resolve(at));
  const areCells = $anchor && $head && pointsAtCell($anchor) && pointsAtCell($head) && inSameTable($anchor, $head);
  return areCells ? tr.setSelection(new CellSelection($anchor, $head)) : null;
}

/**
 * Keeps one's caret among the same words while others edit. The binding alone guesses by the paragraph's text, which
 * fails just when someone changes that paragraph. It also forgets selected cells, and a Bold that was just pressed.
 */
export const keepPlace = () =>
  new Plugin({
    appendTransaction([first], before, after) {
      const origin = first?.getMeta(ySyncPluginKey);
      const binding = ySyncPluginKey.getState(after)?.binding;
      if (!binding || !first?.docChanged || !origin?.isChangeOrigin || origin.isUndoRedoOperation) return null;
      if (before.selection instanceof CellSelection) return keepCells(before.selection, before, after);
      if (!(before.selection instanceof TextSelection)) return null;

      const $anchor = after.doc.resolve(follow('anchor', binding, before, after));
      const $head = before.selection.empty ? $anchor : after.doc.resolve(follow('head', binding, before, after));
      const selection = TextSelection.between($anchor, $head);
      if (selection.eq(after.selection) && !before.storedMarks) return null;
      return after.tr.setSelection(selection).setStoredMarks(before.storedMarks);
    },
  });
