import { diffArrays } from 'diff';
import type { Span } from './plain-text.ts';

/** A stretch of the earlier text, and what it became. */
export interface Match {
  was: Span;
  is: Span;
  fate: 'kept' | 'moved' | 'reworded';
}

const LINES = /[^\n]+/g;
const SENTENCES = /\S(?:[^\n.!?。]*[^\s.!?。])?[.!?。]*/g;
/** In scripts without spaces, each character stands for a word. */
export const WORDS = /(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}\p{M}])+|\S/gu;
const UNITS = [LINES, SENTENCES, WORDS];

/** Past this many differences two stretches count as unrelated, which bounds the work. */
const MOST_EDITS = 600;
const SHORTEST_STEM = 3;
const ALIKE = 0.7;

type Unit = Span & { text: string; words?: Set<string> };

const unitsOf = (text: string, { from, to }: Span, pattern: RegExp): Unit[] =>
  Array.from(text.slice(from, to).matchAll(pattern), ({ 0: unit, index }) => ({
    text: unit,
    from: from + index,
    to: from + index + unit.length,
  }));

const extentOf = (units: Unit[]): Span => ({ from: units[0]?.from ?? 0, to: units.at(-1)?.to ?? 0 });

export const overlap = (a: Span, b: Span): number => Math.max(0, Math.min(a.to, b.to) - Math.max(a.from, b.from));

/**
 * What two texts share: whole lines first, then sentences, then words, so that the words of a deleted sentence are not
 * mistaken for its neighbour's. Only the changes that touch `wanted` are looked into.
 */
export function alignTexts(earlier: string, later: string, wanted: Span[]): Match[] {
  const matches: Match[] = [];
  const isWanted = (unit: Unit) => wanted.some((span) => overlap(span, unit) > 0);

  function align(was: Span, is: Span, depth: number): void {
    const pattern = UNITS[depth];
    if (!pattern) {
      matches.push(...matchStem(earlier.slice(was.from, was.to), later.slice(is.from, is.to), was, is));
      return;
    }
    const [olds, news] = [unitsOf(earlier, was, pattern), unitsOf(later, is, pattern)];
    const changes = diffArrays(
      olds.map(({ text }) => text),
      news.map(({ text }) => text),
      { maxEditLength: MOST_EDITS },
    );
    const hunks: Hunk[] = changes ? [{ gone: [], come: [] }] : [{ gone: olds, come: news }];
    let [oldAt, newAt] = [0, 0];
    for (const { added, removed, count } of changes ?? []) {
      const gone = added ? [] : olds.slice(oldAt, oldAt + count);
      const come = removed ? [] : news.slice(newAt, newAt + count);
      [oldAt, newAt] = [oldAt + gone.length, newAt + come.length];
      const hunk = hunks.at(-1) as Hunk;
      if (added) hunk.come = come;
      else if (removed) hunk.gone = gone;
      else {
        for (const [index, unit] of gone.entries()) matches.push({ was: unit, is: come[index] as Unit, fate: 'kept' });
        hunks.push({ gone: [], come: [] });
      }
    }
    if (pattern === LINES) {
      for (const match of takeMoved(hunks)) matches.push(match);
      hunks.push(...takeMovedAndEdited(hunks, isWanted));
    }
    for (const { gone, come } of hunks)
      if (come.length > 0 && gone.some(isWanted)) align(extentOf(gone), extentOf(come), depth + 1);
  }

  align({ from: 0, to: earlier.length }, { from: 0, to: later.length }, 0);
  return matches.sort((a, b) => a.was.from - b.was.from);
}

interface Hunk {
  gone: Unit[];
  come: Unit[];
}

/** Takes out the lines that went in one place and came in another. */
function takeMoved(hunks: Hunk[]): Match[] {
  const arrivals = new Map<string, Unit[]>();
  for (const unit of hunks.flatMap(({ come }) => come).reverse())
    if (!arrivals.get(unit.text)?.push(unit)) arrivals.set(unit.text, [unit]);
  const moved = hunks
    .flatMap(({ gone }) => gone)
    .flatMap((was): Match[] => {
      const is = arrivals.get(was.text)?.pop();
      return is ? [{ was, is, fate: 'moved' }] : [];
    });
  const taken = new Set(moved.flatMap(({ was, is }) => [was, is]));
  for (const hunk of hunks) {
    hunk.gone = hunk.gone.filter((unit) => !taken.has(unit));
    hunk.come = hunk.come.filter((unit) => !taken.has(unit));
  }
  return moved;
}

