// The stored side of a live draft. Whoever changes it holds its lock, which comes after the ledger's.
import { and, eq, gt, lte } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader, Transaction } from '../../db/store.ts';

export type LiveDraft = Row<'liveDrafts'>;
export type LiveUpdate = Row<'liveUpdates'>;

/** Both the name of its lock and the topic of its signals. An empty signal means that anything may have changed. */
export const topicOf = (policyId: string): string => `live draft ${policyId}`;

export async function findLiveDraft(db: Reader, policyId: string): Promise<LiveDraft | undefined> {
  const { liveDrafts } = db.tables;
  return (await db.select().from(liveDrafts).where(eq(liveDrafts.policyId, policyId)))[0];
}

export async function lockLiveDraft(tx: Transaction, policyId: string): Promise<LiveDraft | undefined> {
  await tx.lock(topicOf(policyId));
  return findLiveDraft(tx, policyId);
}

export async function changeLiveDraft(tx: Transaction, policyId: string, change: Partial<LiveDraft>): Promise<void> {
  const { liveDrafts } = tx.tables;
  await tx.update(liveDrafts).set(change).where(eq(liveDrafts.policyId, policyId));
}

/** A later edit may have mended it. */
export const faultOf = (draft: LiveDraft | undefined): string | null =>
  draft && draft.faultRevision === draft.revision ? draft.fault : null;

export interface Contents {
  state?: Buffer;
  updates: LiveUpdate[];
}

/** What someone who has all up to `after` lacks, to have all up to the draft's revision. */
export async function loadContents(db: Reader, { policyId, revision }: LiveDraft, after = -1): Promise<Contents> {
  const { liveDrafts, liveStates, liveUpdates } = db.tables;
  const updates = await db
    .select()
    .from(liveUpdates)
    .where(
      and(eq(liveUpdates.policyId, policyId), gt(liveUpdates.revision, after), lte(liveUpdates.revision, revision)),
    )
    .orderBy(liveUpdates.revision);
  // Read last, so that it holds any update that a checkpoint has just taken away.
  const [saved] = await db
    .select({ state: liveStates.state })
    .from(liveStates)
    .innerJoin(liveDrafts, eq(liveDrafts.policyId, liveStates.policyId))
    .where(and(eq(liveStates.policyId, policyId), gt(liveDrafts.stateRevision, after)));
  return { state: saved?.state, updates };
}

export const bytesIn = ({ state, updates }: Contents): Uint8Array[] => [
  ...(state ? [state] : []),
  ...updates.map(({ bytes }) => bytes),
];

export const sizeOf = (contents: Contents): number => bytesIn(contents).reduce((sum, { length }) => sum + length, 0);

export const authored = (updates: LiveUpdate[]) => updates.map(({ personId, bytes }) => ({ personId, update: bytes }));

/** Puts `state` in the place of `replaced`: the earlier state, and the first of the updates. */
export async function replaceState(
  tx: Transaction,
  { policyId, saves, size }: LiveDraft,
  replaced: Contents,
  state: Uint8Array,
  change: Partial<LiveDraft>,
): Promise<void> {
  const { liveStates, liveUpdates } = tx.tables;
  await tx
    .update(liveStates)
    .set({ state: Buffer.from(state) })
    .where(eq(liveStates.policyId, policyId));
  await tx
    .delete(liveUpdates)
    .where(and(eq(liveUpdates.policyId, policyId), lte(liveUpdates.revision, replaced.updates.at(-1)?.revision ?? 0)));
  const counts = { saves: saves + 1, size: size - sizeOf(replaced) + state.length };
  await changeLiveDraft(tx, policyId, { ...counts, fault: null, ...change });
  await tx.signal(topicOf(policyId));
}
