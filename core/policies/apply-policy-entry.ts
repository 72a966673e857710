import type { ChangeSize } from '../../db/schema/policies.ts';
import { recordApprovalElsewhere } from '../approvals/record-approval-elsewhere.ts';
import type { Context } from '../context.ts';
import { mapFromFile } from '../controls/map-policy.ts';
import { differences } from '../evidence/differences.ts';
import { withFileValues, withPermittedLabel } from '../fields/fields-in-file.ts';
import type { Findings } from '../files/faults.ts';
import type { Commit } from '../git/commit.ts';
import { importHistory } from '../git/import-history.ts';
import type { PastText } from '../git/read-past-texts.ts';
import { traceVersion } from '../git/version-commits.ts';
import { pathsOfEntry } from '../links/paths-of-entry.ts';
import { isMereReview } from '../reviews/files/is-mere-review.ts';
import { outdatedDates } from '../reviews/review-dates.ts';
import type { UnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';
import { toIsoOrNull } from '../time.ts';
import { asRevision } from './as-revision.ts';
import { changePolicy } from './change-policy.ts';
import { createPolicy } from './create-policy.ts';
import { ensureVersion } from './ensure-version.ts';
import { followExtra } from './follow-extra.ts';
import { type Identified, placeOf } from './identify-policies.ts';
import type { PolicyImportOptions } from './import-policies.ts';
import { isScheduled } from './plan-publication.ts';
import { loadPolicyRecord, type Version } from './policy-record.ts';
import type { PolicySettings } from './policy-settings.ts';
import { publishVersion } from './publish-version.ts';
import type { PolicyEntry } from './read-policy-file.ts';
import { reinstatePolicy, retirePolicy } from './retire-policy.ts';
import { hasFallen } from './version-labels.ts';

export const IMPORT_OUTCOMES = [
  'unchanged',
  'updated',
  'drafted',
  'published',
  'scheduled',
  'retired',
  'reinstated',
] as const;

export interface ImportedPolicy {
  file: string;
  id: string;
  key: string;
  organization: string;
  title: string;
  version: string;
  /** The one last published before the import. */
  previousVersion: string | null;
  /** The weightiest thing that the import did to it. `updated` is a change of settings alone. */
  outcome: (typeof IMPORT_OUTCOMES)[number];
  change: ChangeSize | null;
  effectiveAt: string | null;
  commit: Commit | null;
  /** How many came from a repository's history. */
  pastVersions: number;
  /** How many people are newly asked to sign. It is filled in once the ledger has followed. */
  asked: number;
}

/** Makes one policy match its file, through the same use cases as any other route. */
export async function applyPolicyEntry(
  context: Context,
  units: UnitTree,
  { entry: given, key, organization, stored }: Identified,
  options: PolicyImportOptions,
  findings: Findings,
  past?: PastText[],
): Promise<ImportedPolicy> {
  const revision = stored && given.source.converted && (await asRevision(context, stored.id, given, findings));
  let entry = revision?.entry ?? given;
  const settings: Partial<PolicySettings> = revision?.settings ?? {
    ...entry.settings,
    audiences: unlessSame(entry.audiences ?? options.audiences, stored?.audiences),
    schoolId: entry.school && units.require('school', entry.school).id,
  };
  for (const field of stored ? outdatedDates(stored, settings) : []) {
    const name = field === 'nextReview' ? 'next_review' : 'last_reviewed';
    findings.warn(placeOf(entry, name), `It has been reviewed or amended since, so this ${name} is ignored.`);
    settings[field] = undefined;
  }
  const linkedAs = revision ? undefined : pathsOfEntry(entry, key, stored);
  const filedUnder = entry.category ?? options.category;
  const { id: policyId } =
    stored ??
    (await createPolicy(context, { key, organizationId: organization.id, ...settings, linkedAs, filedUnder }));
  if (stored && linkedAs) await changePolicy(context, { policyId, settings: { linkedAs } });
  const record = await loadPolicyRecord(context.store.read, policyId);
  const publish = entry.status === 'draft' ? undefined : options.publish;
  let outcome: ImportedPolicy['outcome'] = 'unchanged';

  if (publish || !record.lastPublished || revision) {
    if (await changePolicy(context, { policyId, settings, reason: publish?.reason })) outcome = 'updated';
  } else {
    // Tags move nobody, and a secret cannot wait for publication.
    const { tags, classification } = settings;
    const atOnce = { tags, ...(classification === 'confidential' && { classification }) };
    if (await changePolicy(context, { policyId, settings: atOnce })) outcome = 'updated';
    if (differences<PolicySettings>((await loadPolicyRecord(context.store.read, policyId)).policy, settings)) {
      findings.warn(
        placeOf(entry),
        'Changes to who this applies to, or who signs, take effect only when it is published.',
      );
    }
  }

  const isRemapped = await mapFromFile(context, policyId, entry.controls);
  if (isRemapped && outcome === 'unchanged') outcome = 'updated';

  const isReinstated = publish !== undefined && record.isRetired && entry.status === 'active';
  if (isReinstated) await reinstatePolicy(context, { policyId, reason: publish.reason });
  const staysRetired = record.isRetired && !isReinstated;
  if (staysRetired && entry.status !== 'retired') {
    findings.warn(placeOf(entry), `${quoted(key)} is retired. To bring it back, write "status: active" and publish.`);
  }

  // Its type, and so its fields, may have changed just now.
  const retyped = { ...record, policy: (await loadPolicyRecord(context.store.read, policyId)).policy };
  if (!revision) entry = await withFileValues(context, retyped, entry, findings);
  entry = await withPermittedLabel(context, retyped, entry, findings);

  const history = past && (await importHistory(context, retyped, { entry, texts: past, options }, findings));
  const isReview = await isMereReview(context.store.read, history?.record ?? record, entry);
  const text = revision?.unchanged
    ? { version: revision.unchanged, isNew: false }
    : await ensureVersion(context, history?.record ?? record, entry, options, { staysRetired, isReview }, findings);
  let { version } = text;
  let change: ChangeSize | null = null;
  if (text.isNew) outcome = 'drafted';
  else if (!revision && (await followExtra(context, version, entry, publish !== undefined, findings)))
    outcome = 'updated';
  const commit = await traceVersion(context, text, entry.source, findings, history?.commit);
  if (options.approval && version.state !== 'published' && version.state !== 'approved' && !staysRetired)
    await recordApprovalElsewhere(context, { policyId, versionId: version.id, ...options.approval });
  if (publish && version.state !== 'published' && !staysRetired) {
    const terms = { ...publish, editorial: publish.editorial || isReview, ...history?.terms };
    const published = await publishVersion(context, { policyId, versionId: version.id, ...terms });
    [version, change] = [published, published.size];
    for (const language of published.staleTranslations) {
      const advice = `Update it or, if it is still right, write version: "${version.label}" in it.`;
      findings.warn(
        placeOf(entry),
        `The "${language}" translation was made for an earlier version, so its readers get the original. ${advice}`,
      );
    }
    outcome = isScheduled(version, published.publishedAt) ? 'scheduled' : 'published';
    if (record.lastPublished) warnOfSurprises(entry, record.lastPublished, version, findings);
  } else if (isReinstated) outcome = 'reinstated';

  if (publish && entry.status === 'retired' && !record.isRetired) {
    await retirePolicy(context, { policyId, reason: publish.reason });
    outcome = 'retired';
  }
  return {
    file: entry.file,
    id: policyId,
    key,
    organization: organization.code,
    title: entry.content.title,
    version: version.label,
    previousVersion: record.lastPublished?.label ?? null,
    outcome,
    change,
    effectiveAt: toIsoOrNull(version.effectiveAt),
    commit,
    pastVersions: history?.count ?? 0,
    asked: 0,
  };
}

/** Their order is no change. */
const unlessSame = <Item>(given: Item[] | undefined, stored: Item[] | undefined) =>
  given?.toSorted().join() === stored?.toSorted().join() ? undefined : given;

function warnOfSurprises(entry: PolicyEntry, previous: Version, published: Version, findings: Findings): void {
  if (hasFallen(previous.label, published.label)) {
    findings.warn(
      placeOf(entry, 'version'),
      `Version ${published.label} takes the place of ${previous.label}, although it is lower.`,
    );
  }
  const wasWaiting = isScheduled(previous, published.publishedAt ?? 0) && previous.sourceHash !== published.sourceHash;
  if (
    wasWaiting &&
    (previous.major === published.major || (published.effectiveAt ?? 0) <= (previous.effectiveAt ?? 0))
  ) {
    findings.warn(
      placeOf(entry, 'effective_date'),
      `This takes the place of version ${previous.label}, which was scheduled for ${previous.effectiveDate}.`,
    );
  }
}
