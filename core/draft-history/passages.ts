import { buildDocument } from '../documents/build-document.ts';
import { changedRuns, type Paragraph, paragraphsIn } from '../documents/compare.ts';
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

/** Lets a piece be read without the lists around it, and the notes and links that it refers to. */
const standingAlone = (piece: string) =>
  piece
    .replace(/^[ \t]+/gm, '')
    .replace(/\[\^[^\][\n]*\]:?/g, '[†]')
    .replace(/^\[([^\][\n]*)\]:/gm, '$1:')
    .replace(/\[([^\][\n]*)\]\[(?!†)[^\][\n]*\]/g, '$1');

type WithFiles = Pick<TextContent, 'files'> | undefined;

const passagesIn = (piece: string, text: WithFiles): Paragraph[] =>
  piece === '' ? [] : paragraphsIn(buildDocument(parseMarkdown(standingAlone(piece)), '', text?.files ?? []));

export type Run = Record<'removed' | 'added', Paragraph[]>;

/** The runs of paragraphs, items and rows that read differently. None, if only their formatting changed. */
export function changedPassages(blocks: ChangedBlocks, earlier?: WithFiles, later?: WithFiles) {
  const all = passagesIn(blocks.added, later);
  const runs: Run[] = changedRuns(passagesIn(blocks.removed, earlier), all);
  return { runs, all };
}
