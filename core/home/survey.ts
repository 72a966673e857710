import { and, inArray, not } from 'drizzle-orm';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import { policyIdsFor, requireViewer } from '../access/policy-access.ts';
import { indexBy, isPresent, remembered } from '../collections.ts';
import type { Context } from '../context.ts';
import { isWrittenBy } from '../draft-history/authors.ts';
import { inPostAmong } from '../leavers/in-post.ts';
import { authorsText, isRetired } from '../policies/in-force.ts';
import { loadOwners, ownerColumn } from '../policies/owner.ts';
import { selectPolicySummaries } from '../reports/policy-summaries.ts';
import { standingOfReview } from '../reviews/review-dates.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { dateAt } from '../time.ts';

/** The live policies that the actor may see, with all that the home page's lists share. There are only hundreds. */
export async function takeSurvey(context: Context) {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const now = context.clock.now();
  const { policies, versions, versionTexts } = db.tables;
  const ids = await policyIdsFor(db, viewer);
  const isWanted = and(oneOf(db, policies.id, ids), not(isRetired(db, now)));
  const summaries = await selectPolicySummaries(db, now, isWanted).orderBy(versionTexts.title, policies.id);
  const settings = await db
    .select({
      id: policies.id,
      schoolId: policies.schoolId,
      reviewEvery: policies.reviewEvery,
      ownerId: ownerColumn(db, 'id'),
    })
    .from(policies)
    .where(isWanted);
  const drafts = await db
    .select({
      policyId: versions.policyId,
      title: versionTexts.title,
      state: versions.state,
      label: versions.label,
      baseId: versions.baseId,
      createdAt: versions.createdAt,
      approvedAt: versions.approvedAt,
    })
    .from(versions)
    .innerJoin(versionTexts, authorsText(db))
    .where(and(oneOf(db, versions.policyId, ids), inArray(versions.state, [...WORKING_STATES])));
  const written = await db
    .selectDistinct({ policyId: versions.policyId, baseId: versions.baseId })
    .from(versions)
    .where(and(isWrittenBy(db, [viewer.personId ?? '']), inArray(versions.state, [...WORKING_STATES, 'replaced'])));

  const ownersOf = await loadOwners(db, ids);
  const active = await inPostAmong(db, ids.flatMap(ownersOf), now);
  const units = await loadUnitTree(db);
  const [settingsOf, draftOf] = [indexBy(settings, ({ id }) => id), indexBy(drafts, ({ policyId }) => policyId)];
  const authored = new Set(written.map(({ policyId, baseId }) => `${policyId} ${baseId}`));
  const todays = new Map<string, string>();

  const surveyed = summaries.map((summary) => {
    const { id, organizationId, nextReview, status } = summary;
    const { schoolId = null, reviewEvery = null, ownerId } = settingsOf.get(id) ?? {};
    const zone = units.timeZoneOf({ organizationId, schoolId });
    const today = remembered(todays, zone, () => dateAt(now, zone));
    const working = draftOf.get(id);
    const owners = ownersOf(id).filter((owner) => active.has(owner));
    return {
      ...summary,
      working,
      review: status === 'draft' ? 'none' : standingOfReview({ nextReview, reviewEvery }, today),
      hasOwnerLeft: isPresent(ownerId) && !active.has(ownerId),
      hasKeeper: owners.length > 0,
      isOwn: owners.some((owner) => owner === viewer.personId),
      isAuthor: working !== undefined && authored.has(`${id} ${working.baseId}`),
    };
  });
  const overseen = surveyed.filter((policy) => viewer.may('oversee', policy));
  return { context, db, now, viewer, policies: surveyed, overseen };
}

export type Survey = Awaited<ReturnType<typeof takeSurvey>>;
export type SurveyedPolicy = Survey['policies'][number];
