import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import type { Mentions } from '../privacy/mentions.ts';
import { changeItem, NOT_READ, selectItems, updateBatch } from './batch.ts';
import { atPath } from './uploads.ts';

const REMOVED = 'The file was removed, because it named a person whose data has been erased.';

/** A person's own batches go. So does another's file whose name, details or remarks name them, and its item says so. */
export async function eraseFromBatches(tx: Transaction, personIds: string[], mentions: Mentions): Promise<void> {
  const { libraryImports: batches, libraryUploads: uploads } = tx.tables;
  await tx.delete(batches).where(oneOf(tx, batches.personId, personIds));
  for (const { id, name, leftOut } of await tx.select().from(batches))
    if (mentions.areIn([name, leftOut])) await updateBatch(tx, id, mentions.redact({ name, leftOut }));
  for (const { batchId, path } of await tx.select({ batchId: uploads.batchId, path: uploads.path }).from(uploads))
    if (mentions.areIn(path)) await tx.delete(uploads).where(atPath(tx, batchId, path));

  for (const item of await selectItems(tx)) {
    if (!mentions.areIn([item.path, item.report, item.decision])) continue;
    for (const path of [item.path, ...item.translations])
      await tx.delete(uploads).where(atPath(tx, item.batchId, path));
    await changeItem(tx, item, {
      path: mentions.redact(item.path),
      translations: [],
      state: item.state === 'waiting' ? 'attention' : item.state,
      report: { ...NOT_READ, concerns: [{ kind: 'unreadable', message: REMOVED }] },
      decision: null,
      fingerprint: null,
      preview: null,
    });
  }
}
