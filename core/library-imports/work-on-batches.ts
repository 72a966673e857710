import { and, eq, inArray, lte, or } from 'drizzle-orm';
import type { Installation } from '../context.ts';
import type { ImportRunner } from '../imports/perform-task.ts';
import type { Log } from '../log.ts';
import { repeat } from '../repeat.ts';
import { updateBatch } from './batch.ts';

const POLL_MS = 300;
const LEASE_MS = 30_000;

/** The lease only saves work. It is each item's revision that keeps two servers from importing a file twice. */
async function leaseBatch({ store, clock }: Installation): Promise<string | undefined> {
  const { libraryImports: batches, libraryItems: items } = store.read.tables;
  const waiting = store.read.select({ id: items.batchId }).from(items).where(eq(items.state, 'waiting'));
  const isFree = lte(batches.heldUntil, clock.now());
  const [next] = await store.read
    .select({ id: batches.id })
    .from(batches)
    .where(and(isFree, or(eq(batches.stage, 'sorting'), inArray(batches.id, waiting))))
    .orderBy(batches.heldUntil)
    .limit(1);
  if (!next) return undefined;
  const [leased] = await store.write(async (tx) =>
    tx
      .update(batches)
      .set({ heldUntil: clock.now() + LEASE_MS })
      .where(and(eq(batches.id, next.id), isFree))
      .returning({ id: batches.id }),
  );
  return leased?.id;
}

/** Gives a turn to the batch that has waited longest, if no other server has it. */
export async function takeTurn(installation: Installation, runner: ImportRunner, signal: AbortSignal): Promise<void> {
  const batchId = await leaseBatch(installation);
  if (!batchId) return;
  const { store, clock } = installation;
  const holdFor = (ms: number) => store.write((tx) => updateBatch(tx, batchId, { heldUntil: clock.now() + ms }));
  // A beat that fails costs no more than the lease.
  const beat = setInterval(() => holdFor(LEASE_MS).catch(() => {}), LEASE_MS / 3);
  try {
    await runner({ batchId }, [], { signal, onProgress() {} });
  } finally {
    clearInterval(beat);
    await holdFor(0);
  }
}

/** Any server takes up any batch, also one that another left when it stopped. */
export const workOnBatches = (installation: Installation, runner: ImportRunner, log: Log, signal: AbortSignal) =>
  repeat(() => takeTurn(installation, runner, signal), { what: 'Importing policies', everyMs: POLL_MS }, log, signal);
