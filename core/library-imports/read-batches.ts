import { count, desc } from 'drizzle-orm';
import type { BatchStage, ItemState } from '../../db/schema/library-imports.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import type { WithActions } from '../access/actions.ts';
import type { Context } from '../context.ts';
import { toIso } from '../time.ts';
import { areOwn, type Batch, requireBatch, requireUploader } from './batch.ts';
import { type ShownItem, showItems } from './show-items.ts';
import { totalsOf } from './uploads.ts';

export interface BatchSummary {
  id: string;
  name: string;
  stage: BatchStage;
  counts: Record<ItemState, number>;
  createdAt: string;
  expiresAt: string;
}

export type BatchList = WithActions<{ items: BatchSummary[]; next: null }, 'open'>;
export type ShownBatch = WithActions<
  BatchSummary & { received: number; items: ShownItem[]; leftOut: string[] },
  'start' | 'close'
>;

const summaryOf = (batch: Batch, countOf: (state: ItemState) => number): BatchSummary => ({
  id: batch.id,
  name: batch.name,
  stage: batch.stage,
  counts: {
    waiting: countOf('waiting'),
    attention: countOf('attention'),
    imported: countOf('imported'),
    skipped: countOf('skipped'),
  },
  createdAt: toIso(batch.createdAt),
  expiresAt: toIso(batch.expiresAt),
});

function countItems(db: Reader, batches: Batch[]) {
  const { batchId, state } = db.tables.libraryItems;
  const ids = batches.map(({ id }) => id);
  return db
    .select({ batchId, state, count: count() })
    .from(db.tables.libraryItems)
    .where(oneOf(db, batchId, ids))
    .groupBy(batchId, state);
}

/** The actor's own, newest first. */
export async function listBatches(context: Context): Promise<BatchList> {
  const { personId } = await requireUploader(context);
  const db = context.store.read;
  const batches = await db
    .select()
    .from(db.tables.libraryImports)
    .where(areOwn(db, personId, context.clock.now()))
    .orderBy(desc(db.tables.libraryImports.id));
  const counts = await countItems(db, batches);
  const items = batches.map((batch) =>
    summaryOf(batch, (state) => counts.find((each) => each.batchId === batch.id && each.state === state)?.count ?? 0),
  );
  return { items, next: null, actions: ['open'] };
}

export async function readBatch(context: Context, batchId: string): Promise<ShownBatch> {
  const batch = await requireBatch(context, batchId);
  const items = await showItems(context, batch);
  return {
    ...summaryOf(batch, (state) => items.filter((item) => item.state === state).length),
    received: (await totalsOf(context.store.read, batchId)).files,
    items,
    leftOut: batch.leftOut,
    actions: batch.stage === 'receiving' ? ['start', 'close'] : ['close'],
  };
}
