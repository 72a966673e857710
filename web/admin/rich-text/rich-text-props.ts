import type { AnyExtension, Editor } from '@tiptap/core';
import type { ComponentChildren } from 'preact';
import type { Awareness } from 'y-protocols/awareness';
import type { XmlFragment } from 'yjs';

export interface FieldChoice {
  key: string;
  label: string;
  /** As it reads in a text. Empty until there is one. */
  value?: string | null;
}

export interface Images {
  /** Nothing for a name that is not among the text's files. */
  urlOf(name: string): string | undefined;
  /** Stores the file, and gives the name by which the text calls it. */
  add(file: File): Promise<string>;
}

export interface Sharing {
  fragment: XmlFragment;
  awareness: Awareness;
  /** Becomes the awareness's `user`. The colour of their caret is `colourOf` their id, else of their name. */
  user: { id?: string; name: string };
}

export interface RichTextProps {
  label: string;
  language: string;
  readOnly?: boolean;
  /** Without it, no image can be added. */
  images?: Images;
  fields?: readonly FieldChoice[];
  /** Read once, when the editor is made. */
  extensions?: AnyExtension[];
  onEditor?(editor: Editor | null): void;
  /** Draws the text as readers get it. Without it, there is no Phone view. */
  preview?(markdown: string): ComponentChildren;
  shared?: Sharing;
  /** The text. With `shared` it only lends its spelling to the Markdown view, for the blocks that are still the same. */
  markdown?: string;
  /** Called a moment after typing, and before the focus leaves. */
  onChange?(markdown: string): void;
}
