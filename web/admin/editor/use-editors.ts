import type { Editor } from '@tiptap/core';
import { yXmlFragmentToProseMirrorRootNode } from '@tiptap/y-tiptap';
import { useCallback, useState } from 'preact/hooks';
import type { Doc } from 'yjs';
import { fragmentOf } from '../../../core/live-drafts/shared-form.ts';
import { openMarkdown } from '../../../core/rich-text/open-markdown.ts';
import { documentSchema } from '../../../core/rich-text/schema.ts';

export interface Attachment {
  onEditor(editor: Editor | null): void;
  onEnter(): void;
}

/** Of the original and the translation beside it, the panels are about the one that was entered last. */
export function useEditors(doc: Doc, beside: string | undefined) {
  const [editors, setEditors] = useState<Record<string, Editor | null>>({});
  const [entered, setEntered] = useState<string>();
  const [{ write }] = useState(() => openMarkdown(''));
  const translation = entered === beside ? beside : undefined;
  const editor = editors[translation ?? ''] ?? null;
  const markdownOf = useCallback(
    () => write(editor?.state.doc ?? yXmlFragmentToProseMirrorRootNode(fragmentOf(doc, translation), documentSchema)),
    [write, editor, doc, translation],
  );
  return {
    active: { editor, translation, markdownOf },
    attach: (language?: string): Attachment => ({
      onEditor: (made) => setEditors((before) => ({ ...before, [language ?? '']: made })),
      onEnter: () => setEntered(language),
    }),
  };
}
