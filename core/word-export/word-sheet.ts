import type { FileReference } from '../../db/schema/policies.ts';
import type { Paper } from '../pdf/sheet.ts';

/** All that a Word file is made from. It has no place for anyone who signed. */
export interface WordSheet {
  title: string;
  language: string;
  markdown: string;
  /** What the text's tokens stand for, by key. */
  fields?: Record<string, string>;
  files: FileReference[];
  /** By hash. */
  images: Record<string, Uint8Array>;
  paper: Paper;
  organization: string;
  header: string;
  footer: string;
  properties: Record<string, string>;
}

export interface WrittenWord {
  bytes: Uint8Array;
  /** What the file could not show, a sentence each. */
  warnings: string[];
}
