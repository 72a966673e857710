import { eq } from 'drizzle-orm';
import { requirePolicy } from '../access/policy-access.ts';
import { briefStakeholders } from '../briefs/brief.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { readLimitedText } from '../files/read-values.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { cleanLines } from '../text.ts';
import { dateAt } from '../time.ts';
import { planReview } from './plan-review.ts';
import { isSetByHand, reviewStateOf } from './review-dates.ts';

const MAX_NOTE = 2000;

export const readNote = (note = ''): string | null => readLimitedText('note', cleanLines(note), MAX_NOTE) || null;

export interface ReviewRecord {
  policyId: string;
  /** The version that the actor read. */
  versionId?: string;
  note?: string;
}

/** "Reviewed, no change". It moves the review dates, and touches no version, approval or acknowledgement. */
export async function recordReview(outside: Context, { policyId, versionId, note }: ReviewRecord): Promise<void> {
  await changeFacts(outside, async (tx, context) => {
    const { policy, lastPublished, isRetired } = await requirePolicy(context, policyId, 'steward');
    if (!lastPublished || isRetired)
      throw conflict('nothing_to_review', 'Only a policy that is published and not retired can be reviewed.');
    if (versionId !== undefined && versionId !== lastPublished.id)
      throw conflict(
        'not_the_last_published',
        `The published version is now ${lastPublished.label}. Reload, and read that one.`,
      );
    const reason = readNote(note);
    const now = context.clock.now();
    const today = dateAt(now, (await loadUnitTree(tx)).timeZoneOf(policy));
    const state = reviewStateOf(policy);
    const isRepeat = state.recordedOn === today && policy.lastReviewed === today && !isSetByHand(policy) && !reason;
    if (isRepeat) return;

    const { policies } = tx.tables;
    await tx
      .update(policies)
      .set({ lastReviewed: today, reviewState: { ...state, recordedOn: today }, revision: policy.revision + 1 })
      .where(eq(policies.id, policyId));
    await planReview(tx, policy, now, 'review');
    const { nextReview } = (await loadPolicyRecord(tx, policyId)).policy;
    await audit(tx, context, {
      action: 'policy.reviewed',
      objectId: policyId,
      before: { lastReviewed: policy.lastReviewed, nextReview: policy.nextReview },
      after: { lastReviewed: today, nextReview, versionId: lastPublished.id, label: lastPublished.label },
      reason,
    });
    await briefStakeholders(tx, context, { topic: 'reviewed', policyId });
  });
}
