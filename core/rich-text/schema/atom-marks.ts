import { Extension } from '@tiptap/core';
import type { Mark, Node } from '@tiptap/pm/model';
import { type EditorState, Plugin, type Transaction } from '@tiptap/pm/state';
import { RemoveMarkStep } from '@tiptap/pm/transform';

const ATOMS = ['hardBreak', 'image', 'field', 'footnoteReference', 'anchor', 'hiddenInline'];

/** What an atom's `marks` attribute holds. */
export const storedMarks = (marks: readonly Mark[]): string | null =>
  marks.length > 0 ? JSON.stringify(marks.map((mark) => mark.toJSON())) : null;

/** An inline node's marks, also where it has come through Yjs and has only the attribute. */
export function marksOf(node: Node): readonly Mark[] {
  if (node.marks.length > 0 || !node.attrs.marks) return node.marks;
  try {
    const marks: Mark[] = JSON.parse(node.attrs.marks).map(node.type.schema.markFromJSON);
    return marks.reduce((set: readonly Mark[], mark) => mark.addToSet(set), []);
  } catch {
    // Another editor wrote it. The atom is still worth showing.
    return [];
  }
}

function reconcile(state: EditorState, from: number, to: number, wasUnmarked: boolean): Transaction | null {
  const { tr, doc } = state;
  doc.nodesBetween(from, to, (node, position) => {
    if (!('marks' in node.attrs) || storedMarks(node.marks) === node.attrs.marks) return;
    const marks = wasUnmarked ? node.marks : marksOf(node);
    if (marks !== node.marks) for (const mark of marks) tr.addNodeMark(position, mark);
    else tr.setNodeAttribute(position, 'marks', storedMarks(marks));
  });
  return tr.docChanged ? tr.setStoredMarks(state.storedMarks) : null;
}

export const atomMarksPlugin = () =>
  new Plugin({
    appendTransaction(transactions, before, state) {
      const start = state.doc.content.findDiffStart(before.doc.content);
      if (start === null) return null;
      const end = Math.max(start, state.doc.content.findDiffEnd(before.doc.content)?.a ?? start);
      const wasUnmarked = transactions.some(({ steps }) => steps.some((step) => step instanceof RemoveMarkStep));
      return reconcile(state, start, end, wasUnmarked);
    },
  });

/** Yjs keeps marks only on text. So that a bold field or a linked image stays so, an attribute mirrors its marks. */
export const AtomMarks = Extension.create({
  name: 'atomMarks',
  addGlobalAttributes: () => [
    { types: ATOMS, attributes: { marks: { default: null, rendered: false, parseHTML: () => null } } },
  ],
  addProseMirrorPlugins: () => [atomMarksPlugin()],
  onCreate() {
    const { state, view } = this.editor;
    const restoring = reconcile(state, 0, state.doc.content.size, false);
    if (restoring) view.dispatch(restoring.setMeta('addToHistory', false));
  },
});
