import { desc, eq, gt, max, min } from 'drizzle-orm';
import { viewerFor } from '../access/policy-access.ts';
import { asPerson, asSystem, type Context, type Installation } from '../context.ts';
import { AckordError } from '../errors.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { MINUTE } from '../time.ts';
import { checkpointDraft, noteFault } from './checkpoint-draft.ts';
import { findLiveDraft } from './live-draft.ts';

export const PAUSE = MINUTE;
/** Those who never pause get a version all the same. */
export const LONGEST_UNSAVED = 15 * MINUTE;

/** Makes a version of each draft in which typing has paused, whether or not a window is still open. */
export async function checkpointPaused(installation: Installation, signal?: AbortSignal): Promise<void> {
  const db = installation.store.read;
  const now = installation.clock.now();
  const { liveDrafts: drafts, liveUpdates: updates } = db.tables;
  const waiting = await db
    .select({ policyId: updates.policyId, first: min(updates.createdAt), last: max(updates.createdAt) })
    .from(updates)
    .innerJoin(drafts, eq(drafts.policyId, updates.policyId))
    // One that was refused is tried again when it has been changed.
    .where(gt(drafts.revision, drafts.faultRevision))
    .groupBy(updates.policyId);
  for (const { policyId, first, last } of waiting) {
    const [hasPaused, isLong] = [now - (last ?? now) >= PAUSE, now - (first ?? now) >= LONGEST_UNSAVED];
    const draft = hasPaused || isLong ? await findLiveDraft(db, policyId) : undefined;
    if (!draft || signal?.aborted || (draft.fault && !hasPaused)) continue;
    try {
      await checkpointDraft(await asAWriter(installation, policyId), policyId);
    } catch (error) {
      const isRefusal = error instanceof AckordError;
      if (isRefusal && error.code === 'draft_busy') continue;
      await noteFault(installation, draft, isRefusal ? error.message : 'Something went wrong on our side.');
      if (!isRefusal) throw error;
    }
  }
}

/** Whoever wrote last, of those who may still edit. What was written by someone who no longer may is kept too. */
async function asAWriter(installation: Installation, policyId: string): Promise<Context> {
  const db = installation.store.read;
  const { liveUpdates: updates } = db.tables;
  const { policy } = await loadPolicyRecord(db, policyId);
  const writers = await db
    .select({ personId: updates.personId, authentication: updates.authentication })
    .from(updates)
    .where(eq(updates.policyId, policyId))
    .groupBy(updates.personId, updates.authentication)
    .orderBy(desc(max(updates.revision)));
  for (const { personId, authentication } of writers)
    if ((await viewerFor(db, personId, installation.clock.now())).may('edit', policy))
      return asPerson(installation, personId, authentication, 'system');
  return asSystem(installation);
}
