import type { Concern, ItemReport, Proposal } from '../../db/schema/library-imports.ts';
import { anyPolicyIn, loadViewer, requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { AckordError, conflict, forbidden } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { ImportError } from '../files/faults.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { importEntries } from '../policies/import-policies.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { provenanceIn } from '../word-export/provenance.ts';
import { policyIdOf, takeEdits } from '../word-export/take-edits.ts';
import { type Batch, changeItem, type Item, lockBatch, NOT_READ, requireUploader } from './batch.ts';
import { type BatchFiles, concernsOver, type Examined, examineItem, remarksOn } from './examine-item.ts';
import { findMatches, type LibraryPrints } from './find-matches.ts';
import { asDraftOf, asNewPolicy, keyOf, propose } from './propose-policy.ts';

type Readable = Examined & Required<Pick<Examined, 'read'>>;

/** Takes a waiting file to a draft, or to the uploader's queue. `context` is the uploader's. */
export async function settleItem(context: Context, batch: Batch, item: Item, files: BatchFiles, prints: LibraryPrints) {
  const examined = await examineItem(item, files);
  const { read, concerns } = examined;
  const hold = (report: ItemReport) =>
    context.store.write((tx) =>
      changeItem(tx, item, {
        state: 'attention',
        report: { ...report, remarks: remarksOn(item, examined) },
        fingerprint: read?.fingerprint ?? null,
        preview: read?.preview ?? null,
      }),
    );
  if (!read) return void (await hold({ ...NOT_READ, concerns }));

  const { entry, fingerprint } = read;
  const { proposal, organizationId } = await propose(context.store.read, entry, batch.defaults, item.decision);
  // A Word file that Ackord exported says which policy it is of, however it was renamed, rewritten or translated.
  const ownKey = provenanceIn(entry.source.converted?.properties)?.key ?? keyOf(entry);
  const sought = { ...fingerprint, title: proposal.title, key: ownKey, overridesIn: entry.key && organizationId };
  const matches = await findMatches(context, item, sought, prints);
  const report = { ...NOT_READ, format: entry.source.converted?.format ?? ('markdown' as const), proposal, matches };
  if (!item.decision && concerns.length + matches.length > 0) return void (await hold({ ...report, concerns }));

  try {
    await requireUploader(context);
    // Before its key is looked at, so that a refusal says nothing of policies that are closed to the uploader.
    if (!item.decision?.policyId && organizationId) await requireCreator(context, organizationId, proposal);
    // Unasked, a key that the file gives is never changed.
    const key = item.decision ? proposal.key : (entry.key ?? proposal.key);
    await importItem(context, item, { ...examined, read }, { ...report, proposal: { ...proposal, key } });
  } catch (error) {
    if (!(error instanceof AckordError)) throw error;
    const refusals: Concern[] =
      error instanceof ImportError ? concernsOver(item, error.faults) : [{ kind: 'fault', message: error.message }];
    await hold({ ...report, concerns: [...refusals, ...concerns] });
  }
}

async function requireCreator(context: Context, organizationId: string, { category }: Proposal): Promise<void> {
  if (!(await loadViewer(context)).may('manage', anyPolicyIn(organizationId, category)))
    throw forbidden(
      'not_allowed',
      'Only an administrator of its organization can create a policy. Ask one to import it.',
    );
}

/** Of a Word file that was exported from this policy, only the edits are taken. */
async function asEditsTo(context: Context, policyId: string, { read: { entry }, findings }: Readable) {
  const from = provenanceIn(entry.source.converted?.properties);
  if (!from || ((await policyIdOf(context, from)) ?? policyId) !== policyId) return entry;
  const { key } = (await requirePolicy(context, policyId, 'edit')).policy;
  const [edited = entry] = await takeEdits(context, [{ ...entry, key }], findings, false);
  findings.stopIfFaulty();
  return edited;
}

/** The draft and the item's new state commit together, so no crash or second server imports a file twice. */
async function importItem(
  outside: Context,
  item: Item,
  examined: Readable,
  report: ItemReport & { proposal: Proposal },
) {
  const { read, findings } = examined;
  const revisedId = item.decision?.policyId;
  // It can take minutes, so it comes before the lock that every other change waits for.
  const arriving = revisedId ? await asEditsTo(outside, revisedId, examined) : examined.read.entry;
  await changeFacts(outside, async (tx, context) => {
    await lockBatch(tx, item.batchId);
    const entry = revisedId
      ? await asDraftOf(context, arriving, revisedId)
      : await asNewPolicy(tx, arriving, report.proposal);
    const [imported] = (await importEntries(context, [entry], findings, {})).policies;
    if (!imported) throw new Error('The import made no policy.');

    const { working } = await loadPolicyRecord(tx, imported.id);
    const isDrafted = imported.outcome === 'drafted';
    const remarks = remarksOn(item, examined);
    if (!isDrafted)
      remarks.unshift({ place: null, message: 'The policy has this text already, so no draft was made.' });
    const outcome = { policyId: imported.id, versionId: (isDrafted && working?.id) || null };
    const isCurrent = await changeItem(tx, item, {
      ...outcome,
      state: 'imported',
      report: { ...report, matches: [], remarks },
      fingerprint: read.fingerprint,
      preview: read.preview,
    });
    if (!isCurrent) throw conflict('file_moved_on', 'The file was dealt with meanwhile.');
    await audit(tx, context, {
      action: 'policy.imported',
      objectId: imported.id,
      after: { importId: item.batchId, versionId: outcome.versionId, fileHash: read.fingerprint.fileHash },
    });
  });
}
