import { eq, inArray, or, type SQL } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy, isPresent } from '../collections.ts';
import { keptIdOf } from '../people/aliases.ts';
import { namesOf } from '../people/person-names.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';

type Saved = Pick<Version, 'id' | 'authorId'>;

const idsOf = (versions: Saved[]) => versions.map(({ id }) => id);

/** Whether one of these people saved a row of `versions`, or wrote in it. */
export function isWrittenBy(db: Reader, personIds: string[]): SQL | undefined {
  const { versions, draftEdits } = db.tables;
  const typedIn = db
    .select({ id: draftEdits.versionId })
    .from(draftEdits)
    .where(oneOf(db, draftEdits.personId, personIds));
  return or(oneOf(db, versions.authorId, personIds), inArray(versions.id, typedIn));
}

/** For each version that brings back an earlier one, that one's id. */
export async function loadRestorations(db: Reader, versions: Version[]): Promise<Map<string, string>> {
  const { restorations } = db.tables;
  const rows = await db
    .select()
    .from(restorations)
    .where(oneOf(db, restorations.versionId, idsOf(versions)));
  return new Map(rows.map(({ versionId, sourceId }) => [versionId, sourceId]));
}

/** Under the record now in use for each person. `passages` can be long, so they are given only if asked for. */
export function loadEdits(db: Reader, versions: Saved[], { withPassages = false } = {}) {
  const { draftEdits, people } = db.tables;
  const { versionId, passages, fields } = draftEdits;
  return db
    .select({ versionId, personId: keptIdOf(db, people.id), fields, ...(withPassages && { passages }) })
    .from(draftEdits)
    .innerJoin(people, eq(people.id, draftEdits.personId))
    .where(oneOf(db, versionId, idsOf(versions)));
}

/** Who wrote each version: those who typed in it, or else whoever saved it. Merged people count as one. */
export async function loadWriters(db: Reader, versions: Saved[]) {
  const { versions: all } = db.tables;
  const typed = await loadEdits(db, versions);
  const saved = await db
    .select({ versionId: all.id, personId: keptIdOf(db, all.authorId) })
    .from(all)
    .where(oneOf(db, all.id, idsOf(versions.filter(({ authorId }) => authorId))));
  const [typists, savers] = [typed, saved].map((rows) => groupBy(rows, ({ versionId }) => versionId));
  const nameOf = await namesOf(
    db,
    [...typed, ...saved].map(({ personId }) => personId),
  );
  return {
    of: ({ id }: Saved) => (typists?.get(id) ?? savers?.get(id) ?? []).map(({ personId }) => personId),
    named: (personIds: Iterable<string>) =>
      [...new Set(personIds)].map((id) => nameOf(id).name).sort((a, b) => a.localeCompare(b)),
  };
}
export type Writers = Awaited<ReturnType<typeof loadWriters>>;

/** The names of those who wrote each of these drafts, or an earlier one since the last publication or discarding. */
export async function loadBylines(db: Reader, drafts: { policyId: string; versionId: string }[]) {
  const { id, policyId, authorId, state, sequence } = db.tables.versions;
  const rows = await db
    .select({ id, policyId, authorId, state })
    .from(db.tables.versions)
    .where(oneOf(db, policyId, new Set(drafts.map((draft) => draft.policyId))))
    .orderBy(sequence);
  const byPolicy = groupBy(rows, (row) => row.policyId);
  const runs = drafts.map((draft) => {
    const all = byPolicy.get(draft.policyId) ?? [];
    const end = all.findIndex((row) => row.id === draft.versionId);
    const start = all.findLastIndex((row, at) => at < end && (row.state === 'published' || row.state === 'discarded'));
    return all.slice(start + 1, end + 1);
  });
  const writers = await loadWriters(db, runs.flat());
  return runs.map((run) => writers.named(run.flatMap(writers.of)));
}

const isSettled = ({ state, withdrawnAt }: Version) => state === 'published' && withdrawnAt === null;

/** Everyone who saved or wrote in a draft on the way to the working version. */
export async function authorsOf(db: Reader, { versions }: PolicyRecord): Promise<string[]> {
  // A rejected text may be taken up again, and is then still its authors' work.
  const runBefore = (end: number) => {
    const earlier = versions.slice(0, end);
    return earlier.slice(earlier.findLastIndex((each) => each.state === 'discarded' || isSettled(each)) + 1);
  };
  const drafts = new Set(runBefore(versions.length));
  // So is one that was given up and then restored. The loop also visits what it adds.
  const sources = await loadRestorations(db, versions);
  for (const { id } of drafts) {
    const source = sources.has(id) ? versions.find((each) => each.id === sources.get(id)) : undefined;
    if (source && !isSettled(source))
      for (const each of [...runBefore(versions.indexOf(source)), source]) drafts.add(each);
  }
  const typists = await loadEdits(db, [...drafts]);
  const savers = [...drafts].map(({ authorId }) => authorId).filter(isPresent);
  return [...new Set([...savers, ...typists.map(({ personId }) => personId)])];
}

/** The versions that a list of events need not tell of: the history of drafts has them. */
export function routineSavesOf(db: Reader, policyId: string) {
  const { versions, draftEdits } = db.tables;
  return db
    .select({ id: versions.id })
    .from(versions)
    .innerJoin(draftEdits, eq(draftEdits.versionId, versions.id))
    .where(eq(versions.policyId, policyId));
}
