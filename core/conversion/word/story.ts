import { cleanLine, quoted } from '../../text.ts';
import type { Picture } from '../extraction.ts';
import type { Block, Field, Notice, Paragraph } from './blocks.ts';
import type { Numbering } from './numbering.ts';
import type { Part } from './open-document.ts';
import type { Styles } from './styles.ts';
import { attribute, wordsIn, type Xml } from './xml-tree.ts';

/** What reading one flow of text needs and gathers. The body is one, and so is each note and header. */
export interface Story {
  part: Part;
  styles: Styles;
  numbering: Numbering;
  /** Each is taken out when the text refers to it. */
  comments: Map<string | undefined, Xml>;
  /** Those that are open, since a field may run over many paragraphs. */
  fields: Field[];
  pictures: Map<Uint8Array, Picture | undefined>;
  /** By keys such as `footnote 2`, in the order of the text. */
  noteMarks: Map<string, { id: string; paragraph: Paragraph }>;
  tables: { count: number };
  /** For what holds paragraphs in its turn: cells and text boxes. */
  readBlocks(container: Xml, story: Story): Block[];
}

export const notCarried = (message: string): Notice => ({ kind: 'not_carried', message });

export const trackedChange = (change: Xml, message: string): Notice => ({
  kind: 'tracked_change',
  message,
  author: cleanLine(attribute(change, 'author') ?? ''),
});

export const quotedWordsIn = (element: Xml): string => quoted(cleanLine(wordsIn(element)));

export function commentNotice(comment: Xml): Notice {
  const author = cleanLine(attribute(comment, 'author') ?? '');
  return {
    kind: 'comment',
    message: `A comment${author && ` by ${author}`} is left out: "${cleanLine(wordsIn(comment))}"`,
  };
}
