import { and, countDistinct, gte, isNull } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';

/** By policy, how many people have been asked to sign since an instant. */
export async function countAsked(db: Reader, policyIds: string[], since: number): Promise<Map<string, number>> {
  const { obligations } = db.tables;
  const { policyId, personId, openedAt, closedAt } = obligations;
  const rows = await db
    .select({ policyId, people: countDistinct(personId) })
    .from(obligations)
    .where(and(oneOf(db, policyId, policyIds), gte(openedAt, since), isNull(closedAt)))
    .groupBy(policyId);
  return new Map(rows.map((row) => [row.policyId, row.people]));
}
