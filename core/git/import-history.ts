import { setImmediate } from 'node:timers/promises';
import { eq } from 'drizzle-orm';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { keepOriginal } from '../conversion/keep-original.ts';
import { AckordError, conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { valuesInFile } from '../fields/fields-in-file.ts';
import { freezeTexts, searchFrozenTexts } from '../fields/placed-values.ts';
import { type Findings, WHOLE_FILE } from '../files/faults.ts';
import { DEFAULT_CATEGORY, requireCategory } from '../policies/categories.ts';
import { draftVersion } from '../policies/draft-version.ts';
import type { PolicyImportOptions } from '../policies/import-policies.ts';
import { loadPolicyRecord, type PolicyRecord, type Version } from '../policies/policy-record.ts';
import { type Publication, publishVersion } from '../policies/publish-version.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { type Commit, shortHash } from './commit.ts';
import { isImported } from './is-imported.ts';
import { type PastVersion, planHistory } from './plan-history.ts';
import type { PastText } from './read-past-texts.ts';
import { recordCommit } from './version-commits.ts';

export interface ImportedHistory {
  /** The policy with its history in place. */
  record: PolicyRecord;
  /** How many earlier versions came. */
  count: number;
  /** How today's text follows on from them. */
  terms: Pick<Publication, 'editorial' | 'inForceSince'>;
  /** The commit that brought today's text. */
  commit?: Commit;
}

interface HistoryRequest {
  entry: PolicyEntry;
  texts: PastText[];
  options: PolicyImportOptions;
}

/**
 * Lays a policy's earlier texts down as versions that nobody approved here and nobody is asked to sign. The caller
 * then publishes today's text in the same transaction, by the ordinary rules.
 */
export async function importHistory(
  context: Context,
  record: PolicyRecord,
  { entry, texts, options }: HistoryRequest,
  findings: Findings,
): Promise<ImportedHistory | undefined> {
  const { policy } = record;
  const { publish } = options;
  if (!publish) throw invalid('history_needs_publishing', 'A history comes in only as its policy is published.');
  const warn = (message: string) => findings.warn({ file: entry.file, line: WHOLE_FILE }, message);
  if (!takesHistory(record, entry, warn) || texts.length === 0) return undefined;
  await requirePolicy(context, policy.id, 'manage');

  const category = entry.category ?? options.category ?? record.versions.at(-1)?.category ?? DEFAULT_CATEGORY;
  await requireCategory(context.store.read, category);
  const now = context.clock.now();
  const zone = (await loadUnitTree(context.store.read)).timeZoneOf(policy);
  const { past, today } = planHistory(texts, entry, { zone, now, editorial: publish.editorial });
  if (past.length > 0 && record.working?.authorId)
    warn(`This takes the place of draft ${record.working.label}, which stays in the history.`);

  let count = 0;
  for (const version of past) {
    await setImmediate();
    // While today's text waits for its day, people are asked to sign the one before, so that is no mere record.
    const staysInForce = today.isScheduled && version === past.at(-1);
    const draft = await draftPast(context, record, version, category).catch((error) => {
      if (staysInForce || !(error instanceof AckordError) || error.kind !== 'invalid') throw error;
      warn(`Commit ${shortHash(version.commit)} is left out of the history. It had a fault: ${error.message}`);
    });
    if (!draft) continue;
    count++;
    if (staysInForce) {
      const terms = { editorial: version.size === 'editorial', inForceSince: version.effectiveAt };
      await publishVersion(context, { policyId: policy.id, versionId: draft.id, reason: publish.reason, ...terms });
    } else await freeze(context, record, draft, version, publish.reason);
  }
  const terms = { editorial: today.size === 'editorial', inForceSince: today.since?.effectiveAt };
  return { record: await loadPolicyRecord(context.store.read, policy.id), count, terms, commit: today.since?.commit };
}

function takesHistory({ versions }: PolicyRecord, entry: PolicyEntry, warn: (message: string) => void): boolean {
  const latest = versions.at(-1);
  if (versions.some(isImported)) return false;
  if (versions.some(({ state }) => state === 'published'))
    warn('Its history is left out: it has been published here already, and no version can be put before that.');
  else if (entry.status === 'draft' || entry.status === 'retired')
    warn(`Its history is left out, because its status is ${entry.status}.`);
  else if (latest && ['in_review', 'approved', 'rejected'].includes(latest.state)) {
    const message = `Draft ${latest.label} has been to its approvers, and a history would set that aside. Import this file without its history.`;
    throw conflict('history_after_approval', message);
  } else return true;
  return false;
}

async function draftPast(context: Context, record: PolicyRecord, version: PastVersion, category: string) {
  const { entry, label, effectiveDate, commit } = version;
  const { changeSummary } = entry;
  const policyId = record.policy.id;
  // An old value that does not suit today's field stays in the front matter.
  const { values, rest: extra } = await valuesInFile(context, record, entry);
  const content = { ...entry.content, category, fields: values };
  const draft = await draftVersion(context, { policyId, content, label, changeSummary, effectiveDate, extra });
  await context.store.write((tx) => keepOriginal(tx, draft, entry.source));
  await recordCommit(context, draft.id, commit);
  return draft;
}

/** It queues nothing: no obligation, notice, webhook or announcement. Only its start is in the past: it is published now. */
function freeze(
  context: Context,
  record: PolicyRecord,
  draft: Version,
  { size, major, effectiveAt }: PastVersion,
  reason: string,
) {
  const publishedAt = context.clock.now();
  const frozen = { state: 'published', approvalBasis: 'imported', size, major, effectiveAt, publishedAt } as const;
  return context.store.write(async (tx) => {
    const { versions } = tx.tables;
    const { placedValues, contentHash } = await freezeTexts(tx, record, { ...draft, ...frozen });
    await tx
      .update(versions)
      .set({ ...frozen, placedValues })
      .where(eq(versions.id, draft.id));
    await searchFrozenTexts(tx, draft.id);
    await audit(tx, context, {
      action: 'version.imported',
      objectId: draft.id,
      after: { ...frozen, label: draft.label, policyId: draft.policyId, contentHash },
      reason,
      records: { version: [draft.id] },
    });
  });
}
