import { type Change, diffLines, diffWordsWithSpace } from 'diff';

/** Puts `text` in the place of a stretch of the earlier text. */
interface Edit {
  from: number;
  to: number;
  text: string;
}

/** Texts that differ by more are taken as rewritten, since comparing takes the square of this. */
const LIMIT = { maxEditLength: 2000 };

function editsIn(changes: Change[], start: number): Edit[] {
  const edits: Edit[] = [];
  let at = start;
  for (const { value, added, removed } of changes) {
    const to = added ? at : at + value.length;
    if (added || removed) {
      const edit = edits.at(-1)?.to === at ? edits.pop() : undefined;
      edits.push({ from: edit?.from ?? at, to, text: (edit?.text ?? '') + (added ? value : '') });
    }
    at = to;
  }
  return edits;
}

/** Leaves out the letters at either end that an edit would only put back. */
function narrowed(base: string, { from, to, text }: Edit): Edit {
  const [before, after] = [[...base.slice(from, to)], [...text]];
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return {
    from: from + before.slice(0, head).join('').length,
    to: to - before.slice(before.length - tail).join('').length,
    text: after.slice(head, after.length - tail).join(''),
  };
}

function editsBetween(base: string, changed: string): Edit[] {
  const lines = diffLines(base, changed, LIMIT);
  return (lines ? editsIn(lines, 0) : [{ from: 0, to: base.length, text: changed }])
    .flatMap((hunk) => {
      const words = diffWordsWithSpace(base.slice(hunk.from, hunk.to), hunk.text, LIMIT);
      return words ? editsIn(words, hunk.from) : hunk;
    })
    .map((edit) => narrowed(base, edit));
}

/** Two people's changes to one text, together. What either removed goes, and whatever either typed stays. */
export function mergeTexts(base: string, mine: string, theirs: string): string {
  if (theirs === base || theirs === mine) return mine;
  if (mine === base) return theirs;
  const edits = [...editsBetween(base, mine), ...editsBetween(base, theirs)].sort((a, b) => a.from - b.from);
  let [merged, at] = ['', 0];
  edits.forEach(({ from, to, text }, index) => {
    const last = edits[index - 1];
    if (last?.from === from && last.to === to && last.text === text) return;
    merged += base.slice(at, from) + text;
    at = Math.max(at, to);
  });
  return merged + base.slice(at);
}

/** Where places in a text are once it has changed. */
export function movePlaces(before: string, after: string, places: number[]): number[] {
  const edits = editsBetween(before, after);
  return places.map((place) =>
    edits
      .filter(({ from }) => from < place)
      .reduce((moved, { from, to, text }) => moved + text.length - (Math.min(to, place) - from), place),
  );
}
