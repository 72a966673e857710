import type { Row } from '../../db/schema/index.ts';
import { insertMany } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';

export interface AuthoredUpdate {
  /** Null for a version made outside the editor and merged in. */
  personId: string | null;
  update: Uint8Array;
}

/** What one person changed. */
export type Edits = Omit<Row<'draftEdits'>, 'versionId'>;

/** Who changed what in a live draft, from its state and the updates since, in order. Call it before the transaction. */
export async function workOutEdits(before: Uint8Array, updates: AuthoredUpdate[]): Promise<Edits[]> {
  if (updates.every(({ personId }) => personId === null)) return [];
  const { replayUpdates } = await import('./replay-updates.ts');
  return replayUpdates(before, updates);
}

/** Makes these people the authors of a version, in the transaction that adds it. */
export async function recordEdits(tx: Transaction, context: Context, versionId: string, edits: Edits[]): Promise<void> {
  if (edits.length === 0) return;
  await insertMany(
    tx,
    tx.tables.draftEdits,
    edits.map((each) => ({ versionId, ...each })),
  );
  await audit(tx, context, {
    action: 'version.written',
    objectId: versionId,
    after: { authorIds: edits.map(({ personId }) => personId) },
  });
}
