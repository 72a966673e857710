import { and, desc, eq, gte, isNull, lte, not, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import { oneOf } from '../../db/sets.ts';
import { STALLED_AFTER } from '../approvals/chase-approvals.ts';
import { listAwaiting, loadRequests } from '../approvals/list-awaiting.ts';
import { describeRequest } from '../briefs/wording.ts';
import { groupBy } from '../collections.ts';
import { isWrittenBy } from '../draft-history/authors.ts';
import { authorsText, isWithdrawn } from '../policies/in-force.ts';
import { listOf, shorten } from '../text.ts';
import { DAY, toIsoOrNull } from '../time.ts';
import { listWaiversToDecide } from '../waivers/list-waivers.ts';
import { LEAVER_LISTS } from './leaver-lists.ts';
import type { Survey, SurveyedPolicy } from './survey.ts';

export const HOME_MARKS = ['overdue', 'bypass'] as const;

export interface HomeItem {
  id: string;
  /** Null for an approval route. */
  policyId: string | null;
  title: string;
  detail: string | null;
  /** When it began to wait, or happened. */
  at: string | null;
  dueDate: string | null;
  mark: (typeof HOME_MARKS)[number] | null;
}

const RECENTLY = 30 * DAY;

type Facts = Partial<Omit<HomeItem, 'at'>> & { at?: number | null };

function itemOf({ id, title }: { id: string; title: string }, { at = null, ...facts }: Facts = {}): HomeItem {
  return { id, policyId: id, title, detail: null, dueDate: null, mark: null, ...facts, at: toIsoOrNull(at) };
}

const idsOf = (policies: SurveyedPolicy[]) => policies.map(({ id }) => id);
const earliestFirst = (items: HomeItem[]) =>
  items.sort((a, b) => (a.at ?? a.dueDate ?? '').localeCompare(b.at ?? b.dueDate ?? ''));

/** The open requests for changes to drafts that the actor wrote, sent for approval or owns. */
async function requestsOnOwn({ db, viewer, policies }: Survey) {
  const { changeRequests, approvalDecisions: decisions, approvalDetails, approvalRounds: rounds, people } = db.tables;
  const rows = await db
    .select({
      policyId: changeRequests.policyId,
      name: people.name,
      note: approvalDetails.note,
      at: decisions.decidedAt,
      submittedBy: rounds.submittedBy,
    })
    .from(changeRequests)
    .innerJoin(decisions, eq(decisions.id, changeRequests.decisionId))
    .innerJoin(rounds, eq(rounds.id, decisions.roundId))
    .innerJoin(people, eq(people.id, decisions.personId))
    .leftJoin(approvalDetails, eq(approvalDetails.decisionId, decisions.id))
    .orderBy(decisions.decidedAt);
  const byPolicy = groupBy(rows, ({ policyId }) => policyId);
  return policies.flatMap((policy) => {
    const requests = byPolicy.get(policy.id) ?? [];
    const isTheirs =
      policy.isAuthor || policy.isOwn || requests.some(({ submittedBy }) => submittedBy === viewer.personId);
    return requests.length > 0 && isTheirs && viewer.may('edit', policy) ? [{ policy, requests }] : [];
  });
}

/** What the actor lately wrote and had rejected, until someone takes it up again. */
async function rejectedOfOwn({ db, now, viewer, policies }: Survey): Promise<HomeItem[]> {
  const { versions } = db.tables;
  const later = alias(versions, 'later');
  const isLast = sql`not exists (select 1 from ${versions} ${later}
    where ${later.policyId} = ${versions.policyId} and ${later.sequence} > ${versions.sequence})`;
  const rows = await db
    .select({ policyId: versions.policyId, at: versions.createdAt })
    .from(versions)
    .where(
      and(
        eq(versions.state, 'rejected'),
        isWrittenBy(db, [viewer.personId ?? '']),
        gte(versions.createdAt, now - RECENTLY),
        isLast,
      ),
    );
  return rows.flatMap(({ policyId, at }) =>
    policies
      .filter((policy) => policy.id === policyId && viewer.may('edit', policy))
      .map((policy) => itemOf(policy, { detail: 'Rejected', at })),
  );
}

const asDrafted = (policy: SurveyedPolicy) => ({ id: policy.id, title: policy.working?.title ?? policy.title });

const reviewItems = (policies: SurveyedPolicy[], facts: (policy: SurveyedPolicy) => Facts) =>
  earliestFirst(policies.map((policy) => itemOf(policy, { dueDate: policy.nextReview, ...facts(policy) })));

/** What waits for the actor. */
export const OWN_LISTS = {
  async approvals({ db, now, viewer }) {
    const requests = viewer.personId ? await listAwaiting(db, viewer.personId, now) : [];
    return earliestFirst(
      requests.map((each) =>
        itemOf({ id: each.policyId, title: each.title }, { detail: describeRequest(each), at: each.since }),
      ),
    );
  },

  async changes_requested(survey) {
    const items = (await requestsOnOwn(survey)).map(({ policy, requests }) => {
      const names = listOf([...new Set(requests.map(({ name }) => name))]);
      return itemOf(asDrafted(policy), {
        detail: `${names}: ${shorten(requests[0]?.note ?? '', 140)}`,
        at: requests[0]?.at,
      });
    });
    return earliestFirst(items);
  },

  ready: async ({ viewer, policies }) =>
    earliestFirst(
      policies
        .filter((policy) => policy.working?.state === 'approved' && viewer.may('steward', policy))
        .map((policy) => itemOf(asDrafted(policy), { at: policy.working?.approvedAt })),
    ),

  // The same people whom the reminder goes to.
  reviews: async ({ viewer, policies }) =>
    reviewItems(
      policies
        .filter(({ review }) => review === 'near' || review === 'overdue')
        .filter((policy) => (policy.hasKeeper ? policy.isOwn : viewer.may('manage', policy))),
      ({ review }) => ({ mark: review === 'overdue' ? 'overdue' : null }),
    ),

  waivers: async ({ context }) =>
    (await listWaiversToDecide(context)).map(({ id, policyId, title, person, childName, askedAt }) => ({
      ...itemOf(
        { id: policyId, title: title ?? '' },
        { id, detail: `${person.name}${childName ? `, for ${childName}` : ''}` },
      ),
      at: askedAt,
    })),

  async drafts(survey) {
    const blocked = new Set((await requestsOnOwn(survey)).map(({ policy }) => policy));
    const own = survey.policies.filter(
      (policy) =>
        policy.working?.state === 'draft' &&
        (policy.isAuthor || policy.isOwn) &&
        !blocked.has(policy) &&
        survey.viewer.may('edit', policy),
    );
    const items = own.map((policy) =>
      itemOf(asDrafted(policy), {
        detail: policy.working?.baseId ? 'Amendment' : 'New policy',
        at: policy.working?.createdAt,
      }),
    );
    return earliestFirst([...items, ...(await rejectedOfOwn(survey))]).reverse();
  },
} satisfies Record<string, (survey: Survey) => Promise<HomeItem[]>>;

/** What to keep an eye on, among the policies that the actor oversees. */
export const OVERSIGHT_LISTS = {
  overdue_reviews: async ({ overseen }) =>
    reviewItems(
      overseen.filter(({ review }) => review === 'overdue'),
      ({ ownerName, owner }) => ({ detail: ownerName ?? owner ?? 'No owner' }),
    ),

  async stuck({ db, now, overseen }) {
    const { policyId, endedAt, stepOpenedAt } = db.tables.approvalRounds;
    const isStuck = and(isNull(endedAt), lte(stepOpenedAt, now - STALLED_AFTER), oneOf(db, policyId, idsOf(overseen)));
    return earliestFirst(
      (await loadRequests(db, isStuck)).map((each) =>
        itemOf({ id: each.policyId, title: each.title }, { detail: describeRequest(each), at: each.since }),
      ),
    );
  },

  async material_changes({ db, now, overseen }) {
    const { versions, versionTexts } = db.tables;
    const { id, policyId, label, changeSummary, approvalBasis, publishedAt } = versions;
    const rows = await db
      .select({ id, policyId, label, changeSummary, approvalBasis, publishedAt, title: versionTexts.title })
      .from(versions)
      .innerJoin(versionTexts, authorsText(db))
      .where(
        and(
          oneOf(db, policyId, idsOf(overseen)),
          eq(versions.size, 'material'),
          not(eq(approvalBasis, 'imported')),
          gte(publishedAt, now - RECENTLY),
          not(isWithdrawn(db, versions, now)),
        ),
      )
      .orderBy(desc(publishedAt), desc(id));
    return rows.map((row) =>
      itemOf(row, {
        policyId: row.policyId,
        detail: `Version ${row.label}${row.changeSummary ? `: ${shorten(row.changeSummary, 140)}` : ''}`,
        at: row.publishedAt,
        mark: row.approvalBasis === 'bypass' ? 'bypass' : null,
      }),
    );
  },

  ...LEAVER_LISTS,

  // An owner may be a role or a team, but an address has to be someone's.
  ownerless: async ({ overseen }) =>
    overseen.flatMap((policy) => {
      const { owner, ownerName, hasOwnerLeft } = policy;
      if (hasOwnerLeft) return [itemOf(policy, { detail: `${ownerName} has left` })];
      if (owner?.includes('@') && !ownerName) return [itemOf(policy, { detail: `${owner} names no one person` })];
      return owner ? [] : [itemOf(policy)];
    }),
} satisfies Record<string, (survey: Survey) => Promise<HomeItem[]>>;

export const LISTS = { ...OWN_LISTS, ...OVERSIGHT_LISTS };
export type HomeListName = keyof typeof LISTS;
export const HOME_LISTS = Object.keys(LISTS) as HomeListName[];
