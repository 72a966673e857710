import type { Fragment, Node } from '@tiptap/pm/model';

export interface Placed {
  label: string;
  node: Node;
  at: number;
}

export const isNote = ({ type }: Node): boolean => type.name === 'footnote';
export const isReference = ({ type }: Node): boolean => type.name === 'footnoteReference';

export function notesIn(content: Fragment): { notes: Placed[]; references: Placed[] } {
  const [notes, references]: [Placed[], Placed[]] = [[], []];
  content.descendants((node, at) => {
    if (isNote(node) || isReference(node))
      (isNote(node) ? notes : references).push({ label: node.attrs.label, node, at });
  });
  return { notes, references };
}

export const withLabel = (among: Placed[], label: string): Placed | undefined =>
  among.find((each) => each.label === label);

/** Labels in the order in which readers see them numbered. */
export const labelsInOrder = (doc: Node): string[] => [
  ...new Set(notesIn(doc.content).references.map(({ label }) => label)),
];

/** Not a count, since two people may add a note at once. */
export const newLabel = (): string => `n${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36)}`;

/** Looks only at what changed, so that ordinary typing does not search the text. */
export function touchesNotes(before: Node, after: Node): boolean {
  const from = before.content.findDiffStart(after.content);
  const end = from === null ? null : before.content.findDiffEnd(after.content);
  if (from === null || !end) return false;
  const overlap = Math.max(0, from - Math.min(end.a, end.b));
  let isTouched = false;
  const look = (node: Node, at: number) => {
    isTouched ||= at >= from && (isNote(node) || isReference(node));
  };
  before.nodesBetween(from, Math.min(end.a + overlap, before.content.size), look);
  after.nodesBetween(from, Math.min(end.b + overlap, after.content.size), look);
  return isTouched;
}
