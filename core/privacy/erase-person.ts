import { isDeepStrictEqual } from 'node:util';
import { max } from 'drizzle-orm';
import { ERASABLE_KINDS } from '../../db/schema/audit.ts';
import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { watchLastAdministrator } from '../access/last-administrator.ts';
import { chunksOf } from '../collections.ts';
import type { Context } from '../context.ts';
import { invalid } from '../errors.ts';
import { audit, requireReason } from '../evidence/audit.ts';
import { eraseDetails } from '../evidence/erase-details.ts';
import { forgetStaleDrafts } from '../live-drafts/forget-stale-drafts.ts';
import { changeFacts, LEDGER_LOCK } from '../obligations/change-facts.ts';
import { getPerson } from '../people/find-person.ts';
import { cleanLines } from '../text.ts';
import { findObstacles } from './erasure-obstacles.ts';
import { findMentioningEvents } from './find-mentioning-events.ts';
import { mentionsOf } from './mentions.ts';
import { requireMayDestroy } from './permission.ts';
import { type ErasurePlan, planErasure } from './plan-erasure.ts';
import { countsOf, type ErasureCounts, findErasable, requireErasable } from './preview-erasure.ts';
import { endPosts, removeRecords } from './remove-person.ts';
import { restatementsOf } from './restatements.ts';
import { type FileState, scrubIfOwed } from './scrub-files.ts';
import { HOLDS_LOCK } from './standing-holds.ts';
import { labelOf } from './tombstone.ts';
import { loadTraces, type Traces } from './traces.ts';

const IDS_PER_EVENT = 2000;

export interface Erasure {
  /** What the tombstone is known by. */
  id: string;
  erased: ErasureCounts;
  files: FileState;
}

/** Removes a person's personal data for good, in one transaction. Every proof stays valid. */
export async function erasePerson(context: Context, request: { person: string; reason: string }): Promise<Erasure> {
  await requireMayDestroy(context);
  const { id } = await findErasable(context, request.person);
  const reason = cleanLines(request.reason);
  requireReason(reason);
  requireNameless(reason, await loadTraces(context.store.read, id));
  const erased = await eraseRecords(context, id, reason);
  // The erasure stands whatever happens here. The worker tries again, and logs the cause.
  const files = await scrubIfOwed(context).catch((): FileState => 'busy');
  return { id: labelOf(id), erased, files: files ?? 'busy' };
}

function requireNameless(reason: string, { names, addresses, references, shared }: Traces): void {
  const ids = references.filter((reference) => reference.length > 2);
  const wanted = { names: [...names, ...shared.names, ...ids], addresses: [...addresses, ...shared.addresses] };
  if (!mentionsOf(wanted).areIn(reason)) return;
  const message = 'The reason is kept, so it must not hold their name, address or id. Give a case number instead.';
  throw invalid('reason_names_person', message, { field: 'reason' });
}

/** The caller has checked permission. `confirm` runs first in the transaction, and may throw. */
export async function eraseRecords(
  outside: Context,
  personId: string,
  reason: string,
  confirm?: (tx: Transaction) => Promise<void>,
): Promise<ErasureCounts> {
  // Reading the whole log is slow, so it is done before writers are made to wait. The transaction reads the rest.
  const searchedTo = await outside.store.write(lastSequenceIn);
  const searchedFor = await loadTraces(outside.store.read, personId);
  const found = await findMentioningEvents(outside.store.read, searchedFor);

  const { result } = await changeFacts(
    outside,
    async (tx, context) => {
      await tx.lock(HOLDS_LOCK, 'shared');
      const person = await requireErasable(tx, await getPerson(tx, personId));
      await confirm?.(tx);
      const traces = await loadTraces(tx, personId);
      const refuseIfHindered = async (touchedIds: Set<string>) => {
        const [obstacle] = await findObstacles(context, person, traces, touchedIds);
        if (obstacle) throw obstacle;
      };
      await refuseIfHindered(new Set(traces.personIds));
      const requireAdministratorKept = await watchLastAdministrator(tx, context);
      await endPosts(tx, context, personId);
      await requireAdministratorKept();

      const mentioning = isDeepStrictEqual(traces, searchedFor)
        ? [...found, ...(await findMentioningEvents(tx, traces, searchedTo))]
        : await findMentioningEvents(tx, traces);
      const plan = await planErasure(tx, traces, mentioning);
      await refuseIfHindered(plan.touchedIds);

      await removeRecords(tx, context, personId, traces);
      for (const redaction of plan.redactions) await redaction.apply(tx);
      await forgetStaleDrafts(tx);
      const restatements = await restatementsOf(tx, plan.details.event, mentionsOf(traces));
      await eraseEvidence(tx, context, personId, reason, plan);
      for (const event of restatements) await audit(tx, context, event);
      return countsOf(plan);
    },
    { waits: true },
  );
  return result;
}

/** Under the ledger's lock, since on PostgreSQL an import that is under way has events of lower numbers still to commit. */
async function lastSequenceIn(tx: Transaction): Promise<number> {
  const { auditEvents: events } = tx.tables;
  await tx.lock(LEDGER_LOCK);
  const [last] = await tx.select({ sequence: max(events.sequence) }).from(events);
  return last?.sequence ?? 0;
}

async function eraseEvidence(tx: Transaction, context: Context, objectId: string, reason: string, plan: ErasurePlan) {
  const { waiverReasons } = tx.tables;
  await tx.delete(waiverReasons).where(oneOf(tx, waiverReasons.waiverId, plan.waiverIds));
  const all = ERASABLE_KINDS.flatMap((kind) => plan.details[kind].map((id) => ({ kind, id })));
  const [first = [], ...rest] = [...chunksOf(all, IDS_PER_EVENT)];
  const byKind = (some: typeof all) =>
    Object.fromEntries(
      ERASABLE_KINDS.map((kind) => [kind, some.filter((each) => each.kind === kind).map(({ id }) => id)]),
    );
  await eraseDetails(tx, context, { action: 'person.erased', objectId, after: countsOf(plan), reason }, byKind(first));
  for (const more of rest)
    await eraseDetails(tx, context, { action: 'person.erasure_continued', objectId }, byKind(more));
}
