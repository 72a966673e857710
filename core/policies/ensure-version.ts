import type { Context } from '../context.ts';
import { keepOriginal } from '../conversion/keep-original.ts';
import { conflict } from '../errors.ts';
import { differences } from '../evidence/differences.ts';
import type { Findings } from '../files/faults.ts';
import { quoted } from '../text.ts';
import type { Revision } from './as-revision.ts';
import { DEFAULT_CATEGORY, requireCategory } from './categories.ts';
import { draftVersion } from './draft-version.ts';
import { placeOf } from './identify-policies.ts';
import type { PolicyImportOptions } from './import-policies.ts';
import { isScheduled } from './plan-publication.ts';
import type { PolicyRecord, Version } from './policy-record.ts';
import { hasSource } from './stored-content.ts';
import { sourceHashOf } from './version-content.ts';

/** The version that holds the file's text: one on record, or a new draft. */
export async function ensureVersion(
  context: Context,
  { policy, versions, lastPublished, working }: PolicyRecord,
  entry: Revision['entry'],
  options: PolicyImportOptions,
  { staysRetired, isReview }: { staysRetired: boolean; isReview: boolean },
  findings: Findings,
): Promise<{ version: Version; isNew: boolean }> {
  const latest = versions.at(-1);
  const category = entry.category ?? options.category ?? latest?.category ?? DEFAULT_CATEGORY;
  const content = { ...entry.content, category: await requireCategory(context.store.read, category) };
  const sourceHash = sourceHashOf(content);
  const { label, changeSummary, effectiveDate, extra } = entry;

  const isRescheduled =
    isScheduled(lastPublished, context.clock.now()) && effectiveDate !== lastPublished?.effectiveDate;
  // A review that is noted in the front matter alone still gives the version its new label.
  const isRelabelled = isReview && label !== lastPublished?.label && !staysRetired;
  if (
    lastPublished &&
    !isRescheduled &&
    !isRelabelled &&
    (await hasSource(context.store.read, lastPublished, sourceHash))
  ) {
    const ignore = (field: string) =>
      findings.warn(
        placeOf(entry, field),
        `The text is that of the published version ${lastPublished.label}, so the new ${field} is ignored.`,
      );
    if (label && label !== lastPublished.label) ignore('version');
    if (effectiveDate && effectiveDate !== lastPublished.effectiveDate) ignore('effective_date');
    return { version: lastPublished, isNew: false };
  }
  const isThisText = (version: Version) =>
    !differences(version, { sourceHash, givenLabel: label, changeSummary, effectiveDate });
  if (working && isThisText(working)) return { version: working, isNew: false };
  // A folder that is imported again and again must not bring back what someone has stopped.
  if (latest && (latest.withdrawnAt !== null || latest.state === 'rejected') && isThisText(latest)) {
    const fate = latest.state === 'rejected' ? 'rejected' : 'withdrawn';
    const message = `This is the text of version ${latest.label}, which was ${fate}. To use it after all, give it a new version or change_summary.`;
    throw conflict('text_was_stopped', message, { field: 'version' });
  }
  if (working?.authorId) {
    findings.warn(
      placeOf(entry),
      `This takes the place of draft ${working.label} from the console, which stays in the history.`,
    );
  }
  if (staysRetired) {
    const message = `${quoted(policy.key)} is retired and takes no new text. To bring it back, write "status: active" and publish.`;
    throw conflict('policy_retired', message, { field: 'status' });
  }
  const version = await draftVersion(context, {
    policyId: policy.id,
    content,
    label,
    changeSummary,
    effectiveDate,
    extra,
    amendment: entry.amendment,
  });
  await context.store.write((tx) => keepOriginal(tx, version, entry.source));
  return { version, isNew: true };
}
