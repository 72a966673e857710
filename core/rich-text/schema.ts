import { type AnyExtension, getExtensionField, getSchema } from '@tiptap/core';
import { Highlight } from '@tiptap/extension-highlight';
import { Subscript } from '@tiptap/extension-subscript';
import { Superscript } from '@tiptap/extension-superscript';
import { StarterKit } from '@tiptap/starter-kit';
import { isAllowedAddress } from './schema/addresses.ts';
import { AtomMarks } from './schema/atom-marks.ts';
import { ListDetails } from './schema/lists.ts';
import { OWN_NODES } from './schema/own-nodes.ts';
import { TABLE_NODES } from './schema/tables.ts';
import { ONLY_AROUND_WORDS } from './schema/typed-marks.ts';

const kit = StarterKit.configure({
  dropcursor: false,
  gapcursor: false,
  trailingNode: false,
  undoRedo: false,
  link: {
    openOnClick: false,
    defaultProtocol: 'https',
    isAllowedUri: isAllowedAddress,
    // As for readers, "policy.md" is a word and not a site in Moldova.
    shouldAutoLink: (text) => /^(https?:\/\/|www\.|mailto:)|^[^\s/]+@/i.test(text),
  },
});

const CHANGES: Record<string, object> = {
  doc: { content: '(block | footnote)+' },
  // Markdown lets code be bold, or a link.
  code: { excludes: 'code', ...ONLY_AROUND_WORDS },
  bold: ONLY_AROUND_WORDS,
  italic: ONLY_AROUND_WORDS,
  strike: ONLY_AROUND_WORDS,
  link: { inclusive: false },
};

const partsOfKit = getExtensionField<() => AnyExtension[]>(kit, 'addExtensions', { ...kit, options: kit.options });
const standard = partsOfKit().map((extension) =>
  CHANGES[extension.name] ? extension.extend(CHANGES[extension.name]) : extension,
);

/**
 * The nodes and marks of a policy's text, one extension each, with Tiptap's names and commands. An editor adds its own
 * history, cursors and node views. Yjs does not store null, so an attribute that can be null has that as its default.
 */
export const DOCUMENT_EXTENSIONS: AnyExtension[] = [
  ...standard,
  Highlight.extend(ONLY_AROUND_WORDS),
  Subscript,
  Superscript,
  ListDetails,
  ...TABLE_NODES,
  ...OWN_NODES,
  AtomMarks,
];

export const documentSchema = getSchema(DOCUMENT_EXTENSIONS);
