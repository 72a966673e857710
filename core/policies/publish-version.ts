import { and, eq, ne, or } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { announceToSubscribers } from '../announcements/subscriptions.ts';
import { requireUnblocked } from '../approvals/blockers.ts';
import { dropChangeRequests, endRound } from '../approvals/rounds.ts';
import { briefStakeholders } from '../briefs/brief.ts';
import type { Context } from '../context.ts';
import { templateGapsIn } from '../controlled-templates/template-gaps.ts';
import { forbidden } from '../errors.ts';
import { audit, requireReason } from '../evidence/audit.ts';
import { changesSincePinned, freezeTexts, searchFrozenTexts } from '../fields/placed-values.ts';
import { requireNoUnsavedEdits } from '../live-drafts/unsaved-edits.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { queuePolicyKey } from '../obligations/ledger-tasks.ts';
import { planReview } from '../reviews/plan-review.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { indexVersion } from '../search/index-version.ts';
import { queueEvent } from '../webhooks/queue-events.ts';
import { isScheduled, planPublication, type Terms } from './plan-publication.ts';
import { requireWorking, type Version } from './policy-record.ts';
import { staleTranslationsOf } from './stale-translations.ts';

export interface Publication extends Terms {
  policyId: string;
  versionId: string;
  /** Needed to publish what has not been approved. */
  reason?: string;
  /** Translations to leave out. Their readers get the original. */
  withoutLanguages?: string[];
  /** Where a repository's history says that the text has been in force for some time. People are asked from now. */
  inForceSince?: number;
}

export type Published = Version & ReturnType<typeof planPublication> & { staleTranslations: string[] };

/** Freezes the working version and puts it in force, now or on its effective date. */
export async function publishVersion(outside: Context, publication: Publication): Promise<Published> {
  const { policyId, versionId, reason, withoutLanguages = [] } = publication;
  const { result } = await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, 'steward');
    const { policy, lastPublished } = record;
    const draft = requireWorking(record, versionId);
    await requireNoUnsavedEdits(tx, policyId);
    const now = context.clock.now();
    const planned = planPublication(record, draft, publication, (await loadUnitTree(tx)).timeZoneOf(policy), now);
    const frozen = { ...planned, effectiveAt: publication.inForceSince ?? planned.effectiveAt };
    const { size } = frozen;
    const isFirst = !lastPublished || lastPublished.approvalBasis === 'imported';

    const unseen = await changesSincePinned(tx, record, { ...draft, ...frozen });
    const isBypass =
      draft.state !== 'approved' || unseen.length > 0 || (draft.size === 'material' && publication.editorial === true);
    if (isBypass) {
      if (draft.state === 'approved' && !(reason?.trim() && record.viewer.may('manage', policy)))
        requireUnblocked(unseen);
      if (!record.viewer.may('manage', policy))
        throw forbidden('not_approved', 'This version has not been approved. Send it for approval first.');
      requireReason(reason);
      requireUnblocked(await templateGapsIn(tx, record, draft));
      const before = { state: draft.state };
      await audit(tx, context, { action: 'version.approval_bypassed', objectId: versionId, before, reason });
    }
    await endRound(tx, policyId, now);
    await dropChangeRequests(tx, policyId);

    const { policies, versions, versionTexts } = tx.tables;
    const isLeftOut = and(
      oneOf(tx, versionTexts.language, withoutLanguages),
      ne(versionTexts.language, draft.language),
    );
    const staleTranslations = await staleTranslationsOf(tx, record.versions, draft, frozen);
    await tx
      .delete(versionTexts)
      .where(
        and(eq(versionTexts.versionId, versionId), or(isLeftOut, oneOf(tx, versionTexts.language, staleTranslations))),
      );
    const approval = isBypass ? { approvalBasis: 'bypass' as const, approvedAt: null } : {};
    const { placedValues, contentHash } = await freezeTexts(tx, record, { ...draft, ...frozen, ...approval });
    await tx
      .update(versions)
      .set({ ...frozen, ...approval, placedValues })
      .where(eq(versions.id, versionId));
    await tx.update(policies).set({ category: draft.category }).where(eq(policies.id, policyId));
    await audit(tx, context, {
      action: 'version.published',
      objectId: versionId,
      before: { state: draft.state, label: draft.label },
      after: { ...frozen, policyId, contentHash, staleTranslations, withoutLanguages },
      reason,
      records: { version: [versionId] },
    });
    await planReview(tx, policy, now, !isFirst && size === 'material' ? 'amendment' : undefined);
    await indexVersion(tx, versionId);
    await searchFrozenTexts(tx, versionId);
    await queuePolicyKey(tx, policy.key, planned.effectiveAt);
    const isNews = !record.versions.some(
      (version) => version.major === frozen.major && !isScheduled(version, version.publishedAt ?? now),
    );
    if (isFirst || size === 'material' || (isScheduled(lastPublished, now) && isNews))
      await announceToSubscribers(tx, context, policy, planned);
    await queueEvent(tx, 'policy.published', { id: versionId, at: planned.effectiveAt });
    await briefStakeholders(tx, context, { topic: 'published', policyId, aboutId: versionId });
    return { ...draft, ...frozen, ...approval, placedValues, contentHash, staleTranslations };
  });
  return result;
}
