// The evidence that the log vouches for. Its hashes are in leaves, so these forms never change.
import { and, eq, isNotNull, type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { RecordHashes, RecordKind } from '../../db/schema/audit.ts';
import type { Tables } from '../../db/schema/index.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { toIsoOrNull } from '../time.ts';
import { hashOf } from './hashes.ts';
import { loadVersionRecords } from './version-records.ts';

/** Plain JSON, with instants as ISO 8601. */
export type EvidenceRecord = { id: string } & Record<string, unknown>;

/** Where the records of one kind are. */
interface Source {
  table: SQLiteTable;
  id: SQLiteColumn | SQL<string>;
  only?: SQL;
  load(db: Reader, where: SQL | undefined): Promise<EvidenceRecord[]>;
}

function pick<Table, Name extends keyof Table>(table: Table, names: Name[]): Pick<Table, Name> {
  return Object.fromEntries(names.map((name) => [name, table[name]])) as Pick<Table, Name>;
}

function withIsoInstants(rows: EvidenceRecord[]): EvidenceRecord[] {
  const instants = Object.keys(rows[0] ?? {}).filter((name) => /(At|Time)$/.test(name));
  for (const row of rows) for (const name of instants) row[name] = toIsoOrNull(row[name] as number | null);
  return rows;
}

function columnsOf<Table extends SQLiteTable>(
  table: Table,
  id: Source['id'],
  names: (keyof Table)[],
  only?: SQL,
): Source {
  const fields = { ...(pick(table, names) as Record<string, SQLiteColumn>), id };
  const load: Source['load'] = async (db, where) =>
    withIsoInstants(
      (await db
        .select(fields)
        .from(table as SQLiteTable)
        .where(where)) as EvidenceRecord[],
    );
  return { table, id, only, load };
}

export const aliasRecordId = ({ personId, aliasId }: { personId: string; aliasId: string }) => `${personId} ${aliasId}`;

const ABOUT = ['personId', 'subjectId', 'policyId', 'major', 'cycle'] as const;

const SOURCES: Record<RecordKind, (tables: Tables) => Source> = {
  acknowledgement: ({ acknowledgements: table }) =>
    columnsOf(table, table.id, [
      ...ABOUT,
      'obligationId',
      'position',
      'versionId',
      'language',
      'contentHash',
      'decision',
      'replacesId',
      'clauses',
      'quizScore',
      'channel',
      'authentication',
      'cautions',
      'handledBy',
      'signedOn',
      'outdated',
      'deviceTime',
      'recordedAt',
      'commitment',
    ]),
  alias: ({ aliases: table }) =>
    columnsOf(table, sql<string>`(${table.personId} || ' ' || ${table.aliasId})`, [
      'personId',
      'aliasId',
      'mergedAt',
      'isCurrent',
    ]),
  approval: ({ approvalDecisions: table, approvalRounds: rounds }) => ({
    table,
    id: table.id,
    async load(db, where) {
      const decision = pick(table, [
        'id',
        'roundId',
        'step',
        'personId',
        'verdict',
        'sourceHash',
        'channel',
        'authentication',
        'decidedAt',
        'commitment',
      ]);
      const rows = await db
        .select({ ...decision, policyId: rounds.policyId, versionId: rounds.versionId, steps: rounds.steps })
        .from(table)
        .innerJoin(rounds, eq(rounds.id, table.roundId))
        .where(where);
      return withIsoInstants(rows.map(({ steps, ...row }) => ({ ...row, stepName: steps[row.step]?.name ?? null })));
    },
  }),
  closing: ({ obligations: table }) =>
    columnsOf(table, table.id, ['closedAt', 'closeReason'], isNotNull(table.closedAt)),
  comment: ({ comments: table }) =>
    columnsOf(table, table.id, [
      ...(['policyId', 'versionId', 'threadId', 'position', 'kind', 'language'] as const),
      ...(['personId', 'channel', 'createdAt', 'commitment'] as const),
    ]),
  // Its unit, audience and time zone follow the person while it is open, so they are left out.
  obligation: ({ obligations: table }) => columnsOf(table, table.id, [...ABOUT, 'satisfiedBy', 'dueDate', 'openedAt']),
  retirement: ({ retirements: table }) => columnsOf(table, table.id, ['policyId', 'retiredAt', 'reinstatedAt']),
  version: ({ versions: table }) => ({
    table,
    id: table.id,
    only: eq(table.state, 'published'),
    load: loadVersionRecords,
  }),
  waiver: ({ waivers: table }) =>
    columnsOf(table, table.id, [
      ...ABOUT,
      'askedAt',
      'decidedAt',
      'decidedBy',
      'until',
      'endsAt',
      'cutShort',
      'endedBy',
    ]),
  withdrawal: ({ withdrawals: table }) => columnsOf(table, table.versionId, ['withdrawnAt']),
};

export const RECORD_KINDS = Object.keys(SOURCES) as RecordKind[];

/** A later event may change one of these, and then vouches for it afresh. The others never change. */
export const CHANGING_KINDS: RecordKind[] = ['alias', 'retirement', 'waiver'];

export const sourceOf = (db: Reader, kind: RecordKind): Source => SOURCES[kind](db.tables);

/** As they stand now, in no order. */
export function loadRecords(db: Reader, kind: RecordKind, ids: string[]): Promise<EvidenceRecord[]> {
  const { id, only, load } = sourceOf(db, kind);
  return load(db, and(oneOf(db, id, ids), only));
}

export type RecordIds = Partial<Record<RecordKind, string[]>>;

/** Null if there are none. */
export async function hashRecords(db: Reader, ids: RecordIds): Promise<RecordHashes | null> {
  const hashes: RecordHashes = {};
  for (const kind of RECORD_KINDS) {
    if (!ids[kind]?.length) continue;
    const records = await loadRecords(db, kind, ids[kind]);
    hashes[kind] = Object.fromEntries(records.map((record) => [record.id, hashOf(record)]));
  }
  return Object.keys(hashes).length > 0 ? hashes : null;
}
