import { setImmediate } from 'node:timers/promises';
import { and, eq } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { isPresent } from '../collections.ts';
import type { Context } from '../context.ts';
import { type Page, type PageRequest, readPageBackwards } from '../paging.ts';
import { keptIdOf } from '../people/aliases.ts';
import { describeVersions, type VersionSummary } from '../policies/list-versions.ts';
import { OTHER_ACTORS } from '../policies/policy-history.ts';
import { type PolicyRecord, requireVersion, type Version } from '../policies/policy-record.ts';
import { MINUTE, toIso } from '../time.ts';
import { loadRestorations, loadWriters, type Writers } from './authors.ts';
import { changedBlocks } from './changed-blocks.ts';
import { parentOf } from './lineage.ts';
import { changedEntries, loadSnapshot, pairTexts, type Snapshot } from './snapshot.ts';

export type BarePoint = Pick<VersionSummary, 'id' | 'name' | 'status' | 'createdAt' | 'authors'>;

export const bareOf = ({ id, name, status, createdAt, authors }: VersionSummary): BarePoint => ({
  id,
  name,
  status,
  createdAt,
  authors,
});

/** A version, or the last save of a sitting, with what changed in the whole sitting. */
export interface Point extends BarePoint {
  saves: number;
  startedAt: string;
  /** What it started from. Null for the creation. */
  parentId: string | null;
  /** The name of the point that it brings back. */
  restores: string | null;
  /** `language` is set for a translation's. A section with no heading is the opening text. */
  sections: { heading: string | null; language: string | null }[];
  fields: { label: string; language: string | null }[];
}

/** A longer break ends a sitting. */
const BREAK = 30 * MINUTE;

/** Saves that follow closely and have an author in common. Whatever else happened to a version ends its sitting. */
function sittingsOf({ versions }: PolicyRecord, writers: Writers, standsAlone: Set<string>, submitted: Set<string>) {
  const sittings: Version[][] = [];
  let present = new Set<string>();
  for (const version of versions) {
    const previous = versions[version.sequence - 2];
    const goesOn =
      previous?.state === 'replaced' &&
      version.createdAt - previous.createdAt <= BREAK &&
      !(standsAlone.has(previous.id) || standsAlone.has(version.id) || submitted.has(previous.id)) &&
      writers.of(version).some((id) => present.has(id));
    if (goesOn) sittings.at(-1)?.push(version);
    else sittings.push([version]);
    present = new Set([...(goesOn ? present : []), ...writers.of(version)]);
  }
  return sittings;
}

function changesBetween(earlier: Snapshot, later: Snapshot): Pick<Point, 'sections' | 'fields'> {
  return {
    sections: pairTexts(earlier, later).flatMap(({ language, isTranslation, before, after }) => {
      const headings = changedBlocks(before?.markdown ?? '', after?.markdown ?? '').map(({ heading }) => heading);
      return [...new Set(headings)].map((heading) => ({ heading, language: isTranslation ? language : null }));
    }),
    fields: changedEntries(earlier, later).map(({ label, language }) => ({ label, language })),
  };
}

/** For a version that nobody here wrote: an empty start, or an import. */
async function whoAdded(db: Reader, { id, commit }: VersionSummary): Promise<string[]> {
  if (commit) return [commit.author];
  const { auditEvents: events, people } = db.tables;
  const [event] = await db
    .select({ kind: events.actorKind, name: people.name })
    .from(events)
    .leftJoin(people, eq(people.id, keptIdOf(db, events.actorId)))
    .where(and(eq(events.objectId, id), eq(events.action, 'version.drafted')));
  return [event?.name ?? OTHER_ACTORS[event?.kind ?? '']].filter(isPresent);
}

/** A policy's history back to its creation, latest first: its sittings, or with `sittingId` each save of that one. */
export async function listPoints(
  context: Context,
  { policyId, sittingId, cursor, limit }: PageRequest & { policyId: string; sittingId?: string },
): Promise<Page<Point>> {
  const record = await requirePolicy(context, policyId, 'view');
  const db = context.store.read;
  const { approvalRounds: rounds } = db.tables;
  const submitted = await db.select({ id: rounds.versionId }).from(rounds).where(eq(rounds.policyId, policyId));
  const writers = await loadWriters(db, record.versions);
  const sources = await loadRestorations(db, record.versions);
  const standsAlone = new Set([...sources.keys(), ...record.versions.slice(0, 1).map(({ id }) => id)]);
  const sittings = sittingsOf(record, writers, standsAlone, new Set(submitted.map(({ id }) => id)));
  const opened = sittingId === undefined ? undefined : requireVersion(record, sittingId);
  const runs = opened ? (sittings.find((each) => each.includes(opened)) ?? []).map((each) => [each]) : sittings;

  const sequenceOf = (run: Version[]) => run[0]?.sequence ?? 0;
  const page = await readPageBackwards(
    { cursor, limit },
    async (before, count) =>
      runs
        .filter((run) => before === null || sequenceOf(run) < before)
        .slice(-count)
        .reverse(),
    sequenceOf,
  );

  const describe = await describeVersions(db, record, context.clock.now());
  const items: Point[] = [];
  // What one point started from is mostly the next one in the list.
  let last: { id: string; snapshot: Snapshot } | undefined;
  const snapshotOf = async (version: Version) => {
    if (last?.id !== version.id) last = { id: version.id, snapshot: await loadSnapshot(db, record, version) };
    return last.snapshot;
  };
  for (const run of page.items) {
    const [first, version] = [run[0], run.at(-1)];
    if (!first || !version) continue;
    const [parent, sourceId] = [parentOf(record, first), sources.get(version.id)];
    const [summary, authors] = [describe(version), writers.named(run.flatMap(writers.of))];
    const later = await snapshotOf(version);
    items.push({
      ...bareOf(summary),
      authors: authors.length > 0 ? authors : await whoAdded(db, summary),
      saves: run.length,
      startedAt: toIso(first.createdAt),
      parentId: parent?.id ?? null,
      restores: sourceId ? describe(requireVersion(record, sourceId)).name : null,
      ...changesBetween(parent ? await snapshotOf(parent) : later, later),
    });
    await setImmediate();
  }
  return { items, next: page.next };
}
