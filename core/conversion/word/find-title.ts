import { cleanLine, loosely } from '../../text.ts';
import { isLetterhead } from '../letterhead.ts';
import {
  type Block,
  isBlank,
  isBold,
  isParagraph,
  type Paragraph,
  paragraphsIn,
  sizeOf,
  type Table,
  textOf,
  unwrapped,
} from './blocks.ts';

const MAX_TITLE = 200;
/** How far down a title, and the end of a cover, are looked for. */
const [TITLE_LINES, COVER_LINES] = [8, 20];
const NAMES_A_DOCUMENT =
  /\S\s(policy|policies|procedures?|standard|handbook|manual|agreement|guide|guidelines|plan)$|^code of\s|(規程|規則|方針)$/i;
const NO_TITLE =
  /^(version|revision)\b|(revision|version|change|document) (history|control|log)$|^(introduction|purpose|scope|overview|(executive )?summary|draft|final|confidential)$/i;

export interface Opening {
  /** With a cover's layout table undone. */
  blocks: Block[];
  title?: string;
  /** Large and bold lines on a cover are no headings. */
  cover: Set<Paragraph>;
}

/** Takes the title out of the text, since a policy's page shows it. `stated` is the title in the file's properties. */
export function findTitle(given: Block[], bodySize: number, stated: string): Opening {
  const first = given.find((block) => textOf(block));
  const laidOut = first && !isParagraph(first) && isCoverLayout(first, bodySize) ? unwrapped(first) : undefined;
  const blocks = given.flatMap((block) => (block === first && laidOut) || block);
  const cover = new Set(laidOut ? paragraphsIn(laidOut) : (firstPageOf(blocks) ?? centredOpeningOf(blocks)));
  const isDisplayed = (line: Paragraph) => line.style.role === 'title' || sizeOf(line) >= bodySize + 8;
  const lines = blocks
    .flatMap((block) => (isParagraph(block) ? block : block === first ? paragraphsIn(block).filter(isDisplayed) : []))
    .filter((each) => textOf(each));
  for (const line of lines.slice(0, TITLE_LINES))
    if (line.style.role === 'title' || (cover.has(line) && /title|cover/.test(line.style.name)))
      line.heading = undefined;

  const titleLines = titleLinesAmong(lines, cover, bodySize, stated);
  const title = cleanLine(textOf(titleLines));
  if (!title || title.length > MAX_TITLE) return { blocks, cover, title: confirmed(stated, blocks) };
  for (const line of lines.slice(0, lines.indexOf(titleLines[0] as Paragraph))) cover.add(line);
  for (const line of titleLines)
    Object.assign(line, { spans: line.spans.filter(({ element }) => element), heading: undefined });
  return { blocks, cover, title };
}

/** Where words stand side by side in several rows, it is a real table. */
function isCoverLayout(table: Table, bodySize: number): boolean {
  const lines = paragraphsIn(table).filter((each) => textOf(each));
  const pairs = table.rows.filter((row) => row.filter(({ blocks }) => textOf(blocks)).length > 1);
  const isTitle = (line: Paragraph) => line.style.role === 'title' || sizeOf(line) >= bodySize * 2;
  return lines.length <= COVER_LINES && pairs.length < 2 && lines.some(isTitle);
}

const isProse = (paragraph: Paragraph) =>
  paragraph.label !== undefined || textOf(paragraph).length > MAX_TITLE || /(\S+ ){8}\S+[.:]$/.test(textOf(paragraph));

/** If it holds only a few short lines. */
function firstPageOf(blocks: Block[]): Paragraph[] | undefined {
  const page: Paragraph[] = [];
  for (const paragraph of blocks.filter(isParagraph)) {
    if (page.length > 0 && (paragraph.opensPage || paragraph.hadContents)) return page;
    if (page.length > COVER_LINES || isProse(paragraph)) return undefined;
    if (!isBlank(paragraph)) page.push(paragraph);
    if (page.length > 0 && paragraph.endsPage) return page;
  }
  return undefined;
}

