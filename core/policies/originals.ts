import { and, eq, getTableColumns } from 'drizzle-orm';
import type { Remark, SourceFormat } from '../../db/schema/origins.ts';
import type { Reader } from '../../db/store.ts';
import type { PolicyRecord, Version } from './policy-record.ts';

export interface Original {
  name: string;
  format: SourceFormat;
  /** It is among the policy's files, and in no text, so a reader cannot reach it. */
  hash: string;
  size: number;
  remarks: Remark[];
  /** The version that was converted from it: this one, or one that this grew from. */
  version: { id: string; label: string };
  /** The version that it was exported from, before it was edited. */
  exported: { id: string; label: string } | null;
}

/** The files that a policy's versions were converted from. */
export function loadOriginals(db: Reader, policyId: string) {
  const { originals, versions, policyFiles } = db.tables;
  return db
    .select({ ...getTableColumns(originals), size: policyFiles.size })
    .from(originals)
    .innerJoin(versions, eq(versions.id, originals.versionId))
    .innerJoin(policyFiles, and(eq(policyFiles.policyId, versions.policyId), eq(policyFiles.hash, originals.hash)))
    .where(eq(versions.policyId, policyId));
}

/** A version and those that it grew from, latest first. What was discarded or withdrawn led nowhere. */
function lineageOf({ versions }: PolicyRecord, version: Version): Version[] {
  const lineage = [version];
  let isDeadEnd = false;
  for (const each of versions.filter(({ sequence }) => sequence < version.sequence).reverse()) {
    if (each.state === 'published') isDeadEnd = each.withdrawnAt !== null && each.withdrawnAt <= version.createdAt;
    else if (each.state === 'discarded') isDeadEnd = true;
    if (!isDeadEnd) lineage.push(each);
  }
  return lineage;
}

/** Each save is a version of its own, so a version's original is the nearest in its lineage. */
export async function findOriginal(db: Reader, record: PolicyRecord, version: Version): Promise<Original | null> {
  const originals = await loadOriginals(db, version.policyId);
  const named = (wanted: string | null) => {
    const found = record.versions.find(({ id }) => id === wanted);
    return found ? { id: found.id, label: found.label } : null;
  };
  for (const { id, label } of lineageOf(record, version)) {
    const original = originals.find(({ versionId }) => versionId === id);
    if (!original) continue;
    const { versionId, exportedId, ...file } = original;
    return { ...file, version: { id, label }, exported: named(exportedId) };
  }
  return null;
}
