import type { Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Plugin, PluginKey, TextSelection, type Transaction } from '@tiptap/pm/state';
import { Decoration, DecorationSet, type EditorView } from '@tiptap/pm/view';
import { useEffect } from 'preact/hooks';
import { openMarkdown } from '../../../core/rich-text/open-markdown.ts';
import { lookOf } from '../../../core/templates/fault.ts';
import { beginsWithNote, findBlanks, holdsNote, NOTE_LABEL } from '../../../core/templates/guidance.ts';

/** A paragraph that holds a drafting note, or the brackets of a blank. */
export interface Guidance {
  from: number;
  to: number;
  /** The words of a blank. A note has none. */
  blank?: string;
  /** The whole paragraph is a note, so removing it loses nothing else. */
  isRemovable?: boolean;
}

/** A keystroke leaves every other block the same object, so a long text costs no more than a short one. */
const known = new WeakMap<Node, Guidance[]>();

function guidanceWithin(node: Node): Guidance[] {
  const found = known.get(node) ?? (node.isTextblock ? readParagraph(node) : amongChildren(node, 1));
  known.set(node, found);
  return found;
}

function amongChildren(parent: Node, start: number): Guidance[] {
  const found: Guidance[] = [];
  parent.forEach((child, offset) => {
    for (const each of guidanceWithin(child))
      found.push({ ...each, from: start + offset + each.from, to: start + offset + each.to });
  });
  return found;
}

function readParagraph(node: Node): Guidance[] {
  if (node.type.spec.code) return [];
  // One character for each position, so that an index in the text is a place in the paragraph.
  const text = node.children.map((child) => child.text ?? ' '.repeat(child.nodeSize)).join('');
  if (holdsNote(text)) return [{ from: 0, to: node.nodeSize, isRemovable: beginsWithNote(text) }];
  return findBlanks(text).map(({ words, start, end }) => ({ from: start + 1, to: end + 1, blank: words }));
}

/** `blanks` are the template's. Without them, all words in brackets are blanks. */
export function guidanceIn(doc: Node, blanks?: string[]): Guidance[] {
  const looks = blanks && new Set(blanks.map(lookOf));
  return amongChildren(doc, 0).filter(({ blank }) => blank === undefined || (looks?.has(lookOf(blank)) ?? true));
}

/** Takes its quotation with it, but not what an author has typed there. An empty section keeps a line to write on. */
function removeNote(tr: Transaction, { from }: Guidance): number {
  const $note = tr.doc.resolve(from);
  const isQuoted = $note.parent.type.name === 'blockquote';
  const $block = isQuoted ? tr.doc.resolve($note.before()) : $note;
  const kept = isQuoted ? $note.parent.children.filter((_, index) => index !== $note.index()) : [];
  const end = $block.pos + ($block.nodeAfter?.nodeSize ?? 0);
  const next = tr.doc.resolve(end).nodeAfter;
  const needsLine = kept.length === 0 && (!next || next.type.name === 'heading');
  tr.replaceWith($block.pos, end, needsLine ? tr.doc.type.schema.node('paragraph') : kept);
  return $block.pos;
}

/** Only those that still read as in the template, since an author may have typed in one. Returns how many are left. */
export function removeAllNotes({ view }: Editor, template: string): number {
  const notesIn = (doc: Node) => guidanceIn(doc).filter(({ blank }) => blank === undefined);
  const wordsOf = (doc: Node, { from }: Guidance) => lookOf(doc.nodeAt(from)?.textContent ?? '');
  const { doc: model } = openMarkdown(template);
  const given = new Set(notesIn(model).map((note) => wordsOf(model, note)));
  const { tr } = view.state;
  const lastNote = () => notesIn(tr.doc).findLast((note) => note.isRemovable && given.has(wordsOf(tr.doc, note)));
  for (let note = lastNote(); note; note = lastNote()) removeNote(tr, note);
  view.dispatch(tr);
  view.focus();
  return notesIn(tr.doc).length;
}

export function addNote(editor: Editor): void {
  const { $to, to } = editor.state.selection;
  const label = { type: 'text', text: NOTE_LABEL, marks: [{ type: 'bold' }] };
  const note = { type: 'blockquote', content: [{ type: 'paragraph', content: [label, { type: 'text', text: ' ' }] }] };
  const isOnEmptyLine = $to.depth === 1 && $to.parent.type.name === 'paragraph' && $to.parent.childCount === 0;
  const after = $to.depth > 0 ? $to.after(1) : to;
  editor
    .chain()
    .insertContentAt({ from: isOnEmptyLine ? $to.before(1) : after, to: after }, note)
    .focus()
    .run();
}

function removeButton(view: EditorView, getPos: () => number | undefined): HTMLElement {
  const button = Object.assign(document.createElement('button'), { type: 'button', className: 'remove-note' });
  // Its words are drawn by the style sheet, so that they are no part of the text. Keyboards use the Template panel.
  button.ariaLabel = 'Remove this note';
  button.tabIndex = -1;
  button.addEventListener('mousedown', (event) => event.preventDefault());
  button.addEventListener('click', () => {
    const at = getPos();
    if (at === undefined || !view.editable) return;
    const { tr } = view.state;
    const place = removeNote(tr, { from: tr.doc.resolve(at).before(), to: at });
    view.dispatch(tr.setSelection(TextSelection.near(tr.doc.resolve(place))));
    view.focus();
  });
  return button;
}

const key = new PluginKey('guidance');

/** Makes notes and blanks stand out. Given a template's `blanks`, the text is a draft, whose notes can be removed. */
export function useGuidanceMarks(editor: Editor | null, blanks?: string[]): void {
  useEffect(() => {
    if (!editor || editor.isDestroyed) return;
    const decorate = (doc: Node) =>
      DecorationSet.create(
        doc,
        guidanceIn(doc, blanks).flatMap(({ from, to, blank, isRemovable }) => {
          if (blank) return Decoration.inline(from, to, { class: 'template-blank' });
          const note = Decoration.node(from, to, { class: 'drafting-note' });
          const spec = { key: 'remove-note', side: -1, ignoreSelection: true, stopEvent: () => true };
          return blanks && isRemovable ? [note, Decoration.widget(from + 1, removeButton, spec)] : note;
        }),
      );
    editor.registerPlugin(
      new Plugin<DecorationSet>({
        key,
        state: { init: (_, { doc }) => decorate(doc), apply: (tr, set) => (tr.docChanged ? decorate(tr.doc) : set) },
        props: { decorations: (state) => key.getState(state) },
      }),
    );
    return () => void editor.unregisterPlugin(key);
  }, [editor, blanks]);
}
