import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { loadMappings } from '../controls/map-policy.ts';
import { type Findings, WHOLE_FILE } from '../files/faults.ts';
import { quoted } from '../text.ts';
import { type CalendarDate, dateAt } from '../time.ts';
import type { Draft } from './draft-version.ts';
import { loadContent, startingVersionOf } from './load-content.ts';
import { loadOriginals } from './originals.ts';
import { isScheduled } from './plan-publication.ts';
import type { Policy, Version } from './policy-record.ts';
import type { PolicySettings } from './policy-settings.ts';
import type { PolicyEntry } from './read-policy-file.ts';
import { attachmentsOf, reviseContent } from './revise-content.ts';
import { sourceHashOf, type VersionContent } from './version-content.ts';
import { hasFallen } from './version-labels.ts';

export interface Revision {
  entry: PolicyEntry & Pick<Draft, 'amendment'>;
  /** Only what was blank. */
  settings: Partial<PolicySettings>;
  /** The version that reads as the file does. */
  unchanged?: Version;
}

/**
 * A Word, PDF or HTML file has no front matter, so its silence must not reset a policy that exists. This gives the entry
 * of a Markdown file that differs from the policy only in title, text and images.
 */
export async function asRevision(
  context: Context,
  policyId: string,
  given: PolicyEntry,
  findings: Findings,
): Promise<Revision | undefined> {
  const db = context.store.read;
  const record = await requirePolicy(context, policyId, 'edit');
  const { policy, lastPublished, working, viewer } = record;
  const start = startingVersionOf(record);
  if (!start) return undefined;
  const { converted } = given.source;
  // They are kept with the original too, for whoever reviews the draft.
  const remarks = [...(converted?.remarks ?? [])];
  function warn(message: string): void {
    findings.warn({ file: given.file, line: WHOLE_FILE }, message);
    remarks.push({ kind: 'guess', place: null, message });
  }

  const originals = (await loadOriginals(db, policyId)).map(({ hash }) => hash);
  const revise = async (version: Version) => {
    const before = await loadContent(db, version);
    const language = converted?.revises?.language ?? version.language;
    const wordings = [{ ...given.content, language }, ...given.content.translations];
    const after = wordings.reduce<VersionContent>(
      (content, wording) => reviseContent(content, wording, originals),
      before,
    );
    // Not by the version's own hash: publishing may have left translations out.
    return { content: after, isSame: sourceHashOf(after) === sourceHashOf(before) };
  };
  const { content, isSame } = await revise(start);
  const controls = (await loadMappings(db, policyId))
    .filter(({ source }) => source === 'file')
    .map(({ framework, control }) => ({ framework, control, line: WHOLE_FILE }));
  const { givenLabel: label, changeSummary, effectiveDate, extra } = start;
  const entry = { ...given, content, category: content.category, controls, label, changeSummary, effectiveDate, extra };
  const settings = viewer.may('steward', policy) ? blanksFilled(policy, given.settings) : {};

  // A file that still reads as the published text must not publish a draft's other changes.
  if (lastPublished && (start === lastPublished ? isSame : (await revise(lastPublished)).isSame))
    return { entry, settings, unchanged: lastPublished };
  if (isSame) return { entry, settings, unchanged: working };

  const outdated = attachmentsOf(entry.content).find(
    ({ hash }) => originals.includes(hash) && attachmentsOf(given.content).length === 0,
  );
  if (outdated) warn(`${quoted(outdated.name)} stays attached, and holds the earlier text. Replace it in the console.`);
  const draft = start.state === 'published' ? undefined : start;
  return {
    entry: {
      ...entry,
      source: { ...given.source, converted: converted && { ...converted, remarks } },
      label: usableLabel(given.label, lastPublished, warn) ?? draft?.givenLabel ?? null,
      effectiveDate:
        usableDate(given.effectiveDate, lastPublished, context.clock.now(), warn) ?? draft?.effectiveDate ?? null,
      changeSummary: draft?.changeSummary ?? null,
      // Whether the change is still only editorial is for someone to say afresh.
      amendment: draft && { reason: draft.reason, ticketUrl: draft.ticketUrl, size: null },
    },
    settings,
  };
}

function blanksFilled(policy: Policy, suggested: PolicyEntry['settings']): Partial<PolicySettings> {
  const blanks = (['owner', 'lastReviewed', 'nextReview'] as const).filter((field) => policy[field] === null);
  return Object.fromEntries(blanks.map((field) => [field, suggested[field]]));
}

type Warn = (message: string) => void;

function usableLabel(label: string | null, published: Version | undefined, warn: Warn): string | null {
  if (!label || !published) return label;
  const bare = (each: string) => each.toLowerCase().replace(/^v(?=\d)|(\.0+)+$/g, '');
  if (bare(label) !== bare(published.label) && !hasFallen(published.label, label)) return label;
  warn(`The file says version ${label}, which is not above the published ${published.label}, so that is ignored.`);
  return null;
}

function usableDate(date: CalendarDate | null, published: Version | undefined, now: number, warn: Warn) {
  if (!date || !published) return date;
  const isStale = isScheduled(published, now)
    ? date < dateAt(now, 'UTC')
    : date === published.effectiveDate || date < dateAt(published.effectiveAt ?? now, 'UTC');
  if (!isStale) return date;
  warn(`The file's effective date, ${date}, is not after that of version ${published.label}, so it is ignored.`);
  return null;
}
