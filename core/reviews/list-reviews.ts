import { policyIdsFor, requireViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { loadOwnerNames } from '../policies/owner.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { type CalendarDate, dateAt } from '../time.ts';
import { type DueReview, inOrderOfDate, reviewDueOn } from './due-review.ts';

/** Where the review of each published policy stands: on a given day, or else today in the policy's time zone. */
export async function listReviews(
  context: Context,
  request: { at?: CalendarDate; within?: number; policyIds?: string[] } = {},
): Promise<DueReview[]> {
  const db = context.store.read;
  const visible = await policyIdsFor(db, await requireViewer(context));
  const ids = visible.filter((id) => request.policyIds?.includes(id) ?? true);
  const [units, ownerOf] = [await loadUnitTree(db), await loadOwnerNames(db, ids)];
  const reviews: DueReview[] = [];
  for (const id of ids) {
    const { policy, lastPublished, isRetired } = await loadPolicyRecord(db, id);
    if (!lastPublished || isRetired) continue;
    const { key, lastReviewed, nextReview, reviewEvery } = policy;
    const { title, label: version } = lastPublished;
    const organization = units.get(policy.organizationId).code;
    const about = { key, organization, title, version, owner: ownerOf(id), file: null };
    const today = request.at ?? dateAt(context.clock.now(), units.timeZoneOf(policy));
    reviews.push(reviewDueOn({ ...about, lastReviewed, nextReview, reviewEvery }, today, request.within));
  }
  return inOrderOfDate(reviews);
}
