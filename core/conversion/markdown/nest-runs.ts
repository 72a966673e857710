import type { Inline, Leaf, Style } from './blocks.ts';

/** A link is its address behind `@`, so that marks compare as strings. */
export type Mark = Style | `@${string}`;

export interface Run {
  leaf: Leaf;
  marks: Mark[];
}

const isLink = (mark: Mark): mark is `@${string}` => mark.startsWith('@');
const isGap = ({ leaf }: Run) => leaf.kind === 'break' || (leaf.kind === 'text' && leaf.text.trim() === '');

/** One paragraph's runs as spans that are as long as they can be, and neither begin nor end with a space. */
export const nestRuns = (runs: Run[]): Inline[] => nest(settleGaps(runs.flatMap(splitOffSpaces)), []);

/** Headings and header cells are bold already. */
export const withoutUniformBold = (inlines: Inline[]): Inline[] => {
  const [only, ...others] = inlines.filter(({ kind }) => kind !== 'anchor');
  if (only?.kind !== 'strong' || others.length > 0) return inlines;
  return inlines.flatMap((inline) => (inline === only ? only.children : [inline]));
};

function splitOffSpaces(run: Run): Run[] {
  const { leaf, marks } = run;
  if (leaf.kind !== 'text' && leaf.kind !== 'code') return [run];
  const text = leaf.text.replace(/[\p{Cc}\u2028\u2029 ]+/gu, ' ').replaceAll('\ufeff', '');
  const words = text.trim();
  const start = text.indexOf(words);
  const parts: (Leaf & { text: string })[] = [
    { kind: 'text', text: text.slice(0, start) },
    { kind: leaf.kind, text: words },
    { kind: 'text', text: text.slice(start + words.length) },
  ];
  return parts.filter((part) => part.text !== '').map((part) => ({ leaf: part, marks }));
}

/** A gap keeps only the marks on both its sides. Nobody can see whether a space is bold, so it joins bold words. */
function settleGaps(runs: Run[]): Run[] {
  const settled: Run[] = [];
  let gap: Run[] = [];
  for (const run of runs) {
    if (isGap(run)) {
      gap.push(run);
      continue;
    }
    const marks = settled
      .at(-1)
      ?.marks.filter((mark) => run.marks.includes(mark))
      .filter((mark) => mark === 'strong' || mark === 'em' || gap.every((each) => each.marks.includes(mark)));
    if (marks) for (const leaf of collapse(gap)) settled.push({ leaf, marks });
    settled.push(run);
    gap = [];
  }
  return settled;
}

function collapse(gap: Run[]): Leaf[] {
  const leaves = gap.map(({ leaf }) => leaf);
  const breaks = leaves.filter(({ kind }) => kind === 'break');
  if (breaks.length > 0 || leaves.length === 0) return breaks;
  const spaces = leaves.map((leaf) => ('text' in leaf ? leaf.text : '')).join('');
  return [{ kind: 'text', text: spaces.replace(/ +/g, ' ') }];
}

function nest(runs: Run[], open: Mark[]): Inline[] {
  const inlines: Inline[] = [];
  let done = 0;
  for (const [at, run] of runs.entries()) {
    if (at < done) continue;
    const { leaf, marks } = run;
    const [longest] = (isGap(run) ? [] : marks)
      .filter((mark) => !open.includes(mark))
      .map((mark) => ({ mark, end: endOf(mark, runs, at) }))
      .sort((a, b) => b.end - a.end || rankOf(a.mark) - rankOf(b.mark) || (a.mark < b.mark ? -1 : 1));
    const last = inlines.at(-1);
    if (longest) {
      const { mark, end } = longest;
      const children = nest(runs.slice(at, end), [...open, mark]);
      inlines.push(isLink(mark) ? { kind: 'link', href: mark.slice(1), children } : { kind: mark, children });
      done = end;
    } else if (last && 'text' in last && last.kind === leaf.kind) last.text += leaf.text;
    else inlines.push({ ...leaf });
  }
  return inlines;
}

const rankOf = (mark: Mark) => (mark === 'strong' ? 0 : isLink(mark) ? 1 : 2);

function endOf(mark: Mark, runs: Run[], start: number): number {
  let end = start;
  while (runs[end]?.marks.includes(mark)) end++;
  // A span that an outer one cuts short may be left with a gap at its end.
  while (end > start + 1 && runs.slice(end - 1, end).every(isGap)) end--;
  return end;
}
