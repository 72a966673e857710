import type { Root } from 'hast';
import type { Remark, SourceFormat } from '../../db/schema/origins.ts';
import type { CalendarDate } from '../time.ts';

export type { Remark, SourceFormat };

/** What a file says of itself. */
export interface Suggested {
  title?: string;
  version?: string;
  owner?: string;
  language?: string;
  effectiveDate?: CalendarDate;
  lastReviewed?: CalendarDate;
  nextReview?: CalendarDate;
}

export interface Picture {
  /** The `src` of its `img`. */
  path: string;
  bytes: Uint8Array;
}

/** A text on its way to Markdown. Each note is referred to by an empty `sup` whose `dataNote` is the note's id. */
export interface RichText {
  body: Root;
  notes: { id: string; body: Root }[];
}

/** What the reader of one format takes from a file. */
export interface Extraction extends RichText {
  pictures: Picture[];
  suggested: Suggested;
  remarks: Remark[];
  /** A Word file's custom properties. */
  properties?: Record<string, string>;
}
