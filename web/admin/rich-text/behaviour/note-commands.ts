import { type Command, findParentNode } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Selection, TextSelection, type Transaction } from '@tiptap/pm/state';
import { isNote, isReference, labelsInOrder, newLabel, notesIn, withLabel } from './notes.ts';

export const noteAround = findParentNode(isNote);

/** The reference that is selected, or that the caret touches. */
export const referenceAt = ({ $from, empty }: Selection): Node | undefined =>
  [empty ? $from.nodeBefore : null, $from.nodeAfter].find((node): node is Node => !!node && isReference(node));

/** Puts a note among the others in the order of their numbers, and says where. */
export function placeNote(tr: Transaction, label: string, content?: Node['content']): number {
  const { notes } = notesIn(tr.doc.content);
  const labels = labelsInOrder(tr.doc);
  const [next] = labels.slice(labels.indexOf(label) + 1).flatMap((later) => withLabel(notes, later) ?? []);
  const at = next?.at ?? tr.doc.content.size;
  const note = tr.doc.type.schema.nodes.footnote?.createAndFill({ label }, content);
  if (note) tr.insert(at, note);
  return at;
}

export const insertNote: Command = ({ tr, state, dispatch }) => {
  const { $to } = tr.selection;
  const reference = state.schema.nodes.footnoteReference;
  if (!reference || noteAround(tr.selection) || !$to.parent.canReplaceWith($to.index(), $to.index(), reference))
    return false;
  if (!dispatch) return true;
  const label = newLabel();
  tr.insert($to.pos, reference.create({ label }));
  const at = placeNote(tr, label);
  tr.setSelection(Selection.near(tr.doc.resolve(at + 1))).scrollIntoView();
  return true;
};

export const goToNote =
  (label: string): Command =>
  ({ tr }) => {
    const note = withLabel(notesIn(tr.doc.content).notes, label);
    if (note) tr.setSelection(Selection.near(tr.doc.resolve(note.at + note.node.nodeSize - 1), -1)).scrollIntoView();
    return note !== undefined;
  };

export const goToReference =
  (label: string): Command =>
  ({ tr }) => {
    const reference = withLabel(notesIn(tr.doc.content).references, label);
    if (reference) tr.setSelection(TextSelection.create(tr.doc, reference.at + 1)).scrollIntoView();
    return reference !== undefined;
  };

export const labelAt = (selection: Selection): string | undefined =>
  (noteAround(selection)?.node ?? referenceAt(selection))?.attrs.label;

export const goThereOrBack: Command = (props) => {
  const label = labelAt(props.tr.selection);
  return label !== undefined && (noteAround(props.tr.selection) ? goToReference : goToNote)(label)(props);
};

/** Takes out a note and everything that refers to it. */
export function dropNote(tr: Transaction, label: string): void {
  const { notes, references } = notesIn(tr.doc.content);
  const parts = [...notes, ...references].filter((part) => part.label === label).sort((a, b) => b.at - a.at);
  for (const { at } of parts) tr.delete(at, at + (tr.doc.nodeAt(at)?.nodeSize ?? 0));
}

export const removeNote: Command = (props) => {
  const label = labelAt(props.tr.selection);
  if (label === undefined) return false;
  if (noteAround(props.tr.selection)) goToReference(label)(props);
  dropNote(props.tr, label);
  return true;
};
