import { and, eq, getTableColumns, gt, lte, sql } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { ItemReport } from '../../db/schema/library-imports.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { requirePermissionSomewhere, requirePerson } from '../access/permissions.ts';
import type { Context, Installation, PersonActor } from '../context.ts';
import { notFound } from '../errors.ts';
import { DAY } from '../time.ts';
import { inTransaction } from '../transaction.ts';

/** After the uploader last did anything with it. */
export const BATCH_LASTS = 30 * DAY;

export type Batch = Row<'libraryImports'>;
export type Item = Omit<Row<'libraryItems'>, 'preview'>;

export interface ItemAddress {
  batchId: string;
  itemId: string;
}

export const NOT_READ: ItemReport = { format: null, proposal: null, concerns: [], matches: [], remarks: [] };

export async function requireUploader(context: Context): Promise<PersonActor> {
  await requirePermissionSomewhere(context, 'edit_policies');
  return requirePerson(context);
}

export const areOwn = ({ tables: { libraryImports } }: Reader, personId: string, now: number) =>
  and(eq(libraryImports.personId, personId), gt(libraryImports.expiresAt, now));

/** Another person's is answered like one that does not exist, whatever the actor's roles. */
export async function requireBatch(context: Context, batchId: string): Promise<Batch> {
  const { personId } = await requireUploader(context);
  const db = context.store.read;
  const { libraryImports } = db.tables;
  const [batch] = await db
    .select()
    .from(libraryImports)
    .where(and(eq(libraryImports.id, batchId), areOwn(db, personId, context.clock.now())));
  if (!batch) throw notFound('unknown_import', 'You have no such import. One is forgotten after 30 days.');
  return batch;
}

export const lockBatch = (tx: Transaction, batchId: string): Promise<void> => tx.lock(`library import ${batchId}`);

/** The frame around each change that the uploader makes. */
export function changeBatch<Result>(
  context: Context,
  batchId: string,
  work: (tx: Transaction, batch: Batch, context: Context) => Promise<Result>,
): Promise<Result> {
  return inTransaction(context, async (tx, inside) => {
    await lockBatch(tx, batchId);
    const batch = await requireBatch(inside, batchId);
    await updateBatch(tx, batchId, { expiresAt: context.clock.now() + BATCH_LASTS });
    return work(tx, batch, inside);
  });
}

export async function updateBatch(tx: Transaction, batchId: string, change: Partial<Batch>): Promise<void> {
  await tx.update(tx.tables.libraryImports).set(change).where(eq(tx.tables.libraryImports.id, batchId));
}

export function selectItems(db: Reader) {
  const { preview: _, ...columns } = getTableColumns(db.tables.libraryItems);
  return db.select(columns).from(db.tables.libraryItems);
}

export async function requireItem(db: Reader, batch: Batch, itemId: string): Promise<Item> {
  const { id, batchId } = db.tables.libraryItems;
  const [item] = await selectItems(db).where(and(eq(id, itemId), eq(batchId, batch.id)));
  if (!item) throw notFound('unknown_file', 'This import has no such file.');
  return item;
}

/** False, with nothing changed, if the item has moved on since it was read, or is gone. */
export async function changeItem(
  tx: Transaction,
  item: Pick<Item, 'id' | 'revision'>,
  change: Partial<Row<'libraryItems'>>,
): Promise<boolean> {
  const { libraryItems: items } = tx.tables;
  const changed = await tx
    .update(items)
    .set({ ...change, attempts: 0, revision: sql`${items.revision} + 1` })
    .where(and(eq(items.id, item.id), eq(items.revision, item.revision)))
    .returning({ id: items.id });
  return changed.length > 0;
}

export async function forgetOldBatches({ store, clock }: Installation): Promise<void> {
  const { libraryImports } = store.read.tables;
  await store.write(async (tx) => tx.delete(libraryImports).where(lte(libraryImports.expiresAt, clock.now())));
}
