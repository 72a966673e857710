import { and, eq, inArray, lte, or, type SQL, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import { WORKING_STATES, type WorkingState } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { authorsText, hasTakenEffect, isRetired, isWithdrawn, versionInForceId } from '../policies/in-force.ts';
import { ownerColumn } from '../policies/owner.ts';

export const POLICY_STATUSES = ['published', 'scheduled', 'draft', 'retired'] as const;
export type PolicyStatus = (typeof POLICY_STATUSES)[number];

/** Policies as they stood at an instant, each with the version in force, else the one scheduled, else the latest draft. */
export function selectPolicySummaries(db: Reader, at: number, where?: SQL) {
  const { policies, versions, versionTexts, units } = db.tables;
  const school = alias(units, 'school');
  const upcoming = alias(versions, 'upcoming');
  const upcomingId = sql`(select ${upcoming.id} from ${versions} ${upcoming}
    where ${upcoming.policyId} = ${policies.id} and ${upcoming.createdAt} <= ${at}
    order by case when ${upcoming.publishedAt} <= ${at} and not ${isWithdrawn(db, upcoming, at)} then 0 else 1 end, ${upcoming.sequence} desc limit 1)`;

  return db
    .select({
      id: policies.id,
      key: policies.key,
      protocolCode: policies.protocolCode,
      organization: units.code,
      title: versionTexts.title,
      status: sql<PolicyStatus>`case when ${isRetired(db, at)} then 'retired'
        when ${isWithdrawn(db, versions, at)} then 'draft'
        when ${versions.effectiveAt} <= ${at} then 'published'
        when ${versions.publishedAt} <= ${at} then 'scheduled' else 'draft' end`,
      /** Where the next version has got to, if there is one. */
      stage: sql<WorkingState | null>`(select ${upcoming.state} from ${versions} ${upcoming}
        where ${upcoming.policyId} = ${policies.id} and ${inArray(upcoming.state, [...WORKING_STATES])})`,
      /** When a later version that is published takes effect. */
      scheduledAt: sql`(select min(${upcoming.effectiveAt}) from ${versions} ${upcoming}
        where ${upcoming.policyId} = ${policies.id} and ${upcoming.sequence} > ${versions.sequence} and ${upcoming.effectiveAt} > ${at}
          and ${hasTakenEffect(db, upcoming, Number.MAX_SAFE_INTEGER)})`.mapWith((instant): number | null =>
        Number(instant),
      ),
      version: versions.label,
      versionId: versions.id,
      organizationId: policies.organizationId,
      organizationName: units.name,
      school: school.code,
      schoolName: school.name,
      audiences: policies.audiences,
      kind: versions.kind,
      type: policies.type,
      category: policies.category,
      classification: policies.classification,
      tags: policies.tags,
      parentId: policies.parentId,
      nextReview: policies.nextReview,
      owner: policies.owner,
      ownerName: ownerColumn(db, 'name'),
      contentHash: versionTexts.contentHash,
      effectiveAt: versions.effectiveAt,
      publishedAt: versions.publishedAt,
    })
    .from(policies)
    .innerJoin(units, eq(units.id, policies.organizationId))
    .leftJoin(school, eq(school.id, policies.schoolId))
    .innerJoin(versions, eq(versions.id, sql`coalesce(${versionInForceId(db, at)}, ${upcomingId})`))
    .innerJoin(versionTexts, authorsText(db))
    .where(and(or(lte(policies.createdAt, at), lte(versions.effectiveAt, at)), where))
    .$dynamic();
}

export type PolicySummary = Awaited<ReturnType<typeof selectPolicySummaries>>[number];
