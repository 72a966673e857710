import { and, eq, or, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import type { Role } from '../../db/schema/access.ts';
import type { PolicyTie } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { isInPost } from '../leavers/in-post.ts';
import { ownerColumn } from '../policies/owner.ts';
import { loadPolicyRecord, type Policy, type PolicyRecord, unknownPolicy } from '../policies/policy-record.ts';
import { loadUnitTree, type UnitTree } from '../scope/unit-tree.ts';
import { type Grant, grantsOf, notAllowed, type Permission, requirePerson, rolesWith } from './permissions.ts';
import { requireSecondFactor } from './second-factor.ts';

type Tie = PolicyTie | 'owner' | 'approver';

/** What can be done to one policy: by which roles, and by whom among its own people. */
const POWERS = {
  view: { permission: 'view_policies', ties: ['owner', 'backup_owner', 'contributor', 'approver'] },
  /** Whoever may see a draft, but for an auditor, who only ever reads. */
  comment: { permission: 'edit_policies', ties: ['owner', 'backup_owner', 'contributor', 'approver'] },
  /** See who has and has not signed. */
  oversee: { permission: 'view_policies', ties: ['owner', 'backup_owner'] },
  edit: { permission: 'edit_policies', ties: ['owner', 'backup_owner', 'contributor'] },
  /** Publish what is approved, announce, review, waive, and say who looks after it. */
  steward: { permission: 'manage_policies', ties: ['owner', 'backup_owner'] },
  /** Retire, withdraw, bypass, and change who it applies to. */
  manage: { permission: 'manage_policies', ties: [] },
} satisfies Record<string, { permission: Permission; ties: Tie[] }>;

export type Power = keyof typeof POWERS;

export type GuardedPolicy = Pick<Policy, 'id' | 'organizationId' | 'category' | 'classification'>;

/** Stands for a policy that does not exist yet, to ask what roles alone allow. */
export const anyPolicyIn = (organizationId: string, category: string): GuardedPolicy => ({
  id: '',
  organizationId,
  category,
  classification: 'internal',
});

/** Everything that decides what one actor may do with any policy, read once. */
export interface Viewer {
  /** Null for the operator and the system. */
  personId: string | null;
  may(power: Power, policy: GuardedPolicy): boolean;
  /** Whether a role or a tie gives the power over any policy at all, present or future. */
  maySomewhere(power: Power): boolean;
}

export const grantCovers = (
  units: UnitTree,
  grant: Grant,
  policy: Pick<Policy, 'organizationId' | 'category'>,
): boolean =>
  (grant.organizationId === null || units.isWithin(policy.organizationId, grant.organizationId)) &&
  (grant.categories?.includes(policy.category) ?? true);

export async function loadViewer(context: Context): Promise<Viewer> {
  const { kind } = context.actor;
  if (kind === 'operator' || kind === 'system') return { personId: null, may: () => true, maySomewhere: () => true };
  const viewer = await viewerFor(context.store.read, requirePerson(context).personId, context.clock.now());
  if (viewer.maySomewhere('view')) requireSecondFactor(context.actor);
  return viewer;
}

/** For deciding what someone other than the actor may be shown or told. */
export async function viewerFor(db: Reader, personId: string, at: number): Promise<Viewer> {
  const grants = await grantsOf(db, personId, at);
  const units = grants.length > 0 ? await loadUnitTree(db) : null;
  const ties = await tiesOf(db, personId, at);
  const tiesByPolicy = groupBy(ties, ({ policyId }) => policyId);
  const holds = (roles: Role[], policy: GuardedPolicy) =>
    grants.some((grant) => units && roles.includes(grant.role) && grantCovers(units, grant, policy));
  const gives = (power: Power, tie: Tie) => POWERS[power].ties.some((each) => each === tie);

  return {
    personId,
    may(power, policy) {
      const own = (tiesByPolicy.get(policy.id) ?? []).filter(({ role }) => role === null || holds([role], policy));
      if (own.some(({ tie }) => gives(power, tie))) return true;
      // Administrators answer for every policy in their reach. No other role opens a confidential one by itself.
      const isClosed = policy.classification === 'confidential' && !own.some(({ tie }) => gives('view', tie));
      return holds(rolesWith(isClosed ? 'manage_policies' : POWERS[power].permission), policy);
    },
    maySomewhere: (power) =>
      grants.some(({ role }) => rolesWith(POWERS[power].permission).includes(role)) ||
      ties.some(({ tie, role }) => role === null && gives(power, tie)),
  };
}

async function tiesOf(db: Reader, personId: string, at: number) {
  const { people, policies, policyPeople, approvalSeats: seats, approvalRounds: rounds } = db.tables;
  const [person] = await db
    .select({ rosterId: people.rosterId, email: people.email })
    .from(people)
    .where(and(eq(people.id, personId), isInPost(db, people.id, at)));
  if (!person) return [];
  const couldBeNamed = or(sql`${policies.owner} = ${person.rosterId}`, sql`lower(${policies.owner}) = ${person.email}`);
  const owned = await db
    .select({ policyId: policies.id })
    .from(policies)
    .where(and(couldBeNamed, eq(ownerColumn(db, 'id'), personId)));
  const named = await db.select().from(policyPeople).where(eq(policyPeople.personId, personId));
  // An approver can follow what became of a version until the policy is next sent for approval.
  const later = alias(rounds, 'later');
  const isLatest = sql`not exists (select 1 from ${rounds} ${later}
    where ${later.policyId} = ${rounds.policyId} and ${later.sequence} > ${rounds.sequence})`;
  const seated = await db
    .select({ policyId: rounds.policyId, role: seats.role })
    .from(seats)
    .innerJoin(rounds, eq(rounds.id, seats.roundId))
    .where(and(eq(seats.personId, personId), isLatest));

  const ties: { policyId: string; tie: Tie; role: Role | null }[] = [
    ...owned.map(({ policyId }) => ({ policyId, tie: 'owner' as const, role: null })),
    ...named.map(({ policyId, tie }) => ({ policyId, tie, role: null })),
    ...seated.map((seat) => ({ ...seat, tie: 'approver' as const })),
  ];
  return ties;
}

/** The actor, if they have the power over some policy. */
export async function requireViewer(context: Context, power: Power = 'view'): Promise<Viewer> {
  const viewer = await loadViewer(context);
  if (!viewer.maySomewhere(power)) throw notAllowed(POWERS[power].permission);
  return viewer;
}

export function requirePower(viewer: Viewer, power: Power, policy: GuardedPolicy): void {
  if (!viewer.may('view', policy)) throw unknownPolicy();
  if (!viewer.may(power, policy)) throw notAllowed(POWERS[power].permission);
}

/** The way in to every use case about one policy. One that the actor may not see is answered like one that does not exist. */
export async function requirePolicy(
  context: Context,
  policyId: string,
  power: Power,
): Promise<PolicyRecord & { viewer: Viewer }> {
  const viewer = await requireViewer(context, power);
  const record = await loadPolicyRecord(context.store.read, policyId);
  requirePower(viewer, power, record.policy);
  return { ...record, viewer };
}

/** For limiting a list. Even a large installation has only hundreds of policies, so the rule is not repeated in SQL. */
export async function policyIdsFor(db: Reader, viewer: Viewer, power: Power = 'view'): Promise<string[]> {
  const { id, organizationId, category, classification } = db.tables.policies;
  const all = await db.select({ id, organizationId, category, classification }).from(db.tables.policies);
  return all.filter((policy) => viewer.may(power, policy)).map((policy) => policy.id);
}
