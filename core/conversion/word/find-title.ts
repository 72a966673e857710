import { cleanLine, loosely } from '../../text.ts';
import {
  type Block,
  cellBlocks,
  isBlank,
  isBold,
  isParagraph,
  type Paragraph,
  paragraphsIn,
  sizeOf,
  textOf,
} from './blocks.ts';

const MAX_TITLE = 200;
/** How far down a title, and the end of a cover, are looked for. */
const [TITLE_LINES, COVER_LINES] = [8, 25];

export interface Opening {
  /** With a cover's layout table undone. */
  blocks: Block[];
  title?: string;
  /** Large and bold lines on a cover are no headings. */
  cover: Set<Paragraph>;
}

/** Takes the title out of the text, since a policy's page shows it. `stated` is the title in the file's properties. */
export function findTitle(given: Block[], bodySize: number, stated: string | undefined): Opening {
  const first = given.find((block) => textOf(block));
  const blocks = given.flatMap((block) =>
    block === first && !isParagraph(block) && isCoverLayout(cellBlocks(block), bodySize) ? cellBlocks(block) : block,
  );
  const paragraphs = blocks.filter(isParagraph);
  const lines = paragraphs.filter((each) => textOf(each));
  const cover = coverOf(paragraphs);
  const titleLines = titleLinesAmong(lines, bodySize, stated);
  const title = cleanLine(textOf(...titleLines));
  if (!title || title.length > MAX_TITLE) return { blocks, cover, title: confirmed(stated, blocks) };
  for (const line of titleLines) line.spans = line.spans.filter(({ element }) => element);
  for (const line of titleLines) line.heading = undefined;
  return { blocks, cover, title };
}

function isCoverLayout(blocks: Block[], bodySize: number): boolean {
  const lines = paragraphsIn(blocks).filter((each) => !isBlank(each));
  return (
    lines.length <= TITLE_LINES && lines.some((each) => each.style.role === 'title' || sizeOf(each) >= bodySize * 2)
  );
}

/** A first page of a few short lines. */
function coverOf(paragraphs: Paragraph[]): Set<Paragraph> {
  const cover = new Set<Paragraph>();
  for (const paragraph of paragraphs) {
    if (cover.size > 0 && (paragraph.opensPage || paragraph.hadContents)) return cover;
    if (cover.size > COVER_LINES || paragraph.label || textOf(paragraph).length > MAX_TITLE) break;
    if (!isBlank(paragraph)) cover.add(paragraph);
    if (cover.size > 0 && paragraph.endsPage) return cover;
  }
  return new Set();
}

function titleLinesAmong(lines: Paragraph[], bodySize: number, stated: string | undefined): Paragraph[] {
  const end = lines.findIndex((line, at) => at >= TITLE_LINES || line.label || (line.heading && at > 0));
  const top = end < 0 ? lines : lines.slice(0, end);
  const runFrom = (start: Paragraph, isAlike: (line: Paragraph) => boolean) => {
    const rest = top.slice(top.indexOf(start));
    const length = rest.findIndex((line) => !isAlike(line) || /^(version|revision)\b/i.test(textOf(line)));
    return length < 0 ? rest : rest.slice(0, length);
  };
  const styled = top.find(({ style }) => style.role === 'title');
  if (styled) return runFrom(styled, (line) => line.style.role === 'title' && sizeOf(line) === sizeOf(styled));

  const [first] = top;
  const named = top.find((line) => loosely(textOf(line)) === loosely(stated ?? ''));
  if (first?.heading) {
    const peers = lines.filter(({ heading }) => heading && heading <= Number(first.heading));
    return first === named || (peers.length === 1 && first.heading === 1) ? [first] : [];
  }
  const [largest] = top.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  if (!first || !largest) return [];
  const isLarge = sizeOf(largest) >= bodySize + 4;
  if (named && (sizeOf(named) > bodySize || isBold(named))) return [named];
  const run = isLarge ? runFrom(largest, (line) => sizeOf(line) === sizeOf(largest)) : isBold(first) ? [first] : [];
  // The first of several headings that look alike is no title.
  const isAlike = (line: Paragraph) => sizeOf(line) === sizeOf(run[0] ?? first) && isBold(line) === isBold(...run);
  const isAlone = !lines.some((line) => !run.includes(line) && isAlike(line));
  const isFarLarger = sizeOf(largest) >= bodySize * 2;
  return isAlone || isFarLarger || NAMES_A_DOCUMENT.test(textOf(...run)) ? run : [];
}

const NAMES_A_DOCUMENT = /\S\s(policy|procedures?|standard|handbook|agreement|guidelines|plan)$|^code of\s/i;

/** The property often comes from the template or an earlier document, so the text must bear it out. */
function confirmed(stated: string | undefined, blocks: Block[]): string | undefined {
  const opening = loosely(textOf(...blocks.slice(0, COVER_LINES)));
  return stated?.includes(' ') && stated.length <= MAX_TITLE && opening.includes(loosely(stated)) ? stated : undefined;
}
