import { eq } from 'drizzle-orm';
import type { Transaction } from '../../db/store.ts';
import { brief } from '../briefs/brief.ts';
import { isPresent } from '../collections.ts';
import type { Context } from '../context.ts';
import { authorsOf } from '../draft-history/authors.ts';
import { ownerIdsOf } from '../policies/owner.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import { DAY } from '../time.ts';
import { endRound, loadChangeRequests, loadOpenRound, type Round, setState, tallyStep } from './rounds.ts';

export const REMIND_EVERY = 3 * DAY;

/** Those who wait to hear how a round goes. */
export async function sponsorsOf(tx: Transaction, record: PolicyRecord, round: Round): Promise<string[]> {
  return [round.submittedBy, ...(await authorsOf(tx, record)), ...(await ownerIdsOf(tx, round.policyId))].filter(
    isPresent,
  );
}

export async function openStep(tx: Transaction, context: Context, round: Round, step: number): Promise<void> {
  const { approvalRounds: rounds } = tx.tables;
  const now = context.clock.now();
  await tx
    .update(rounds)
    .set({ step, stepOpenedAt: now, remindAt: now + REMIND_EVERY, escalatedAt: null })
    .where(eq(rounds.id, round.id));
  const asked = tallyStep(round, step).waiting.map(({ personId }) => personId);
  await brief(tx, context, asked, { topic: 'approval_asked', policyId: round.policyId, aboutId: round.versionId });
}

/** Moves on to the next step, or approves the version, if the current step is met and no request for changes stands. */
export async function advanceRound(tx: Transaction, context: Context, record: PolicyRecord): Promise<void> {
  const policyId = record.policy.id;
  const round = await loadOpenRound(tx, policyId);
  if (!round || !tallyStep(round, round.step).isMet || (await loadChangeRequests(tx, policyId)).length > 0) return;
  if (round.step + 1 < round.steps.length) return openStep(tx, context, round, round.step + 1);

  const now = context.clock.now();
  await endRound(tx, policyId, now);
  await setState(tx, { id: round.versionId }, { state: 'approved', approvalBasis: 'route', approvedAt: now });
  await brief(tx, context, await sponsorsOf(tx, record, round), {
    topic: 'approved',
    policyId,
    aboutId: round.versionId,
  });
}
