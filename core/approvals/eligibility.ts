import { and, inArray, isNull } from 'drizzle-orm';
import type { Role } from '../../db/schema/access.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { grantCovers } from '../access/policy-access.ts';
import { isPresent } from '../collections.ts';
import { authorsOf } from '../draft-history/authors.ts';
import { inPostAmong } from '../leavers/in-post.ts';
import { keptIdOf } from '../people/aliases.ts';
import { isActive } from '../people/memberships.ts';
import { activeAmong } from '../people/person-names.ts';
import { ownerIdsOf } from '../policies/owner.ts';
import type { Policy, PolicyRecord } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import type { Seat } from './rounds.ts';

/** The active people who hold one of these roles over a policy. */
export async function holdersOf(db: Reader, roles: Role[], policy: Policy, at: number): Promise<string[]> {
  const { grants } = db.tables;
  const units = await loadUnitTree(db);
  const held = await db
    .select()
    .from(grants)
    .where(and(inArray(grants.role, roles), isActive(db, grants.personId, at)))
    .orderBy(grants.personId);
  return [...new Set(held.filter((grant) => grantCovers(units, grant, policy)).map(({ personId }) => personId))];
}

type Candidate = Pick<Seat, 'personId' | 'role'>;

/** Says why each of these people cannot approve the working version, or null if they can. */
export async function loadImpediments(db: Reader, record: PolicyRecord, candidates: Candidate[], at: number) {
  const { people } = db.tables;
  const written = await db
    .select({ id: keptIdOf(db, people.id) })
    .from(people)
    .where(oneOf(db, people.id, await authorsOf(db, record)));
  const authors = written.map(({ id }) => id);
  const owners = await ownerIdsOf(db, record.policy.id);
  const active = await activeAmong(
    db,
    candidates.map(({ personId }) => personId),
    at,
  );
  const inPost = await inPostAmong(db, [...active], at);
  const addressless = await db
    .select({ id: people.id })
    .from(people)
    .where(and(oneOf(db, people.id, active), isNull(people.email)));
  const holders = new Map<Role, string[]>();
  for (const role of new Set(candidates.map((each) => each.role).filter(isPresent)))
    holders.set(role, await holdersOf(db, [role], record.policy, at));

  return ({ personId, role }: Candidate): string | null => {
    if (authors.includes(personId)) return 'wrote this version';
    if (owners.includes(personId)) return 'owns this policy';
    if (!active.has(personId)) return 'is no longer active';
    if (!inPost.has(personId)) return 'has left the staff';
    if (addressless.some(({ id }) => id === personId)) return 'has no email address to sign in with';
    return role && !holders.get(role)?.includes(personId) ? `no longer has the role ${role}` : null;
  };
}
