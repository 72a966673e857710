import { eq } from 'drizzle-orm';
import type { ApprovalBasis, ChangeSize, PolicyKind } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { loadWriters } from '../draft-history/authors.ts';
import { nameVersions } from '../draft-history/lineage.ts';
import type { Commit } from '../git/commit.ts';
import { isImported } from '../git/is-imported.ts';
import { loadCommits } from '../git/version-commits.ts';
import { type Page, type PageRequest, pageFrom } from '../paging.ts';
import { namesOf } from '../people/person-names.ts';
import { toIso, toIsoOrNull } from '../time.ts';
import { versionInForceId } from './in-force.ts';
import type { PolicyRecord, Version } from './policy-record.ts';

export const VERSION_STATUSES = [
  'draft',
  'in_review',
  'approved',
  'scheduled',
  'published',
  'superseded',
  'withdrawn',
  'retired',
  'rejected',
  'replaced',
  'discarded',
] as const;
export type VersionStatus = (typeof VERSION_STATUSES)[number];

export interface VersionSummary {
  id: string;
  label: string;
  /** The label, and which draft it is where several share that. */
  name: string;
  status: VersionStatus;
  title: string;
  kind: PolicyKind;
  language: string;
  /** The published version that it amends. */
  base: { id: string; label: string } | null;
  size: ChangeSize | null;
  changeSummary: string | null;
  reason: string | null;
  ticketUrl: string | null;
  requiresTypedName: boolean;
  /** Who saved it. */
  author: string | null;
  /** Who wrote in it. */
  authors: string[];
  approvalBasis: ApprovalBasis | null;
  contentHash: string;
  createdAt: string;
  approvedAt: string | null;
  publishedAt: string | null;
  effectiveDate: string | null;
  effectiveAt: string | null;
  dueDate: string | null;
  commit: Commit | null;
  /** Its `effectiveAt` comes from a repository's history. */
  isImported: boolean;
}

export async function describeVersions(db: Reader, record: PolicyRecord, at: number) {
  const { policies, versions } = db.tables;
  const [inForce] = await db
    .select({ id: versions.id })
    .from(policies)
    .innerJoin(versions, eq(versions.id, versionInForceId(db, at)))
    .where(eq(policies.id, record.policy.id));
  const nameOf = await namesOf(
    db,
    record.versions.map(({ authorId }) => authorId),
  );
  const [writers, nameOfVersion] = [await loadWriters(db, record.versions), nameVersions(record)];
  const commits = await loadCommits(
    db,
    record.versions.map(({ id }) => id),
  );

  function statusOf(version: Version): VersionStatus {
    if (version.state !== 'published') return version.state;
    if (version.withdrawnAt !== null) return 'withdrawn';
    if (version.id === inForce?.id) return record.isRetired ? 'retired' : 'published';
    const effectiveAt = version.effectiveAt ?? at;
    const isOvertaken = record.versions.some(
      (later) =>
        later.sequence > version.sequence &&
        later.withdrawnAt === null &&
        (later.major === version.major || (later.effectiveAt ?? Number.POSITIVE_INFINITY) <= effectiveAt),
    );
    return effectiveAt > at && !isOvertaken ? 'scheduled' : 'superseded';
  }

  return (version: Version): VersionSummary => {
    const base = record.versions.find(({ id }) => id === version.baseId);
    const { id, label, title, kind, language, size, changeSummary, reason, ticketUrl } = version;
    const { requiresTypedName, approvalBasis, contentHash, effectiveDate, dueDate } = version;
    return {
      id,
      label,
      name: nameOfVersion(version),
      status: statusOf(version),
      title,
      kind,
      language,
      base: base ? { id: base.id, label: base.label } : null,
      size,
      changeSummary,
      reason,
      ticketUrl,
      requiresTypedName,
      author: version.authorId && nameOf(version.authorId).name,
      authors: writers.named(writers.of(version)),
      approvalBasis,
      contentHash,
      createdAt: toIso(version.createdAt),
      approvedAt: toIsoOrNull(version.approvedAt),
      publishedAt: toIsoOrNull(version.publishedAt),
      effectiveDate,
      effectiveAt: toIsoOrNull(version.effectiveAt),
      dueDate,
      commit: commits.get(id) ?? null,
      isImported: isImported(version),
    };
  };
}

/** Latest first. Drafts that a later save replaced are left out unless `all` are asked for. */
export async function listVersions(
  context: Context,
  request: PageRequest & { policyId: string; all?: boolean },
): Promise<Page<VersionSummary>> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const describe = await describeVersions(context.store.read, record, context.clock.now());
  const wanted = record.versions.filter(({ state }) => request.all || state !== 'replaced');
  return pageFrom(wanted.toReversed().map(describe), request);
}
