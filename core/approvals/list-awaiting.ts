import { and, eq, isNull, notInArray, type SQL } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { grantsOf } from '../access/permissions.ts';
import { grantCovers } from '../access/policy-access.ts';
import { indexBy } from '../collections.ts';
import { loadBylines } from '../draft-history/authors.ts';
import { isInPost } from '../leavers/in-post.ts';
import { authorsText } from '../policies/in-force.ts';
import { loadOwners } from '../policies/owner.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { listOf } from '../text.ts';

/** Rounds, each with what an approver is told of its version. */
export async function loadRequests(db: Reader, where: SQL | undefined) {
  const { approvalRounds: rounds, versions, versionTexts, policies } = db.tables;
  const rows = await db
    .select({
      roundId: rounds.id,
      policyId: rounds.policyId,
      versionId: rounds.versionId,
      step: rounds.step,
      steps: rounds.steps,
      since: rounds.stepOpenedAt,
      organizationId: policies.organizationId,
      category: policies.category,
      title: versionTexts.title,
      baseId: versions.baseId,
      size: versions.size,
      changeSummary: versions.changeSummary,
      reason: versions.reason,
    })
    .from(rounds)
    .innerJoin(policies, eq(policies.id, rounds.policyId))
    .innerJoin(versions, eq(versions.id, rounds.versionId))
    .innerJoin(versionTexts, authorsText(db))
    .where(where)
    .orderBy(rounds.versionId);
  const bylines = rows.length > 0 ? await loadBylines(db, rows) : [];
  return rows.map(({ steps, ...row }, index) => ({
    ...row,
    author: listOf(bylines[index] ?? []) || null,
    isAmendment: row.baseId !== null,
    stepName: steps[row.step]?.name ?? '',
    stepCount: steps.length,
  }));
}

export type ApprovalRequest = Awaited<ReturnType<typeof loadRequests>>[number];

/** Everything whose workflow names this person as awaited, oldest draft first, in a fixed number of queries. */
export async function listAwaiting(db: Reader, personId: string, at: number): Promise<ApprovalRequest[]> {
  const { approvalRounds: rounds, approvalSeats: seats, approvalDecisions: decisions, changeRequests } = db.tables;
  const isUnblocked = notInArray(rounds.policyId, db.select({ id: changeRequests.policyId }).from(changeRequests));
  const seated = await db
    .select({ roundId: seats.roundId, role: seats.role })
    .from(seats)
    .innerJoin(rounds, and(eq(rounds.id, seats.roundId), eq(rounds.step, seats.step)))
    .where(and(eq(seats.personId, personId), isNull(rounds.endedAt), isUnblocked, isInPost(db, seats.personId, at)));
  if (seated.length === 0) return [];

  const roleIn = new Map(seated.map(({ roundId, role }) => [roundId, role]));
  const requests = await loadRequests(db, oneOf(db, rounds.id, roleIn.keys()));
  const own = await db
    .select()
    .from(decisions)
    .where(and(oneOf(db, decisions.roundId, roleIn.keys()), eq(decisions.personId, personId)))
    .orderBy(decisions.decidedAt, decisions.id);
  const latest = indexBy(own, ({ roundId, step }) => `${roundId} ${step}`);
  const ownersOf = await loadOwners(
    db,
    requests.map(({ policyId }) => policyId),
  );
  const [grants, units] = [await grantsOf(db, personId, at), await loadUnitTree(db)];

  // An author is never seated, and whoever edits ends the round, so of the impediments only these two can arise.
  return requests.filter((request) => {
    const role = roleIn.get(request.roundId);
    return (
      latest.get(`${request.roundId} ${request.step}`)?.verdict !== 'approved' &&
      !ownersOf(request.policyId).includes(personId) &&
      (!role || grants.some((grant) => grant.role === role && grantCovers(units, grant, request)))
    );
  });
}
