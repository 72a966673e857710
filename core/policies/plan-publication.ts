import { isDeepStrictEqual } from 'node:util';
import type { ChangeSize } from '../../db/schema/policies.ts';
import { conflict, invalid } from '../errors.ts';
import { differences } from '../evidence/differences.ts';
import { quoted } from '../text.ts';
import { type CalendarDate, dateAt, startOfDay } from '../time.ts';
import type { PolicyRecord, Version } from './policy-record.ts';
import { nextFreeLabel, roseWithinMajor } from './version-labels.ts';

/** What is chosen at publication, and so is no part of what approvers saw. */
export interface Terms {
  /** Keeps everyone's acknowledgements and due dates. */
  editorial?: boolean;
  /** In the place of the draft's own. Null is at once. */
  effectiveDate?: CalendarDate | null;
  dueDate?: CalendarDate | null;
  /** Asks for a typed name although the draft does not. Nothing that was approved can be taken away. */
  addsTypedName?: boolean;
}

/** The fields that publication fills in. Changes nothing, so a preview can ask too. */
export function planPublication(record: PolicyRecord, draft: Version, terms: Terms, zone: string, now: number) {
  const { lastPublished, versions } = record;
  const { editorial = false, effectiveDate = draft.effectiveDate, dueDate = null, addsTypedName = false } = terms;
  const size = sizeOfChange(lastPublished, draft, editorial);
  const scheduled = isScheduled(lastPublished, now) ? lastPublished : undefined;
  const isRescheduling = scheduled?.sourceHash === draft.sourceHash;
  if (scheduled && !effectiveDate && !isRescheduling) throw scheduledVersionInTheWay(scheduled);

  const effectiveAt = Math.max(now, effectiveDate ? startOfDay(effectiveDate, zone) : now);
  if (dueDate && dueDate < dateAt(effectiveAt, zone))
    throw invalid('due_too_early', 'Choose a due date on or after the day it takes effect.', { field: 'due_date' });
  if (addsTypedName && draft.kind === 'information')
    throw invalid('nothing_to_sign', 'Nobody signs an information policy, so it takes no typed name.');
  const label =
    draft.givenLabel ??
    (isRescheduling && size === 'editorial' ? scheduled.label : nextFreeLabel(lastPublished, size, versions));
  requireUnusedLabel(record, label);
  // Past a withdrawn one too, whose signatures must not count for another text.
  const nextMajor = Math.max(0, ...versions.map(({ major }) => major ?? 0)) + 1;
  return {
    state: 'published' as const,
    label,
    size,
    major: size === 'material' ? nextMajor : (lastPublished?.major ?? nextMajor),
    requiresTypedName: draft.requiresTypedName || addsTypedName,
    publishedAt: now,
    effectiveDate,
    effectiveAt,
    dueDate: dueDate ?? (size === 'editorial' ? (lastPublished?.dueDate ?? null) : null),
  };
}

export const isScheduled = (version: Version | undefined, now: number): boolean => (version?.effectiveAt ?? now) > now;

/** Without a date, there is no telling whether the new text is meant for today or corrects the one that waits. */
function scheduledVersionInTheWay({ label, effectiveDate }: Version) {
  return conflict(
    'version_scheduled',
    `Version ${label} is scheduled for ${effectiveDate}. To correct it, give this text the same effective_date. ` +
      'To put this text in its place now, give it today’s.',
    { field: 'effective_date' },
  );
}

/** Evidence names versions by label, so an old one never comes to mean a second text. */
function requireUnusedLabel({ versions, lastPublished }: PolicyRecord, label: string): void {
  const used = versions.findLast((version) => version.state === 'published' && version.label === label);
  if (!used || lastPublished?.label === label) return;
  const message =
    used.withdrawnAt === null
      ? `${quoted(label)} is an earlier version, and ${lastPublished?.label} is the latest. If this file is not simply out of date, give it a new version.`
      : `Version ${quoted(label)} was withdrawn. Give this text a new version.`;
  throw conflict('label_reused', message, { field: 'version' });
}

function sizeOfChange(previous: Version | undefined, draft: Version, editorial: boolean): ChangeSize {
  if (!previous) return 'material';
  const { givenLabel, wordingHash, requiresTypedName, quizKey } = draft;
  const asksTheSame = draft.kind === previous.kind;
  const showsTheSame = Object.keys(previous.placedValues ?? {}).every((key) =>
    isDeepStrictEqual(previous.fields?.[key], draft.fields?.[key]),
  );
  const readsTheSame =
    asksTheSame && showsTheSame && !differences(previous, { wordingHash, requiresTypedName, quizKey });
  const looksEditorial = readsTheSame || (givenLabel !== null && roseWithinMajor(previous.label, givenLabel));
  const isEditorial = editorial || (draft.size === null ? looksEditorial : draft.size === 'editorial');

  if (!isEditorial && givenLabel === previous.label) {
    throw conflict(
      'label_unchanged',
      `The text has changed, but the version is still ${quoted(givenLabel)}. Raise it, or publish it as an editorial change.`,
      { field: 'version' },
    );
  }
  if (isEditorial && !asksTheSame) {
    throw conflict(
      'kind_change_is_material',
      `A change from ${previous.kind} to ${draft.kind} cannot be editorial. Give it a new major version.`,
      { field: 'kind' },
    );
  }
  return isEditorial ? 'editorial' : 'material';
}
