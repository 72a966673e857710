import { eq } from 'drizzle-orm';
import type { Reader, Transaction } from '../../db/store.ts';
import { conflict } from '../errors.ts';
import { namesOf } from '../people/person-names.ts';
import { listOf } from '../text.ts';
import { faultOf, findLiveDraft, topicOf } from './live-draft.ts';

export async function findWriters(db: Reader, policyId: string): Promise<string[]> {
  const { liveUpdates } = db.tables;
  const { personId } = liveUpdates;
  const rows = await db.selectDistinct({ personId }).from(liveUpdates).where(eq(liveUpdates.policyId, policyId));
  return rows.map((row) => row.personId);
}

/** Says so, if the editor holds edits that are in no version yet. */
export async function unsavedIn(db: Reader, policyId: string): Promise<string[]> {
  const writers = await findWriters(db, policyId);
  if (writers.length === 0) return [];
  const nameOf = await namesOf(db, writers);
  const names = listOf(writers.map((id) => nameOf(id).name).sort());
  const fault = faultOf(await findLiveDraft(db, policyId));
  const remedy = fault ? `${fault} Open the editor to mend or undo them.` : 'Open the editor, and save the draft.';
  return [`Changes by ${names} in the editor are not in a version yet. ${remedy}`];
}

/** For a step that freezes or ends a draft. It also keeps further edits out until its transaction is over. */
export async function requireNoUnsavedEdits(tx: Transaction, policyId: string): Promise<void> {
  await tx.lock(topicOf(policyId));
  const [unsaved] = await unsavedIn(tx, policyId);
  if (unsaved) throw conflict('unsaved_edits', unsaved, { blockers: [unsaved] });
  await tx.signal(topicOf(policyId));
}
