import { isContentsHeading } from '../contents-heading.ts';
import { type Block, cellBlocks, isBlank, isParagraph, type Paragraph, rawTextOf, textOf } from './blocks.ts';

/** Empties each generated table of contents or figures, and its heading. Says whether there was one. */
export function dropContents(blocks: Block[]): boolean {
  let previous: Paragraph | undefined;
  let found = false;
  for (const block of blocks) {
    if (!isParagraph(block)) {
      found = dropContents(cellBlocks(block)) || found;
      previous = undefined;
      continue;
    }
    if (dropEntries(block)) {
      found = true;
      for (const each of [block, previous]) if (each && isItsHeading(each)) empty(each);
    }
    if (!isBlank(block)) previous = block;
  }
  return found;
}

function dropEntries(paragraph: Paragraph): boolean {
  const { spans, style } = paragraph;
  // An unclosed field would run to the end of the document.
  const kept = spans.filter(({ contents }) => !contents?.isClosed);
  const isLooseEntry =
    style.role === 'contents' &&
    kept.length === spans.length &&
    (spans.some(({ href }) => href?.startsWith('#')) || /\t[\divxl]{1,6}$/.test(rawTextOf(paragraph).trimEnd()));
  if (!isLooseEntry && kept.length === spans.length) return paragraph.hadContents === true;
  paragraph.spans = kept;
  if (isLooseEntry || isBlank(paragraph)) empty(paragraph);
  return true;
}

const isItsHeading = (paragraph: Paragraph) =>
  paragraph.style.role === 'contentsHeading' || isContentsHeading(textOf(paragraph));

function empty(paragraph: Paragraph): void {
  Object.assign(paragraph, { spans: [], label: undefined, isRuled: false, hadContents: true });
}
