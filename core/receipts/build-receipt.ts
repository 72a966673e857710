import { and, eq, inArray } from 'drizzle-orm';
import type { RecordKind } from '../../db/schema/audit.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { loadAnswersAbout } from '../acknowledgements/answers.ts';
import type { SelectedRecord } from '../acknowledgements/receipt.ts';
import type { Context } from '../context.ts';
import { loadDetails } from '../evidence/details.ts';
import { type LogHead, logBroken, openLog, signerOf } from '../evidence/log-head.ts';
import { type ProvenEvent, proveEvents } from '../evidence/prove.ts';
import { loadRecords } from '../evidence/records.ts';
import { currentLogHead } from '../evidence/sequence-log.ts';
import { hashedContentOf } from '../policies/version-content.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { toIso, toIsoOrNull } from '../time.ts';
import { checkChain } from './check-chain.ts';
import {
  RECEIPT_FORMAT,
  RECEIPT_FORMAT_VERSION,
  receiptSchema,
  type SignedReceipt,
  type UnsignedReceipt,
} from './receipt-format.ts';
import { signReceipt } from './receipt-signatures.ts';

/** The caller has checked who may have it. A record that the log does not bear out gets no receipt. */
export async function buildReceipt(context: Context, record: SelectedRecord): Promise<SignedReceipt> {
  const db = context.store.read;
  const { head, events } = await proveRecord(context, record);
  const details = (await loadDetails(db, 'acknowledgement', [record.id])).get(record.id) ?? null;
  const logged = async (kind: RecordKind, id: string) => {
    const proven = events.find(({ event }) => event.records?.[kind]?.[id]);
    const [stored] = await loadRecords(db, kind, [id]);
    if (!proven || !stored) throw logBroken(`The log does not hold this ${kind}.`);
    const proof = proven.proof.map((hash) => hash.toString('base64'));
    return { record: stored, leaf: JSON.parse(proven.leaf.toString()), index: proven.position, proof };
  };
  const { data: receipt } = receiptSchema.omit({ signature: true }).safeParse({
    format: RECEIPT_FORMAT,
    formatVersion: RECEIPT_FORMAT_VERSION,
    text: await loadHashedText(db, record),
    details,
    acknowledgement: await logged('acknowledgement', record.id),
    publication: await logged('version', record.versionId),
    checkpoint: head.checkpoint,
    key: head.key,
    unproven: await loadUnproven(context, { ...record, handledByName: details && record.handledByName }),
  });
  if (!receipt) throw logBroken('The record is damaged.');
  const signer = signerOf(context.masterKey, head);
  const [fault] = checkChain(receipt, signer);
  if (fault) throw logBroken(`No receipt can be given. ${fault}`);
  return signReceipt(receipt, signer);
}

/** Only a record that is still on its way into the log waits for the queue, which is long after an import. */
async function proveRecord(
  context: Context,
  { id, versionId }: SelectedRecord,
): Promise<{ head: LogHead; events: ProvenEvent[] }> {
  const db = context.store.read;
  const { auditEvents } = db.tables;
  const found = await db
    .select({ id: auditEvents.id })
    .from(auditEvents)
    .where(
      and(
        oneOf(db, auditEvents.objectId, [id, versionId]),
        inArray(auditEvents.action, ['acknowledgement.recorded', 'version.published', 'version.imported']),
      ),
    );
  const eventIds = found.map((event) => event.id);
  const under = async (head: LogHead) => ({ head, events: await proveEvents(db, eventIds, head.size) });
  const already = await under(await openLog(context));
  return already.events.length === eventIds.length ? already : under(await currentLogHead(context));
}

async function loadHashedText(db: Reader, { versionId, language }: SelectedRecord) {
  const { versionTexts } = db.tables;
  const [text] = await db
    .select()
    .from(versionTexts)
    .where(and(eq(versionTexts.versionId, versionId), eq(versionTexts.language, language)));
  return text && hashedContentOf({ ...text, clauses: text.clauses.map((clause) => clause.text) });
}

async function loadUnproven({ store, clock }: Context, record: SelectedRecord): Promise<UnsignedReceipt['unproven']> {
  const db = store.read;
  const { obligations, policies } = db.tables;
  const [asked] = await db
    .select({ timeZone: obligations.timeZone, organizationId: policies.organizationId })
    .from(obligations)
    .innerJoin(policies, eq(policies.id, obligations.policyId))
    .where(eq(obligations.id, record.obligationId));
  if (!asked) throw logBroken('The obligation that this answered was removed.');
  // Only its own signer can replace a decision, so this tells nothing of another guardian.
  const later = (await loadAnswersAbout(db, [record])).find(({ replacesId }) => replacesId === record.id);
  return {
    issuedAt: toIso(clock.now()),
    organization: (await loadUnitTree(db)).get(asked.organizationId).name,
    timeZone: asked.timeZone,
    handledByName: record.handledByName,
    isMerged: record.cautions.includes('merged_record'),
    replacedAt: toIsoOrNull(later?.recordedAt ?? null),
  };
}
