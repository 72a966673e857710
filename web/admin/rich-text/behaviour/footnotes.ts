import { Extension } from '@tiptap/core';
import { Fragment } from '@tiptap/pm/model';
import { type EditorState, Plugin, type Transaction } from '@tiptap/pm/state';
import { mapNodes } from './map-nodes.ts';
import { dropNote, goToNote, goToReference, placeNote } from './note-commands.ts';
import { isNote, newLabel, notesIn, type Placed, touchesNotes, withLabel } from './notes.ts';

/** Set on a transaction whose text must stay just as it was given. */
export const AS_GIVEN = 'asGiven';

/** The clipboard holds only the reference of a sentence that was cut or copied. Its note waits here. */
const carried = new Map<string, Fragment>();

const missingFrom = (now: Placed[], earlier: Placed[]) => earlier.filter(({ label }) => !withLabel(now, label));

/** A paste brings its notes into the middle of the text. */
function moveToEnd(tr: Transaction, label: string): void {
  const note = withLabel(notesIn(tr.doc.content).notes, label);
  if (!note || tr.doc.content.cut(note.at).content.every(isNote)) return;
  placeNote(tr.delete(note.at, note.at + note.node.nodeSize), label, note.node.content);
}

/** A note goes with its last reference, references go with their note, and a pasted reference gets its note. */
export function pairNotes(before: EditorState, after: EditorState): Transaction | null {
  if (!touchesNotes(before.doc, after.doc)) return null;
  const [had, has] = [notesIn(before.doc.content), notesIn(after.doc.content)];
  const { tr } = after;
  for (const { label } of [...missingFrom(has.references, had.references), ...missingFrom(has.notes, had.notes)])
    dropNote(tr, label);
  for (const { label } of missingFrom(had.notes, has.notes).reverse()) moveToEnd(tr, label);
  const unexplained = missingFrom([...has.notes, ...had.references], has.references);
  for (const label of new Set(unexplained.map((each) => each.label))) placeNote(tr, label, carried.get(label));
  return tr.docChanged ? tr : null;
}

export const Footnotes = Extension.create({
  name: 'footnotes',
  addProseMirrorPlugins() {
    const { editor } = this;
    const plugin = new Plugin({
      appendTransaction(transactions, before, after) {
        // The window in which an edit was made has seen to its notes.
        const isGiven = transactions.some((tr) => tr.getMeta(AS_GIVEN) || tr.getMeta('y-sync$'));
        return isGiven ? null : pairNotes(before, after);
      },
      props: {
        transformCopied(slice, { state }) {
          const { notes } = notesIn(state.doc.content);
          carried.clear();
          for (const { label } of notesIn(slice.content).references)
            carried.set(label, withLabel(notes, label)?.node.content ?? Fragment.empty);
          return slice;
        },
        // Every Word file has a note called 1.
        transformPasted(slice, { state }) {
          const { notes } = notesIn(state.doc.content);
          const taken = notesIn(slice.content).notes.filter(
            ({ label, at }) => withLabel(notes, label) && (at > 0 || slice.openStart === 0),
          );
          const labels = new Map(taken.map(({ label }) => [label, newLabel()]));
          return mapNodes(slice, ({ attrs }) =>
            labels.has(attrs.label) ? { label: labels.get(attrs.label) } : undefined,
          );
        },
        handleClick(_view, _at, { target }) {
          const number = target instanceof Element ? target.closest<HTMLElement>('.note-number') : null;
          const go = number?.tagName === 'SUP' ? goToNote : goToReference;
          return !!number && editor.commands.command(go(number.dataset.label ?? ''));
        },
      },
    });
    return [plugin];
  },
});
