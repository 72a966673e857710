import { and, gt, lte } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import type { Duty } from '../obligations/duties.ts';
import { dutiesUnder } from '../obligations/duties-of.ts';
import type { Rulebook } from '../obligations/rulebook.ts';
import type { Person } from '../people/find-person.ts';
import { loadMemberships } from '../people/memberships.ts';

const CAVEAT = 'Imported from Git. Ackord has no record of who was asked then, so this goes by its own roster.';

/**
 * The imported texts that were in force at a past instant, before Ackord had them, and that would have applied to
 * a person. The ledger is silent on that time, so the person is placed as Ackord first knew them.
 */
export async function appliedBeforeImport(db: Reader, rulebook: Rulebook, person: Person, at: number): Promise<Duty[]> {
  const { versions } = db.tables;
  const imported = await db
    .select({ id: versions.id })
    .from(versions)
    .where(and(lte(versions.effectiveAt, at), gt(versions.publishedAt, at)));
  if (imported.length === 0) return [];
  const memberships = (await loadMemberships(db, [person.id])).get(person.id) ?? [];
  if (memberships.every(({ startsAt }) => startsAt !== null && startsAt > at)) return [];

  const ids = new Set(imported.map(({ id }) => id));
  const duties = await dutiesUnder(db, rulebook, person.id, Math.max(at, person.createdAt));
  return duties
    .filter(({ policy }) => ids.has(policy.versionId))
    .map((duty) => ({ ...duty, why: `${CAVEAT} ${duty.why}` }));
}
