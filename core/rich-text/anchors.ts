// Comments hold on to words, not to positions, so they work in the editor, on a drawn page and across any import.
import { alignTexts, carry, overlap, WORDS } from './align-texts.ts';
import type { Span } from './plain-text.ts';

/** A passage of a `PlainText`, told so that it can be found in another. */
export interface Anchor {
  quote: string;
  before: string;
  after: string;
  offset: number;
  /** How often the quote stood in the text. */
  copies: number;
}

export const LONGEST_QUOTE = 5000;
export const CONTEXT_LENGTH = 60;

/** With less of it left than this, a passage counts as deleted. */
const ENOUGH = 0.4;
/** A quote this long that stands only once needs no context to vouch for it. */
const DISTINCTIVE_LENGTH = 12;
const MOST_COPIES = 5000;
const MOST_SEEDS = 24;
const MOST_TRIES = 5;

function copiesOf(text: string, quote: string, most = MOST_COPIES): number[] {
  const found: number[] = [];
  for (let at = text.indexOf(quote); quote && at >= 0 && found.length < most; at = text.indexOf(quote, at + 1))
    found.push(at);
  return found;
}

/** Never cuts a character in two. */
const whole = (text: string) => text.replace(/^\p{Surrogate}|\p{Surrogate}$/gu, '');

export function anchorAt(text: string, span: Span): Anchor {
  const selected = text.slice(span.from, span.to);
  const offset = span.from + selected.length - selected.trimStart().length;
  const quote = whole(selected.trimStart().slice(0, LONGEST_QUOTE)).trimEnd();
  const end = offset + quote.length;
  return {
    quote,
    before: whole(text.slice(Math.max(offset - CONTEXT_LENGTH, 0), offset)),
    after: whole(text.slice(end, end + CONTEXT_LENGTH)),
    offset,
    copies: copiesOf(text, quote).length,
  };
}

const nearestFirst = (starts: number[], offset: number) =>
  starts.toSorted((a, b) => Math.abs(a - offset) - Math.abs(b - offset));

/** Where it stands untouched, with all its context. */
function findIntact(text: string, { quote, before, after, offset }: Anchor): Span[] {
  const starts = copiesOf(text, before + quote + after).map((at) => at + before.length);
  return nearestFirst(starts, offset).map((from) => ({ from, to: from + quote.length }));
}

/** Where its context might begin, going by where pairs of its words stand. The likeliest first. */
function guessStarts(text: string, known: string, offset: number): number[] {
  const words = [...known.matchAll(WORDS)];
  const votes = new Map<number, { start: number; weight: number }>();
  const stride = Math.ceil(words.length / MOST_SEEDS);
  for (const [index, word] of words.entries()) {
    if (index % stride !== 0) continue;
    const next = words[index + 1] ?? word;
    const hits = copiesOf(text, known.slice(word.index, next.index + next[0].length), 200);
    for (const hit of hits) {
      const start = hit - word.index;
      const bucket = Math.round(start / CONTEXT_LENGTH);
      votes.set(bucket, { start, weight: (votes.get(bucket)?.weight ?? 0) + 1 / hits.length });
    }
  }
  return [...votes.values()]
    .sort((a, b) => b.weight - a.weight || Math.abs(a.start - offset) - Math.abs(b.start - offset))
    .slice(0, MOST_TRIES)
    .map(({ start }) => start);
}

/** Finds a passage without the text that it was taken from. Null if it is not there. */
export function locate(text: string, anchor: Anchor, isFree: (span: Span) => boolean = () => true): Span | null {
  const { quote, before, after } = anchor;
  const intact = findIntact(text, anchor).find(isFree);
  if (intact) return intact;
  const copies = copiesOf(text, quote, 2).map((from) => ({ from, to: from + quote.length }));
  if (isDistinctive(anchor) && copies.length === 1 && copies.every(isFree)) return copies[0] ?? null;

  // A paragraph that was moved has other neighbours, but its own words may be enough.
  const ownLine = { ...anchor, before: before.slice(before.lastIndexOf('\n') + 1), after: after.split('\n')[0] ?? '' };
  const [moved, ...twins] = findIntact(text, ownLine).filter(isFree);
  const isTelling = ownLine.before.length + ownLine.after.length >= DISTINCTIVE_LENGTH;
  if (moved && twins.length === 0 && isTelling && !hasLostCopies(text, anchor)) return moved;
  return findEdited(text, anchor, isFree);
}

