import type { Node } from '@tiptap/pm/model';
import { documentSchema } from '../schema.ts';
import { labelOf } from './to-inlines.ts';

const known = new WeakMap<Node, string[]>();

/** The labels of the notes that a block refers to. */
export function labelsIn(block: Node): string[] {
  const cached = known.get(block);
  if (cached) return cached;
  const labels: string[] = [];
  block.descendants((node) => {
    if (node.type.name === 'footnoteReference') labels.push(labelOf(node));
  });
  known.set(block, labels);
  return labels;
}

export const notesIn = (blocks: readonly Node[]): string[] =>
  blocks.filter(({ type }) => type.name === 'footnote').map(labelOf);

/** Without a note, even an empty one, readers would see a reference as `[^label]`. */
export function missingNotes(blocks: readonly Node[]): Node[] {
  const defined = new Set(notesIn(blocks));
  return [...new Set(blocks.flatMap(labelsIn))]
    .filter((label) => !defined.has(label))
    .map((label) => documentSchema.node('footnote', { label }, documentSchema.node('paragraph')));
}
