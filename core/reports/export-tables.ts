import { and, eq, gt, lte, sql } from 'drizzle-orm';
import { alias } from 'drizzle-orm/sqlite-core';
import type { Reader } from '../../db/store.ts';
import { selectRecords } from '../acknowledgements/receipt.ts';
import { isImported } from '../git/is-imported.ts';
import { loadCommits } from '../git/version-commits.ts';
import { isIn, type Stretch } from '../history/audit-filter.ts';
import { type Moment, readLedger } from '../obligations/ledger.ts';
import { isInUse } from '../people/aliases.ts';
import { referenceColumn, referenceTo } from '../people/find-person.ts';
import { isActive } from '../people/memberships.ts';
import { toIso, toIsoOrNull } from '../time.ts';
import { selectPolicySummaries } from './policy-summaries.ts';

export interface ExportQuery extends Moment {
  db: Reader;
  url: string;
  includeClosed: boolean;
  /** For audit events: only these. */
  stretch?: Stretch;
}

export type ExportRow = Record<string, unknown>;

export interface ExportTable {
  columns: string[];
  rows(query: ExportQuery): AsyncGenerator<ExportRow>;
}

const BATCH = 1000;

/**
 * Reads in batches, each from the row where the last one ended, so that memory stays flat.
 * A column is a field of the row, or a function of it.
 */
function table<Cursor, Row extends Cursor>(
  batchAfter: (query: ExportQuery, last?: Cursor) => PromiseLike<Row[]>,
  columns: NoInfer<Record<string, keyof Row | ((row: Row, query: ExportQuery) => unknown)>>,
): ExportTable {
  const readers = Object.entries(columns);
  return {
    columns: Object.keys(columns),
    async *rows(query) {
      let batch: Row[] = [];
      do {
        batch = await batchAfter(query, batch.at(-1));
        for (const row of batch) {
          yield Object.fromEntries(
            readers.map(([name, read]) => [name, typeof read === 'function' ? read(row, query) : row[read]]),
          );
        }
      } while (batch.length === BATCH);
    },
  };
}

const same = <Name extends string>(...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, name])) as { [N in Name]: N };

const people = table(
  ({ db, at }: ExportQuery, last?: { person: { id: string } }) => {
    const { people } = db.tables;
    const manager = alias(people, 'manager');
    return db
      .select({ person: people, active: isActive(db, people.id, at), manager: referenceColumn(manager) })
      .from(people)
      .leftJoin(manager, eq(manager.id, people.managerId))
      .where(and(lte(people.createdAt, at), isInUse(db, people.id, at), gt(people.id, last?.person.id ?? '')))
      .orderBy(people.id)
      .limit(BATCH);
  },
  {
    id: ({ person }) => referenceTo(person),
    name: ({ person }) => person.name,
    email: ({ person }) => person.email,
    active: 'active',
    jobTitle: ({ person }) => person.jobTitle,
    department: ({ person }) => person.department,
    location: ({ person }) => person.location,
    employmentType: ({ person }) => person.employmentType,
    groups: ({ person }) => person.groups,
    manager: 'manager',
    language: ({ person }) => person.language,
    timeZone: ({ person }) => person.timeZone,
  },
);

const policies = table(
  async ({ db, at }: ExportQuery, last?: { id: string }) => {
    const { id } = db.tables.policies;
    const rows = await selectPolicySummaries(db, at, gt(id, last?.id ?? ''))
      .orderBy(id)
      .limit(BATCH);
    const commits = await loadCommits(
      db,
      rows.map(({ versionId }) => versionId),
    );
    return rows.map((row) => ({ ...row, commit: commits.get(row.versionId) }));
  },
  {
    ...same('id', 'key', 'organization', 'title', 'status', 'version', 'versionId'),
    url: ({ id }, { url }) => `${url}/admin/policies/${id}`,
    ...same('school', 'audiences', 'kind', 'type', 'category', 'owner', 'contentHash'),
    effectiveAt: ({ effectiveAt }) => toIsoOrNull(effectiveAt),
    imported: isImported,
    commit: ({ commit }) => commit?.hash ?? null,
    commitAuthor: ({ commit }) => commit?.author ?? null,
    commitDate: ({ commit }) => commit?.date ?? null,
    commitMessage: ({ commit }) => commit?.message ?? null,
    ...same('protocolCode'),
  },
);

