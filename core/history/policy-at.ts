import { eq } from 'drizzle-orm';
import type { ApprovalBasis } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { actionsWhere } from '../access/actions.ts';
import { requirePolicy, type Viewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import type { Commit } from '../git/commit.ts';
import { isImported } from '../git/is-imported.ts';
import { loadCommits } from '../git/version-commits.ts';
import type { PrintedApproval } from '../pdf/policy-sheet.ts';
import { loadPrintedApprovals } from '../pdf/printed-approvals.ts';
import { unknownPolicy, type Version } from '../policies/policy-record.ts';
import { type PolicyStatus, type PolicySummary, selectPolicySummaries } from '../reports/policy-summaries.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { toIso, toIsoOrNull } from '../time.ts';
import { loadPeriods, type Period } from './periods.ts';

/** A policy at an instant. The version is the one in force, and so is null unless it was `published`. */
export interface PastPolicy extends Pick<PolicySummary, 'id' | 'key' | 'organization' | 'title' | 'kind'> {
  unitName: string;
  status: PolicyStatus | 'absent';
  version: string | null;
  versionId: string | null;
  contentHash: string | null;
  effectiveAt: string | null;
  /** The version's start comes from a repository's history. */
  isImported: boolean;
  actions: 'see_people'[];
}

export interface PolicyAt extends PastPolicy {
  at: string;
  isFuture: boolean;
  approvalBasis: ApprovalBasis | null;
  approvals: PrintedApproval[];
  commit: Commit | null;
  /** When Ackord got the version. If that is after `at`, nobody had been asked here. */
  publishedAt: string | null;
  /** Its whole life, latest first. */
  periods: Period[];
}

export function showPastPolicy(
  viewer: Viewer,
  policy: PolicySummary,
  status: PastPolicy['status'] = policy.status,
): PastPolicy {
  const { id, key, organization, title, kind } = policy;
  const inForce = status === 'published' ? policy : undefined;
  return {
    ...{ id, key, organization, title, kind, status },
    unitName: policy.schoolName ?? policy.organizationName,
    version: inForce?.version ?? null,
    versionId: inForce?.versionId ?? null,
    contentHash: inForce?.contentHash ?? null,
    effectiveAt: toIsoOrNull(inForce?.effectiveAt ?? null),
    isImported: inForce !== undefined && isImported(inForce),
    actions: actionsWhere({ see_people: viewer.may('oversee', policy) }),
  };
}

export async function loadApprovals(db: Reader, { organizationId }: PolicySummary, version: Version) {
  const zone = (await loadUnitTree(db)).timeZoneOf({ organizationId, schoolId: null });
  return loadPrintedApprovals(db, version, zone);
}

/** Which version of a policy was in force at an instant, and who had approved it. */
export async function readPolicyAt(context: Context, request: { policyId: string; at?: number }): Promise<PolicyAt> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const now = context.clock.now();
  const { at = now } = request;
  const summaryAt = async (instant: number) =>
    (await selectPolicySummaries(db, instant, eq(db.tables.policies.id, record.policy.id)))[0];
  const then = await summaryAt(at);
  const summary = then ?? (await summaryAt(now));
  if (!summary) throw unknownPolicy();

  const policy = showPastPolicy(record.viewer, summary, then?.status ?? 'absent');
  const version = record.versions.find(({ id }) => id === policy.versionId);
  return {
    ...policy,
    commit: (version && (await loadCommits(db, [version.id])).get(version.id)) ?? null,
    publishedAt: toIsoOrNull(version?.publishedAt ?? null),
    at: toIso(at),
    isFuture: at > now,
    approvalBasis: version?.approvalBasis ?? null,
    approvals: version ? await loadApprovals(db, summary, version) : [],
    periods: await loadPeriods(db, record),
  };
}
