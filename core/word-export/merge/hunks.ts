import { diffArrays } from 'diff';

/** Items `from` to `to` of one list give way to items `start` to `end` of another. Ends are exclusive. */
export interface Hunk {
  from: number;
  to: number;
  start: number;
  end: number;
}

/** Past this many, the lists count as wholly different. That bounds the work. */
const MOST_EDITS = 4000;

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  if (!changes) return [{ from: 0, to: before.length, start: 0, end: after.length }];
  const hunks: Hunk[] = [];
  let [old, current, isOpen] = [0, 0, false];
  for (const { value, added, removed } of changes) {
    if ((added || removed) && !isOpen) hunks.push({ from: old, to: old, start: current, end: current });
    isOpen = added || removed;
    if (!added) old += value.length;
    if (!removed) current += value.length;
    if (isOpen) Object.assign(hunks.at(-1) ?? {}, { to: old, end: current });
  }
  return hunks;
}

/** The hunks, with each pair of equal items between them as a hunk of its own. */
export function alignment(before: string[], after: string[]): (Hunk & { isSame: boolean })[] {
  const all: ReturnType<typeof alignment> = [];
  const pairUpTo = (limit: number) => {
    for (let { to, end } = all.at(-1) ?? { to: 0, end: 0 }; to < limit; to++, end++)
      all.push({ from: to, to: to + 1, start: end, end: end + 1, isSame: true });
  };
  for (const hunk of hunksBetween(before, after)) {
    pairUpTo(hunk.from);
    all.push({ ...hunk, isSame: false });
  }
  pairUpTo(before.length);
  return all;
}