/** From 0 to 1, by the words that two lines share. */
function likenessOf(a: Unit, b: Unit): number {
  const wordsOf = (unit: Unit) => (unit.words ??= new Set(unit.text.match(WORDS)));
  const shared = [...wordsOf(a)].filter((word) => wordsOf(b).has(word));
  return (2 * shared.length) / (wordsOf(a).size + wordsOf(b).size);
}

/** Pairs a line with one elsewhere that is more like it than anything in the place of either. */
function takeMovedAndEdited(hunks: Hunk[], isWanted: (unit: Unit) => boolean): Hunk[] {
  const pairs: Hunk[] = [];
  for (const source of hunks) {
    for (const was of source.gone.filter(isWanted)) {
      const [best] = hunks
        .filter((target) => target !== source)
        .flatMap((target) => target.come.map((is) => ({ target, is, likeness: likenessOf(was, is) })))
        .sort((a, b) => b.likeness - a.likeness);
      if (!best || best.likeness < ALIKE) continue;
      const { target, is, likeness } = best;
      const hasRival =
        source.come.some((unit) => likenessOf(was, unit) >= likeness) ||
        target.gone.some((unit) => likenessOf(unit, is) >= likeness);
      if (hasRival) continue;
      source.gone = source.gone.filter((unit) => unit !== was);
      target.come = target.come.filter((unit) => unit !== is);
      pairs.push({ gone: [was], come: [is] });
    }
  }
  return pairs;
}

/** Words took the place of others. A corrected spelling keeps its start. */
function matchStem(oldText: string, newText: string, was: Span, is: Span): Match[] {
  let length = 0;
  while (length < oldText.length && oldText[length]?.toLowerCase() === newText[length]?.toLowerCase()) length++;
  const stem = (span: Span) => ({ from: span.from, to: span.from + length });
  const isStem = length >= Math.min(SHORTEST_STEM, oldText.length);
  return [...(isStem ? [{ was: stem(was), is: stem(is), fate: 'kept' as const }] : []), { was, is, fate: 'reworded' }];
}

/** Where a span went, and what share of it is still there. Null if none is. */
export function carry(matches: Match[], earlier: string, span: Span): (Span & { share: number }) | null {
  const touching = matches.filter(({ was }) => overlap(was, span) > 0);
  const pieces = touching.filter(({ fate }) => fate !== 'reworded');
  const weightOf = ({ was }: Match) =>
    solidLength(earlier.slice(Math.max(was.from, span.from), Math.min(was.to, span.to)));
  // Where only part of it was moved away, it stays with the larger part.
  const groups: Match[][] = [];
  for (const piece of pieces) {
    const last = groups.at(-1)?.at(-1);
    const gap = last ? piece.is.from - last.is.to : -1;
    const isNext = gap >= 0 && (gap <= 1 || (piece.fate === 'kept' && last?.fate === 'kept'));
    if (isNext) groups.at(-1)?.push(piece);
    else groups.push([piece]);
  }
  const [best] = groups
    .map((group) => ({ group, weight: group.reduce((sum, piece) => sum + weightOf(piece), 0) }))
    .sort((a, b) => b.weight - a.weight);
  const [first, last] = [best?.group[0], best?.group.at(-1)];
  if (!best || !first || !last) return null;

  let from = first.is.from + Math.max(span.from - first.was.from, 0);
  let to = last.is.to - Math.max(last.was.to - span.to, 0);
  // New words at either end belong to it where they replace its own, as in "30 days" to "45 days".
  for (const { was, is, fate } of touching) {
    const isOwn = fate === 'reworded' && was.from >= span.from && was.to <= span.to;
    const isNear = is.to >= from - 1 && is.from <= to + 1;
    if (isOwn && isNear && is.to - is.from <= 2 * (was.to - was.from) + 20)
      [from, to] = [Math.min(from, is.from), Math.max(to, is.to)];
  }
  return { from, to, share: best.weight / Math.max(solidLength(earlier.slice(span.from, span.to)), 1) };
}

const solidLength = (text: string) => text.replace(/\s/g, '').length;
