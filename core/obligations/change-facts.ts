import { setTimeout } from 'node:timers/promises';
import { isWithinTransaction, type Reader, storeWithin, type Transaction } from '../../db/store.ts';
import { asSystem, type Context, type Installation } from '../context.ts';
import { MINUTE } from '../time.ts';
import { addEffectSince, lastEventIn } from './ledger-effect.ts';
import { countDueTasks, LEDGER_LOCK, oldestDueTask } from './ledger-tasks.ts';
import { type LedgerEffect, reconcileSlice } from './reconcile-slice.ts';

export { LEDGER_LOCK, type LedgerEffect };

/** A task no older than this is taken to be in the worker's hands, and a request need not wait for it. */
const UNDER_WAY = 5 * MINUTE;

/** Long enough for another process that is waiting to write to get its turn. */
const PAUSE_BETWEEN_SLICES_MS = 4;

interface Manner {
  dryRun?: boolean;
  waits?: boolean;
  /** Counts the ledger's tasks, for a caller who waits. */
  onProgress?(done: number, total: number): void;
  /** Reads the ledger once it has followed, which in a dry run is just before all is undone. */
  inspect?(db: Reader): Promise<void>;
}

interface Outcome<Result> {
  result: Result;
  obligations: LedgerEffect;
}

/**
 * The frame around every change to units, people, links or policies. `work` runs in one transaction
 * at one instant, and queues what it made stale. The ledger has followed by the time this resolves, except beside
 * a worker, which takes over after the first slice unless the caller `waits` to report the whole effect.
 * Use cases called with the context that `work` receives join its transaction.
 */
export async function changeFacts<Result>(
  context: Context,
  work: (tx: Transaction, context: Context) => Promise<Result>,
  { dryRun = false, waits = false, onProgress, inspect }: Manner = {},
): Promise<Outcome<Result>> {
  const obligations = { opened: 0, closed: 0 };
  if (isWithinTransaction(context.store)) {
    return { result: await context.store.write((tx) => work(tx, context)), obligations };
  }

  const handsOver = context.hasWorker && !waits && !dryRun;
  // Dates that have passed are settled first, against the facts as they stood then.
  if (!handsOver || (await oldestDueTask(context.store.read, context.clock.now() - UNDER_WAY)))
    await settleLedger(context);
  try {
    const { result, lastEvent } = await context.store.write(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const now = context.clock.now();
      const inside = { ...context, store: storeWithin(tx), clock: { now: () => now } };
      const result = await work(tx, inside);
      // A small change is over within its own transaction. A large one goes on in slices.
      const foreseen = dryRun ? new Set<string>() : undefined;
      let hasMore = await reconcileSlice(tx, inside, obligations, { handsOver, foreseen });
      const afterSlice = dryRun ? await progressOf(tx, now, onProgress) : undefined;
      while (dryRun && hasMore) {
        hasMore = await reconcileSlice(tx, inside, obligations, { foreseen });
        await afterSlice?.();
      }
      if (dryRun) {
        await inspect?.(tx);
        throw new Rehearsal(result);
      }
      return { result, lastEvent: hasMore && !handsOver ? await lastEventIn(tx) : null };
    });
    if (!handsOver)
      await settleLedger(
        context,
        undefined,
        undefined,
        await progressOf(context.store.read, context.clock.now(), onProgress),
      );
    if (lastEvent !== null) await addEffectSince(context.store.read, lastEvent, obligations);
    await inspect?.(context.store.read);
    return { result, obligations };
  } catch (error) {
    if (error instanceof Rehearsal) return { result: error.result as Result, obligations };
    throw error;
  }
}

async function progressOf(db: Reader, now: number, onProgress: Manner['onProgress']) {
  if (!onProgress) return undefined;
  const total = await countDueTasks(db, now);
  return async () => onProgress(Math.max(0, total - (await countDueTasks(db, now))), total);
}

/** Thrown to roll a dry run back. */
class Rehearsal extends Error {
  readonly result: unknown;

  constructor(result: unknown) {
    super('Dry run');
    this.result = result;
  }
}

/** Works off every task that is due, a slice to a transaction, so that other requests get through. */
export async function settleLedger(
  installation: Installation,
  effect: LedgerEffect = { opened: 0, closed: 0 },
  signal?: AbortSignal,
  afterSlice?: () => Promise<void>,
): Promise<void> {
  const { store, clock } = installation;
  while (!signal?.aborted && (await oldestDueTask(store.read, clock.now()))) {
    await store.write(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      await reconcileSlice(tx, asSystem(installation), effect);
    });
    await afterSlice?.();
    await setTimeout(PAUSE_BETWEEN_SLICES_MS);
  }
}
