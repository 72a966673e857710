import type { Editor } from '@tiptap/core';
import { openMarkdown } from '../../../../core/rich-text/open-markdown.ts';
import { AS_GIVEN } from '../behaviour/footnotes.ts';
import { patchDocument } from './patch-document.ts';

export interface MarkdownSource {
  read(): string;
  /** Changes only what differs. */
  write(markdown: string): void;
}

/** An editor's text as Markdown. Blocks keep the spelling that they were last given in. */
export function markdownSource(editor: Editor, open: () => ReturnType<typeof openMarkdown>): MarkdownSource {
  let opened: ReturnType<typeof openMarkdown> | undefined;
  let last: { doc: Editor['state']['doc']; markdown: string } | undefined;
  return {
    read() {
      const { doc } = editor.state;
      opened ??= open();
      if (last?.doc !== doc) last = { doc, markdown: opened.write(doc) };
      return last.markdown;
    },
    write(markdown) {
      const given = openMarkdown(markdown);
      const { tr } = editor.state;
      patchDocument(tr, editor.schema.nodeFromJSON(given.doc.toJSON()));
      opened = given;
      if (tr.docChanged) editor.view.dispatch(tr.setMeta(AS_GIVEN, true));
      last = { doc: editor.state.doc, markdown };
    },
  };
}