const isDistinctive = ({ copies, quote }: Anchor) => copies === 1 && quote.length >= DISTINCTIVE_LENGTH;

const hasLostCopies = (text: string, { quote, copies }: Anchor) => copies > 1 && copiesOf(text, quote).length < copies;

function findEdited(text: string, anchor: Anchor, isFree: (span: Span) => boolean): Span | null {
  const { quote, before, after, offset } = anchor;
  const known = before + quote + after;
  const own = { from: before.length, to: before.length + quote.length };
  const sides = [
    { from: 0, to: own.from },
    { from: own.to, to: known.length },
  ];
  const margin = CONTEXT_LENGTH + Math.ceil(quote.length / 2);
  const [best] = guessStarts(text, known, offset - before.length)
    .map((start) => {
      const base = Math.max(start - margin, 0);
      const matches = alignTexts(known, text.slice(base, start + known.length + margin), [
        { from: 0, to: known.length },
      ]);
      const found = carry(matches, known, own);
      const share = found?.share ?? 0;
      const kept = sides.map((side) => (carry(matches, known, side)?.share ?? 0) * (side.to - side.from));
      const total = kept.reduce((sum, each) => sum + each);
      // One side may vouch for it alone, as after a move, but not if it is a mere full stop.
      const context = Math.max(
        total / (before.length + after.length || 1),
        ...sides.map(({ from, to }, index) => (kept[index] ?? 0) / Math.max(to - from, DISTINCTIVE_LENGTH)),
      );
      const span = found && share >= ENOUGH ? { from: base + found.from, to: base + found.to } : null;
      return { span, share, context, score: share + total / CONTEXT_LENGTH };
    })
    .filter(({ span }) => !span || isFree(span))
    .sort((a, b) => b.score - a.score);
  // Common words turn up anywhere, so either its surroundings or most of a long quote must agree.
  const isSure = best && (best.context >= 0.6 || (isDistinctive(anchor) && quote.length >= 40 && best.share >= 0.7));
  return isSure ? best.span : null;
}

/** Finds a deleted passage that has been pasted, undone or restored. It never settles for a twin that was there before. */
export function recover(text: string, anchor: Anchor): Span | null {
  return hasLostCopies(text, anchor) ? null : locate(text, anchor);
}

/** Where each span of one text is in the next. Null for one that was deleted. */
export function followSpans(earlier: string, later: string, spans: Span[]): (Span | null)[] {
  const matches = alignTexts(earlier, later, spans);
  return spans.map((span) => {
    const carried = carry(matches, earlier, span);
    const found = carried && carried.share >= ENOUGH ? { from: carried.from, to: carried.to } : null;
    if (carried?.share === 1) return found;
    // It may have been moved, but not onto words that were there already.
    const isFree = (candidate: Span) =>
      !matches.some(({ was, is, fate }) => fate !== 'reworded' && !overlap(was, span) && covers(is, candidate));
    const anchor = anchorAt(earlier, span);
    const moved = locate(later, anchor, isFree);
    return moved && (!found || later.slice(moved.from, moved.to) === anchor.quote) ? moved : found;
  });
}

const covers = (outer: Span, inner: Span) => outer.from <= inner.from && outer.to >= inner.to;

export interface Place {
  anchor: Anchor;
  isDeleted: boolean;
}

export const findPlace = (text: string, { anchor, isDeleted }: Place): Span | null =>
  isDeleted ? recover(text, anchor) : locate(text, anchor);

/** From one draft to the next. An anchor may be of a text between the two, as someone saw it while typing. */
export function movePlaces(earlier: string, later: string, places: Place[]): Place[] {
  const starts = places.map(({ anchor, isDeleted }) => (isDeleted ? undefined : findIntact(earlier, anchor)[0]));
  const known = starts.filter((span) => span !== undefined);
  const followed = followSpans(earlier, later, known);
  return places.map((place, index) => {
    const start = starts[index];
    const span = start ? followed[known.indexOf(start)] : findPlace(later, place);
    return span ? { anchor: anchorAt(later, span), isDeleted: false } : { anchor: place.anchor, isDeleted: true };
  });
}
