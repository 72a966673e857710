import type { RichText } from '../extraction.ts';
import { toBlocks } from './to-blocks.ts';
import { writeBlocks, writeNote } from './write-blocks.ts';

/** Markdown for a person to edit, which `parseMarkdown` reads back as the same text. */
export function writeMarkdown(text: RichText): string {
  const { blocks, notes } = toBlocks(text);
  return `${[writeBlocks(blocks), ...notes.map((note, index) => writeNote(index + 1, note))].join('\n\n')}\n`;
}
