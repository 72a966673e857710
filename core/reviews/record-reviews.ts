import { policyIdsFor, requireViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { findPolicyId } from '../history/find-policy.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';
import { dateAt } from '../time.ts';
import type { DueReview } from './due-review.ts';
import { listReviews } from './list-reviews.ts';
import { recordReview } from './record-review.ts';
import { reviewStateOf } from './review-dates.ts';

export interface ReviewOfMany {
  /** Keys, or `key@organization`. `all` is every published policy that the actor looks after. */
  policies: string[] | 'all';
  note?: string;
  dryRun?: boolean;
}

export type RecordedReview = DueReview & { outcome: 'reviewed' | 'already reviewed' };

/** "Reviewed, no change" for several policies: all of them or none, and each once a day. */
export async function recordReviews(outside: Context, request: ReviewOfMany): Promise<RecordedReview[]> {
  const { policies, note } = request;
  const viewer = await requireViewer(outside, 'steward');
  const { result } = await changeFacts(
    outside,
    async (tx, context) => {
      const ids = policies === 'all' ? await policyIdsFor(tx, viewer, 'steward') : [];
      for (const name of policies === 'all' ? [] : policies) ids.push(await findPolicyId(context, name));
      const units = await loadUnitTree(tx);
      const [done, repeated]: [string[], string[]] = [[], []];
      for (const policyId of new Set(ids)) {
        const { policy, lastPublished, isRetired } = await loadPolicyRecord(tx, policyId);
        if (!lastPublished || isRetired) {
          if (policies === 'all') continue;
          const state = isRetired ? 'retired' : 'not published';
          throw conflict('nothing_to_review', `Nothing was recorded: ${quoted(policy.key)} is ${state}. Leave it out.`);
        }
        const isRepeat = reviewStateOf(policy).recordedOn === dateAt(context.clock.now(), units.timeZoneOf(policy));
        if (!isRepeat) await recordReview(context, { policyId, note });
        (isRepeat ? repeated : done).push(policyId);
      }
      const listed = async (policyIds: string[], outcome: RecordedReview['outcome']) =>
        (await listReviews(context, { policyIds })).map((review) => ({ ...review, outcome }));
      return [...(await listed(done, 'reviewed')), ...(await listed(repeated, 'already reviewed'))];
    },
    request,
  );
  return result;
}
