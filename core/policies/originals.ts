import { eq, getTableColumns } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';

/** The files that a policy's versions were converted from, oldest first. */
export function loadOriginals(db: Reader, policyId: string) {
  const { originals, versions } = db.tables;
  return db
    .select(getTableColumns(originals))
    .from(originals)
    .innerJoin(versions, eq(versions.id, originals.versionId))
    .where(eq(versions.policyId, policyId))
    .orderBy(versions.sequence);
}
