import { Editor, Extension } from '@tiptap/core';
import { dropCursor } from '@tiptap/pm/dropcursor';
import { gapCursor } from '@tiptap/pm/gapcursor';
import { openMarkdown } from '../../../core/rich-text/open-markdown.ts';
import { caretInSight } from './behaviour/caret-in-sight.ts';
import { TypedClauses } from './behaviour/clauses.ts';
import { Footnotes } from './behaviour/footnotes.ts';
import { type KeyHooks, keys } from './behaviour/keys.ts';
import { Links } from './behaviour/links.ts';
import { nodeViews } from './behaviour/node-views.ts';
import { OwnHistory } from './behaviour/own-history.ts';
import { type PasteHooks, paste } from './behaviour/paste.ts';
import { sharing } from './behaviour/sharing.ts';
import { typedFields } from './behaviour/typed-fields.ts';
import type { RichTextProps } from './rich-text-props.ts';
import { markdownSource } from './source/markdown-source.ts';

export type Hooks = KeyHooks & PasteHooks;

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|prs|ps|sd|ug|ur|yi)\b/i;

const Cursors = Extension.create({
  name: 'cursors',
  addProseMirrorPlugins: () => [gapCursor(), dropCursor({ color: 'var(--accent)', width: 2 })],
});

const attributesFor = ({ label, language, readOnly = false }: RichTextProps) => ({
  class: 'document sheet',
  tabindex: '0',
  'aria-multiline': 'true',
  'aria-label': label,
  'aria-readonly': String(readOnly),
  lang: language,
  dir: RIGHT_TO_LEFT.test(language) ? 'rtl' : 'auto',
});

/** `current` gives the props as they are now, which the editor outlives. */
export function createEditor(element: HTMLElement, current: () => RichTextProps, hooks: Hooks) {
  const { shared, markdown = '', readOnly, extensions = [] } = current();
  const opened = shared ? undefined : openMarkdown(markdown);
  const views = nodeViews(current);
  const editor = new Editor({
    element,
    content: opened?.doc.toJSON(),
    editable: !readOnly,
    injectCSS: false,
    // Nothing listens for its events, and it would look through each change to make them.
    enableCoreExtensions: { delete: false },
    // Pasted words stay as they are, though they hold an asterisk or two.
    enablePasteRules: ['link'],
    extensions: [
      ...views.extensions,
      ...(shared ? sharing(shared) : [OwnHistory]),
      Cursors,
      TypedClauses,
      typedFields((key) => !!current().fields?.some((field) => field.key === key)),
      Footnotes,
      Links,
      keys(hooks),
      paste(hooks, () => current().images),
      ...extensions,
    ],
    editorProps: { attributes: () => attributesFor(current()), ...caretInSight(element) },
  });
  views.followNotes(editor);
  const source = markdownSource(editor, () => opened ?? openMarkdown(current().markdown ?? ''));
  return { editor, source, repaint: views.repaint };
}
