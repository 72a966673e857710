import type { IParagraphOptions } from 'docx';
import type { DocumentNode } from '../../documents/document-tree.ts';
import type { CrossReferences } from '../../pdf/typeset/cross-references.ts';
import type { Direction } from '../../pdf/typeset/parts.ts';
import type { Numberings } from './numberings.ts';

/** What the parts of one file share. */
export interface WordParts {
  references: CrossReferences;
  numberings: Numberings;
  images: Record<string, Uint8Array>;
  /** What each field shows, by key. */
  fields: Record<string, string>;
  /** The name that Word knows each linked place by, under its id in the document tree. */
  bookmarks: Map<string, string>;
  warnings: Set<string>;
  /** Returns its number. */
  addNote(nodes: DocumentNode[]): number;
}

/** Where on the page something is being written. */
export interface Setting {
  parts: WordParts;
  direction: Direction;
  /** The width at hand, in twentieths of a point. */
  room: number;
  /** How many lists are around it. */
  depth: number;
  style?: string;
  alignment?: IParagraphOptions['alignment'];
  /** The library can put neither pictures, tables nor automatic numbers there. */
  isInNote?: boolean;
}
