import { alignment, type Hunk, hunksBetween } from './hunks.ts';
import { joinPieces, type Piece } from './join-pieces.ts';
import { mergePassage } from './merge-passage.ts';
import type { SourceBlock } from './outline.ts';

const levelOf = (block: SourceBlock | undefined) => Number(block?.tag.match(/^h(\d)$/)?.[1] ?? 0);

/** Word's headings start at 1, whatever level the author's start at. */
function relevelled(original: SourceBlock[], unedited: SourceBlock[], pairs: Hunk[]) {
  const shifts = new Map<number, number>();
  for (const { from, start } of pairs) {
    const [theirs, ours] = [levelOf(unedited[from]), levelOf(original[start])];
    if (theirs && ours && !shifts.has(theirs)) shifts.set(theirs, ours - theirs);
  }
  return (block: SourceBlock): string => {
    const level = levelOf(block);
    const [nearest = level] = [...shifts.keys()].sort((a, b) => Math.abs(a - level) - Math.abs(b - level));
    const marks = '#'.repeat(Math.min(Math.max(level + (shifts.get(nearest) ?? 0), 1), 6));
    return level ? block.source.replace(/^#+/, marks) : block.source;
  };
}

/** Several rewritten paragraphs in a row are each compared with their own. */
function oneByOne(hunk: Hunk): Hunk[] {
  const { from, to, start, end } = hunk;
  if (to - from !== end - start) return [hunk];
  return Array.from({ length: to - from }, (_, index) => ({
    from: from + index,
    to: from + index + 1,
    start: start + index,
    end: start + index + 1,
  }));
}

const joined = (sources: string[]) => sources.join('\n\n');

/** The original's blocks, byte for byte, but for those that differ between the unedited and the edited text. */
export function mergeBlocks(
  [original, uneditedBlocks, editedBlocks]: [SourceBlock[], SourceBlock[], SourceBlock[]],
  lose: (target: string) => void,
): string {
  const lettersOf = (blocks: SourceBlock[]) => blocks.map(({ letters }) => letters);
  const groups = alignment(lettersOf(uneditedBlocks), lettersOf(original));
  const pairs = groups.filter(({ isSame }) => isSame);
  const sourceOf = relevelled(original, uneditedBlocks, pairs);
  const [unedited, edited] = [uneditedBlocks.map(sourceOf), editedBlocks.map(sourceOf)];
  /** For a block that was only moved. */
  const spellings = new Map(pairs.map(({ from, start }) => [unedited[from], original[start]?.source]));
  const respelt = (sources: string[]) => joined(sources.map((source) => spellings.get(source) ?? source));
  const edits = hunksBetween(unedited, edited).flatMap(oneByOne);

  const pieces: Piece[] = [];
  const add = (source: string, tail = '\n\n') => pieces.push({ source, tail });
  /** How far the edited text has run ahead of the unedited. */
  let shift = 0;
  const takeEdit = ({ from, to, start, end }: Hunk) => {
    edits.shift();
    shift += end - start - (to - from);
  };

  for (let first = groups.shift(); first; first = groups.shift()) {
    // What is inserted at the top goes below a heading that only repeats the title.
    for (let edit = edits[0]; edit && edit.to <= first.from && first.from < first.to; edit = edits[0]) {
      add(respelt(edited.slice(edit.start, edit.end)));
      takeEdit(edit);
    }
    const start = first.from + shift;
    let [last, isEdited] = [first, false];
    for (let edit = edits[0]; edit && edit.from < last.to; edit = edits[0]) {
      while (last.to < edit.to) last = groups.shift() ?? { ...last, to: edit.to };
      isEdited = true;
      takeEdit(edit);
    }
    const own = original.slice(first.start, last.end);
    if (!isEdited) {
      pieces.push(...own.map((block, index) => ({ ...block, place: first.start + index })));
      continue;
    }
    const [before, after] = [unedited.slice(first.from, last.to), edited.slice(start, last.to + shift)];
    const passage = {
      original: own
        .map(({ source, tail }) => source + (tail.trim() ? '\n\n' : tail))
        .join('')
        .trimEnd(),
      unedited: joined(before),
      edited: joined(after),
    };
    const source = mergePassage(passage, lose);
    const [only] = own;
    const isInPlace =
      [own, before, after].every(({ length }) => length === 1) &&
      editedBlocks[start]?.tag === uneditedBlocks[first.from]?.tag;
    if (only && isInPlace) {
      pieces.push({ source, tail: only.tail, place: first.start });
    } else {
      const hidden = own.map(({ tail }) => tail.trim()).filter(Boolean);
      add(source, `\n\n${hidden.map((each) => `${each}\n\n`).join('')}`);
    }
  }
  for (const { start, end } of edits) add(respelt(edited.slice(start, end)));
  return joinPieces(pieces);
}
