import { setImmediate } from 'node:timers/promises';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { type Difference, differenceOf, type Stretch, stretchesOf } from '../documents/compare.ts';
import { fieldsOf } from '../fields/read-fields.ts';
import { describeVersions } from '../policies/list-versions.ts';
import { requireVersion } from '../policies/policy-record.ts';
import { FIELD_TOKEN } from '../rich-text/field-token.ts';
import { loadWriters } from './authors.ts';
import { loadBlame } from './blame.ts';
import { changedBlocks } from './changed-blocks.ts';
import { stepsBetween } from './lineage.ts';
import { type BarePoint, bareOf } from './list-points.ts';
import { changedPassages, type Run } from './passages.ts';
import { changedEntries, loadSnapshot, pairTexts } from './snapshot.ts';

export interface PointComparison {
  from: BarePoint;
  to: BarePoint;
  /** All that there are to choose from, latest first. */
  points: BarePoint[];
  /** Each language whose text differs, the original first. */
  texts: {
    language: string;
    isTranslation: boolean;
    differences: (Difference & { authors: string[] })[];
    /** The sections where something reads the same and looks different. */
    reformatted: { heading: string | null; authors: string[] }[];
  }[];
  /** The rest of the form. A change that cannot be shown, such as to the quiz's answers, has no stretches. */
  fields: { label: string; language: string | null; stretches: Stretch[]; authors: string[] }[];
}

/** Parts a run wherever its authors change, if its paragraphs can be paired. */
function partRun(run: Run, authorsOf: (run: Run) => string[]): (Run & { authors: string[] })[] {
  const [gone, come] = [run.removed.length, run.added.length];
  if (gone > 0 && come > 0 && gone !== come) return [{ ...run, authors: authorsOf(run) }];
  const parts: (Run & { authors: string[] })[] = [];
  for (let index = 0; index < Math.max(gone, come); index++) {
    const pair = { removed: run.removed.slice(index, index + 1), added: run.added.slice(index, index + 1) };
    const [authors, last] = [authorsOf(pair), parts.at(-1)];
    if (last?.authors.join() === authors.join()) {
      last.removed.push(...pair.removed);
      last.added.push(...pair.added);
    } else parts.push({ ...pair, authors });
  }
  return parts;
}

/** Below this share of text in common, a passage was replaced rather than reworded. */
const REWORDED = 0.2;

/** A replaced passage shows whole, since the "the" and "and" that it shares by chance would only chop it up. */
function stretchesOfRun(run: Run): Stretch[] {
  const { stretches } = differenceOf(run);
  const [before = '', after = ''] = [run.removed, run.added].map((side) => side.map(({ text }) => text).join('\n'));
  const kept = stretches.reduce((sum, { text, change }) => sum + (change ? 0 : text.length), 0);
  if (kept === 0 || kept >= REWORDED * Math.min(before.length, after.length)) return stretches;
  return [
    { text: before, change: 'removed' },
    { text: '\n', change: null },
    { text: after, change: 'added' },
  ];
}

/** What it takes to get from one point to another, in either order, and who made each change between them. */
export async function comparePoints(
  context: Context,
  request: { policyId: string; fromId: string; toId: string },
): Promise<PointComparison> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const [from, to] = [requireVersion(record, request.fromId), requireVersion(record, request.toId)];
  const isBackwards = from.sequence > to.sequence;
  const steps = isBackwards ? stepsBetween(record, to, from) : stepsBetween(record, from, to);
  const writers = await loadWriters(db, steps);
  const blame = await loadBlame(db, record, steps, writers);
  const [old, current] = [await loadSnapshot(db, record, from), await loadSnapshot(db, record, to)];

  // A field shows as its label: its value moves without anyone changing the text.
  const labels = new Map((await fieldsOf(db, record, to)).map(({ key, label }) => [key, `[${label}]`]));
  const labelled = (text: string) => text.replace(FIELD_TOKEN, (token, key) => labels.get(key) ?? token);

  const texts: PointComparison['texts'] = [];
  for (const { language, isTranslation, before, after } of pairTexts(old, current)) {
    const authorsOf = ({ removed, added }: Run) =>
      writers.named([
        ...removed.flatMap((each) => blame.ofPassage(language, isBackwards ? 'added' : 'removed', each)),
        ...added.flatMap((each) => blame.ofPassage(language, isBackwards ? 'removed' : 'added', each)),
      ]);
    const text: (typeof texts)[number] = { language, isTranslation, differences: [], reformatted: [] };
    for (const blocks of changedBlocks(before?.markdown ?? '', after?.markdown ?? '')) {
      const heading = blocks.heading && labelled(blocks.heading);
      const { runs } = changedPassages(blocks, before, after);
      if (runs.length === 0 && !text.reformatted.some((each) => each.heading === heading))
        text.reformatted.push({ heading, authors: writers.named(blame.ofFormatting(language, blocks.heading)) });
      for (const { authors, ...run } of runs.flatMap((each) => partRun(each, authorsOf))) {
        const stretches = stretchesOfRun(run).map((each) => ({ ...each, text: labelled(each.text) }));
        text.differences.push({ heading, stretches, authors });
      }
      await setImmediate();
    }
    if (text.differences.length + text.reformatted.length > 0) texts.push(text);
  }

  const describe = await describeVersions(db, record, context.clock.now());
  return {
    from: bareOf(describe(from)),
    to: bareOf(describe(to)),
    points: record.versions.toReversed().map((version) => bareOf(describe(version))),
    texts,
    fields: changedEntries(old, current).map((entry) => ({
      label: entry.label,
      language: entry.language,
      stretches: entry.before === entry.value ? [] : stretchesOf(entry.before, entry.value),
      authors: writers.named(blame.ofEntry(entry)),
    })),
  };
}
