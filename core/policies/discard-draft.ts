import { requirePolicy } from '../access/policy-access.ts';
import { dropChangeRequests, endRound, setState } from '../approvals/rounds.ts';
import type { Context } from '../context.ts';
import { AckordError, conflict } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { checkpointDraft } from '../live-drafts/checkpoint-draft.ts';
import { findWriters, requireNoUnsavedEdits } from '../live-drafts/unsaved-edits.ts';
import { changeWorking, type VersionAddress } from './change-working.ts';
import { requireWorking } from './policy-record.ts';

/** Gives up an amendment. It stays in the history, and the next edit starts from the published text. */
export async function discardDraft(outside: Context, given: VersionAddress): Promise<void> {
  const address = await keepUnsavedEdits(outside, given);
  return changeWorking(outside, address, 'edit', async (tx, context, { lastPublished }, draft) => {
    if (!lastPublished)
      throw conflict('nothing_published', 'This is the policy’s only text. If it is not wanted, retire the policy.');
    await requireNoUnsavedEdits(tx, draft.policyId);
    await endRound(tx, draft.policyId, context.clock.now());
    await dropChangeRequests(tx, draft.policyId);
    await setState(tx, draft, { state: 'discarded' });
    await audit(tx, context, { action: 'version.discarded', objectId: draft.id, before: { state: draft.state } });
  });
}

/** What was typed since the last version goes into the history too, and that is then the draft to discard. */
async function keepUnsavedEdits(context: Context, address: VersionAddress): Promise<VersionAddress> {
  const { policyId } = address;
  const record = await requirePolicy(context, policyId, 'edit');
  requireWorking(record, address.versionId);
  if (!record.lastPublished || (await findWriters(context.store.read, policyId)).length === 0) return address;
  try {
    return { policyId, versionId: (await checkpointDraft(context, policyId)).versionId };
  } catch (error) {
    // The edits are still there, so discarding is refused, with whose they are and what is wrong with them.
    if (error instanceof AckordError && error.kind === 'invalid') return address;
    throw error;
  }
}
