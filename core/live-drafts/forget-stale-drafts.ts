import { eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { topicOf } from './live-draft.ts';
import { findWriters } from './unsaved-edits.ts';

/**
 * For an erasure. A live draft that nobody has opened lately may still hold the text of a past draft, from which the
 * name is being removed. It is seeded again when next opened. One with unsaved edits is a working draft, and stays.
 */
export async function forgetStaleDrafts(tx: Transaction): Promise<void> {
  const { liveDrafts, liveStates, versions } = tx.tables;
  const stale = await tx
    .select({ policyId: liveDrafts.policyId })
    .from(liveDrafts)
    .innerJoin(versions, eq(versions.id, liveDrafts.versionId))
    .where(oneOf(tx, versions.state, ['replaced', 'discarded', 'rejected']));
  for (const { policyId } of stale) {
    await tx.lock(topicOf(policyId));
    if ((await findWriters(tx, policyId)).length > 0) continue;
    for (const table of [liveStates, liveDrafts]) await tx.delete(table).where(eq(table.policyId, policyId));
  }
}
