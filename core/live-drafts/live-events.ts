// What an open editor is told. Bytes travel as base64.

/** Where a draft stands. */
export interface LiveStanding {
  state: 'draft' | 'in_review' | 'approved';
  /** The version being worked on. An amendment has none until its first checkpoint. */
  version: { id: string; label: string } | null;
  /** The label of the published version that this amends. */
  amends: string | null;
  /** Why the edits since that version cannot become one yet. */
  fault: string | null;
}

export type Presence =
  | { type: 'here'; window: number; personId: string; name: string; isNew?: boolean }
  | { type: 'cursor'; window: number; personId: string; name: string; cursor: object | null }
  | { type: 'gone'; window: number };

export type LiveEvent =
  | Presence
  /** Always first. */
  | { type: 'opened'; draftId: string; personId: string; name: string }
  /** Brings the document up to `revision`. */
  | { type: 'edits'; revision: number; updates: string[] }
  | { type: 'standing'; standing: LiveStanding }
  /** Always last: the person may no longer edit, or must first sign in again. */
  | { type: 'refused'; code: string; detail: string }
  /** Always last: the stream has run its time, and can be taken up from its revision. */
  | { type: 'over' };

/** The signal that there are new updates, and that nothing else has changed. */
export const EDITED = 'edited';
