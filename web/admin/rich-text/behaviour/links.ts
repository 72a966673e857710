import { Extension } from '@tiptap/core';
import { Plugin } from '@tiptap/pm/state';
import type { EditorView } from '@tiptap/pm/view';

/** A link to a policy or a heading is no address until the text is drawn for readers, so it leads nowhere from here. */
function click(view: EditorView, event: MouseEvent): void {
  const href = event.target instanceof Element && event.target.closest('a')?.getAttribute('href');
  if (!href) return;
  event.preventDefault();
  const isAsked = !view.editable || event.ctrlKey || event.metaKey;
  if (isAsked && /^(https?|mailto|tel):/i.test(href)) window.open(href, '_blank', 'noopener,noreferrer');
}

export const Links = Extension.create({
  name: 'followLinks',
  addProseMirrorPlugins: () => [new Plugin({ props: { handleDOMEvents: { click } } })],
});