/** Covers are also made by pressing Enter. Its last line is a heading if the text has more that look like it. */
function centredOpeningOf(blocks: Block[]): Paragraph[] {
  const worded = blocks.filter((block) => textOf(block));
  const end = Math.max(
    worded.findIndex((block) => !isParagraph(block) || !block.isCentred || isProse(block)),
    0,
  );
  const lines = worded.slice(0, end).filter(isParagraph);
  const last = lines.slice(-1);
  const recurs = worded.slice(end).some((block) => isParagraph(block) && block.isCentred && looksAlike(block, last));
  return recurs ? lines.slice(0, -1) : lines;
}

function titleLinesAmong(lines: Paragraph[], cover: Set<Paragraph>, bodySize: number, stated: string): Paragraph[] {
  const end = lines.findIndex(
    (line, at) => at >= TITLE_LINES || (line.style.role !== 'title' && (isProse(line) || (line.heading && at > 0))),
  );
  const top = lines
    .slice(0, end < 0 ? undefined : end)
    .filter((line, at) => !NO_TITLE.test(textOf(line)) || (at === 0 && line.style.role === 'title'));
  const runs = runsOf(top, lines);
  const styled = runs.find(
    (run, at) =>
      run[0]?.style.role === 'title' &&
      !(runs[at + 1]?.[0]?.style.role === 'title' && isLetterhead(textOf(run), textOf(runs[at + 1] ?? []))),
  );
  if (styled) return styled;

  const stretches = top.flatMap((_, from) => top.slice(from).map((_, more) => top.slice(from, from + more + 1)));
  const named = stretches.find((stretch) => loosely(textOf(stretch)) === loosely(stated));
  if (named && (sizeOf(named) > bodySize || isBold(named))) return named;

  const [first] = top;
  if (first?.heading) {
    const peers = lines.filter(({ heading }) => heading && heading <= Number(first.heading));
    return first.heading === 1 && (peers.length === 1 || cover.has(first) || NAMES_A_DOCUMENT.test(textOf(first)))
      ? [first]
      : [];
  }
  const prominent = runs.filter((run, at) => sizeOf(run) >= bodySize + 4 || (at < 2 && isBold(run)));
  const [largest] = prominent.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const naming = prominent.find((run) => NAMES_A_DOCUMENT.test(textOf(run)));
  if (naming || !largest) return naming ?? [];
  // The first of several headings that look alike is no title.
  const hasPeer = lines.some((line) => !largest.includes(line) && looksAlike(line, largest));
  return !hasPeer || largest.every((line) => cover.has(line)) ? largest : [];
}

const looksAlike = (line: Paragraph, run: Paragraph[]) => sizeOf(line) === sizeOf(run) && isBold(line) === isBold(run);

/** A title may be typed as several paragraphs. One that already names a kind of document is complete. */
function runsOf(top: Paragraph[], lines: Paragraph[]): Paragraph[][] {
  const runs: Paragraph[][] = [];
  for (const line of top) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    const isComplete =
      (NAMES_A_DOCUMENT.test(textOf(run)) && !/^(for|of|and|on)\b/i.test(textOf(line))) ||
      (isLetterhead(textOf(run), textOf(line)) && NAMES_A_DOCUMENT.test(textOf(line)));
    const goesOn = last && lines.indexOf(last) === lines.indexOf(line) - 1 && last.style.name === line.style.name;
    if (goesOn && looksAlike(line, run) && !isComplete && !/: ?\S/.test(textOf(line).slice(0, 20))) run.push(line);
    else runs.push([line]);
  }
  return runs;
}

/** The property often comes from the template or an earlier document, so the text must bear it out. */
function confirmed(stated: string, blocks: Block[]): string | undefined {
  const opening = loosely(textOf(blocks.filter((block) => !isBlank(block)).slice(0, TITLE_LINES)));
  return stated.includes(' ') && stated.length <= MAX_TITLE && opening.includes(loosely(stated)) ? stated : undefined;
}
