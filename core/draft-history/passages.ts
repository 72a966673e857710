import { buildDocument } from '../documents/build-document.ts';
import { type Paragraph, paragraphsIn } from '../documents/compare.ts';
import type { Line } from '../documents/flatten.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import type { TextContent } from '../policies/version-content.ts';
import type { ChangedBlocks } from './changed-blocks.ts';
import { fingerprintOf } from './fingerprint.ts';

const MARKER = /^\u2003*(•|·|\(?[\w.]+[.)]|[\d.]+) $|^ · $/;

/** Leaves out what nobody typed there: a list's marker, the column headings that a row repeats, an image's stand-in. */
export function fingerprintOfLine({ kind, runs }: Line): string {
  const isMarker = (index: number) => kind === 'item' && MARKER.test(runs[index]?.text ?? '');
  const isAdded = ({ text, italic }: Line['runs'][number], index: number) =>
    (index === 0 && isMarker(0)) ||
    (italic && (text.startsWith('[Image') || (text.endsWith(': ') && isMarker(index - 1))));
  return fingerprintOf(runs.map((run, index) => (isAdded(run, index) ? '' : run.text)).join(''));
}

/** A piece is read without the lists around it, and without the notes and links that it refers to. */
const CONTEXT = /^[ \t]+|\[\^[^\][\n]*\]:?|(?<=\])\[[^\][\n]*\]/gm;

const passagesIn = (piece: string, text: Pick<TextContent, 'files'> | undefined): Paragraph[] =>
  piece === '' ? [] : paragraphsIn(buildDocument(parseMarkdown(piece.replace(CONTEXT, '')), '', text?.files ?? []));

/** The paragraphs, items and rows that read differently. None, if only their formatting changed. */
export function changedPassages(
  blocks: ChangedBlocks,
  earlier?: Pick<TextContent, 'files'>,
  later?: Pick<TextContent, 'files'>,
): Record<'removed' | 'added' | 'all', Paragraph[]> {
  const [before, after] = [passagesIn(blocks.removed, earlier), passagesIn(blocks.added, later)];
  const only = (these: Paragraph[], those: Paragraph[]) => {
    const left = new Map<string, number>();
    for (const { text } of those) left.set(text, (left.get(text) ?? 0) + 1);
    return these.filter(({ text }) => {
      const count = left.get(text) ?? 0;
      left.set(text, count - 1);
      return count <= 0;
    });
  };
  return { removed: only(before, after), added: only(after, before), all: after };
}
