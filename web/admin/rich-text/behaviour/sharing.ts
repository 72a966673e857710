import { type AnyExtension, Extension } from '@tiptap/core';
import { Collaboration } from '@tiptap/extension-collaboration';
import { initProseMirrorDoc, yCursorPlugin } from '@tiptap/y-tiptap';
import { colourOf } from '../person-colour.ts';
import type { Sharing } from '../rich-text-props.ts';
import { keepPlace } from './keep-place.ts';
import { onlyOthersCarets } from './only-others-carets.ts';

type User = Sharing['user'];

const colourFor = ({ id, name }: User) => colourOf(String(id ?? name));

/** The style sheet draws the name, so that it is neither copied nor read out with the text. */
function drawCaret(user: User): HTMLElement {
  const caret = document.createElement('span');
  caret.className = 'caret';
  caret.dataset.name = user.name;
  caret.setAttribute('aria-hidden', 'true');
  caret.style.setProperty('--person', colourFor(user));
  return caret;
}

/** Binds the text to a Yjs fragment, with an undo that takes back only one's own edits, and shows the others' carets. */
export function sharing({ fragment, awareness }: Sharing): AnyExtension[] {
  // Given no mapping, the binding builds the whole text again each time that a panel adds a plugin.
  const mapping: ReturnType<typeof initProseMirrorDoc>['mapping'] = new Map();
  const presence = Extension.create({
    name: 'presence',
    onBeforeCreate() {
      const opened = initProseMirrorDoc(fragment, this.editor.schema);
      for (const [type, node] of opened.mapping) mapping.set(type, node);
      if (opened.doc.childCount > 0) this.editor.options.content = opened.doc as never;
    },
    addProseMirrorPlugins: () => [
      keepPlace(),
      onlyOthersCarets(awareness),
      yCursorPlugin(awareness, {
        cursorBuilder: drawCaret,
        selectionBuilder: (user) => ({ class: 'their-selection', style: `--person: ${colourFor(user)}` }),
      }),
    ],
  });
  return [Collaboration.configure({ fragment, ySyncOptions: { mapping } }), presence];
}
