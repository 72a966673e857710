import type { Node } from '@tiptap/pm/model';
import { writeBlocks, writeNote } from '../conversion/markdown/write-blocks.ts';
import { readSource } from './read/read-source.ts';
import { documentSchema } from './schema.ts';
import { joinPieces } from './write/join-pieces.ts';
import { createMatcher } from './write/match-passages.ts';
import { missingNotes } from './write/notes.ts';
import { toBlocks } from './write/to-blocks.ts';
import { labelOf, type Setting } from './write/to-inlines.ts';

export interface OpenMarkdown {
  doc: Node;
  /** Blocks that are still as they were opened keep their very bytes. The document may be of any editor's schema. */
  write(doc: Node): string;
}

/** Refuses, with `text_too_intricate`, what is nested too deeply to be shown, and a table of absurd size. */
export function openMarkdown(markdown: string): OpenMarkdown {
  const source = readSource(markdown);
  const opened = source.passages.flatMap(({ nodes }) => nodes);
  const setting = { hasDefinitions: source.definitions.size > 0 };
  const match = createMatcher(source);
  const rewritten = new WeakMap<Node, string>();

  function rewrite(nodes: readonly Node[]): string {
    const [only, second] = nodes;
    if (!only || second) return writeAfresh(nodes, setting);
    const text = rewritten.get(only) ?? writeAfresh(nodes, setting);
    rewritten.set(only, text);
    return text;
  }

  function write({ children }: Node): string {
    const blocks = children.filter(({ type, childCount }) => type.name !== 'paragraph' || childCount > 0);
    const pieces = match([...blocks, ...missingNotes(blocks)])
      .map(({ nodes, place }) => ({ place, text: source.passages[place ?? -1]?.text ?? rewrite(nodes) }))
      .filter(({ text }) => text !== '');
    return joinPieces(pieces, source);
  }

  return {
    doc: documentSchema.node('doc', null, opened.length > 0 ? opened : documentSchema.node('paragraph')),
    write,
  };
}

function writeAfresh(nodes: readonly Node[], setting: Setting): string {
  const [first] = nodes;
  return first?.type.name === 'footnote'
    ? writeNote(labelOf(first), toBlocks(first.children, { ...setting, isInNote: true }))
    : writeBlocks(toBlocks(nodes, setting));
}
