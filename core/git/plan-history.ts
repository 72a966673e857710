import type { ChangeSize } from '../../db/schema/policies.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { sourceHashOf, wordingHashOf } from '../policies/version-content.ts';
import { nextLabel, roseWithinMajor } from '../policies/version-labels.ts';
import { type CalendarDate, startOfDay } from '../time.ts';
import { shortHash } from './commit.ts';
import type { PastText } from './read-past-texts.ts';

interface Dated extends PastText {
  effectiveAt: number;
  /** The file's own, where that is what `effectiveAt` follows. */
  effectiveDate: CalendarDate | null;
}

interface Labelled {
  label: string;
  size: ChangeSize;
  major: number;
}

export type PastVersion = Dated & Labelled;

export interface HistoryPlan {
  /** Oldest first, without today's text. */
  past: PastVersion[];
  /** `since` is the commit that brought today's text, unless it is uncommitted or has yet to take effect. */
  today: Labelled & { isScheduled: boolean; since?: Dated };
}

interface Circumstances {
  zone: string;
  now: number;
  /** Every change counts as editorial. */
  editorial?: boolean;
}

/** Which of a policy's commits become versions, from when, and under which labels. */
export function planHistory(texts: PastText[], today: PolicyEntry, circumstances: Circumstances): HistoryPlan {
  const dated = inForceInTurn(texts, circumstances);
  const last = dated.at(-1);
  const since = last && sameText(last.entry, today) ? dated.pop() : undefined;
  const { zone, now } = circumstances;
  const isScheduled = today.effectiveDate !== null && startOfDay(today.effectiveDate, zone) > now;
  const labelled = label([...dated, { entry: today }], circumstances.editorial);
  return {
    past: dated.map((each, index) => ({ ...each, ...(labelled[index] as Labelled) })),
    today: { ...(labelled.at(-1) as Labelled), isScheduled, since: isScheduled ? undefined : since },
  };
}

/** A policy's history is filed under today's category, so that is left aside. */
const sameText = (a: PolicyEntry, b: PolicyEntry) =>
  sourceHashOf({ ...a.content, category: '' }) === sourceHashOf({ ...b.content, category: '' });

function inForceInTurn(texts: PastText[], { zone, now }: Circumstances): Dated[] {
  const dated: Dated[] = [];
  for (const text of texts) {
    const { effectiveDate } = text.entry;
    const committedAt = committedAtOf(text, now);
    const stated = effectiveDate === null ? null : startOfDay(effectiveDate, zone);
    // A text that was waiting for its day gives way to whatever is committed to take effect no later.
    const isOvertaken = ({ effectiveAt }: Dated) => effectiveAt >= Math.max(committedAt, stated ?? 0);
    while (dated.slice(-1).some((each) => each.effectiveAt > committedAtOf(each, now) && isOvertaken(each)))
      dated.pop();
    const previous = dated.at(-1);
    if ((stated !== null && stated >= now) || (previous && sameText(previous.entry, text.entry))) continue;

    // A date that was merely left in the file says nothing of this change.
    const isNew = effectiveDate !== previous?.entry.effectiveDate;
    const earliest = previous?.effectiveAt ?? Number.NEGATIVE_INFINITY;
    if (stated !== null && stated > earliest && (isNew || stated >= committedAt))
      dated.push({ ...text, effectiveAt: stated, effectiveDate });
    else dated.push({ ...text, effectiveAt: Math.max(committedAt, earliest), effectiveDate: null });
  }
  return dated;
}

/** A commit is in the past, whatever its clock said. */
const committedAtOf = ({ commit }: PastText, now: number) => Math.min(Date.parse(commit.date), now - 1);

function label(texts: (Partial<PastText> & Pick<PastText, 'entry'>)[], editorial = false): Labelled[] {
  const firstLabelled = texts.findIndex(({ entry }) => entry.label !== null);
  const labelled: Labelled[] = [];
  for (const [index, { entry, commit }] of texts.entries()) {
    const [previous, before] = [labelled.at(-1), texts[index - 1]?.entry];
    const size = previous && before ? sizeOfChange(before, previous.label, entry, editorial) : 'material';
    // Numbers given to what came before the author's first would clash with the author's.
    const fallback = commit && index < firstLabelled ? shortHash(commit) : nextLabel(previous, size);
    const major = (previous?.major ?? 0) + (size === 'material' ? 1 : 0);
    labelled.push({ label: entry.label ?? fallback, size, major });
  }

  // A label names one run of editorial changes. Where it came back later, the last run keeps it.
  return labelled.map((each, index) => {
    const later = labelled.slice(index + 1);
    const runEnd = later.findIndex(({ label, major }) => label !== each.label || major !== each.major);
    const commit = texts[index]?.commit;
    const isReused = runEnd >= 0 && later.slice(runEnd).some(({ label }) => label === each.label);
    return isReused && commit ? { ...each, label: `${each.label}+${shortHash(commit)}` } : each;
  });
}

/** As an import would judge it, except that text changed under an unchanged label can no longer be refused. */
function sizeOfChange(before: PolicyEntry, label: string, entry: PolicyEntry, editorial: boolean): ChangeSize {
  if (before.content.kind !== entry.content.kind) return 'material';
  const isMinor = entry.label !== null && (entry.label === label || roseWithinMajor(label, entry.label));
  return editorial || isMinor || wordingHashOf(before.content) === wordingHashOf(entry.content)
    ? 'editorial'
    : 'material';
}