const obligations = table(
  ({ db, includeClosed, at, isAsOf }: ExportQuery, last?: { id: string }) => {
    const ledger = readLedger(db, { at, isAsOf });
    const { id, openedAt } = ledger.fields;
    const wanted = includeClosed ? (isAsOf ? lte(openedAt, at) : undefined) : ledger.isLive;
    return ledger
      .rows(and(wanted, gt(id, last?.id ?? '')))
      .orderBy(id)
      .limit(BATCH);
  },
  {
    ...same('person', 'subject', 'key', 'organization', 'version', 'status'),
    due: ({ dueAt }) => toIso(dueAt),
    ...same('dueDate', 'personName', 'subjectName', 'title'),
    answeredAt: ({ answeredAt }) => toIsoOrNull(answeredAt),
    openedAt: ({ openedAt }) => toIso(openedAt),
    closedAt: ({ closedAt }, { at, isAsOf }) =>
      isAsOf && closedAt !== null && closedAt > at ? null : toIsoOrNull(closedAt),
    closeReason: ({ closedAt, closeReason }, { at, isAsOf }) =>
      isAsOf && closedAt !== null && closedAt > at ? null : closeReason,
    id: 'id',
    ...same('waivedUntil'),
  },
);

const acknowledgements = table(
  ({ db, at, isAsOf }: ExportQuery, last?: { recordedAt: number; id: string }) => {
    const { recordedAt, id } = db.tables.acknowledgements;
    const afterLast = last && sql`(${recordedAt}, ${id}) > (${last.recordedAt}, ${last.id})`;
    return selectRecords(db, and(isAsOf ? lte(recordedAt, at) : undefined, afterLast))
      .orderBy(recordedAt, id)
      .limit(BATCH);
  },
  {
    ...same('person', 'subject', 'key', 'organization', 'version', 'contentHash', 'decision', 'channel'),
    recordedAt: ({ recordedAt }) => toIso(recordedAt),
    ...same(
      'signerName',
      'subjectName',
      'title',
      'language',
      'statement',
      'clauses',
      'typedName',
      'quizScore',
      'authentication',
      'cautions',
      'outdated',
    ),
    deviceTime: ({ deviceTime }) => toIsoOrNull(deviceTime),
    ...same('id', 'replaces', 'versionId', 'handledBy', 'handledByName', 'signedOn', 'scanHash'),
  },
);

const audit = table(
  ({ db, at, isAsOf, stretch }: ExportQuery, last?: { event: { sequence: number } }) => {
    const after = last?.event.sequence ?? stretch?.after ?? 0;
    const { auditEvents: events, auditDetails, people } = db.tables;
    return db
      .select({ event: events, details: auditDetails.details, person: referenceColumn(people) })
      .from(events)
      .leftJoin(auditDetails, eq(auditDetails.eventId, events.id))
      .leftJoin(people, eq(people.id, events.actorId))
      .where(
        and(
          isAsOf ? lte(events.at, at) : undefined,
          stretch ? isIn(db, { ...stretch, after }) : gt(events.sequence, after),
        ),
      )
      .orderBy(events.sequence)
      .limit(BATCH);
  },
  {
    sequence: ({ event }) => event.sequence,
    at: ({ event }) => toIso(event.at),
    actor: ({ event, person }) => person ?? event.actorKind,
    actorKind: ({ event }) => event.actorKind,
    action: ({ event }) => event.action,
    objectType: ({ event }) => event.objectType,
    objectId: ({ event }) => event.objectId,
    channel: ({ event }) => event.channel,
    reason: ({ details }) => details?.reason ?? null,
    before: ({ details }) => details?.before ?? null,
    after: ({ details }) => details?.after ?? null,
    id: ({ event }) => event.id,
  },
);

export const EXPORT_TABLES = { people, policies, obligations, acknowledgements, audit };
