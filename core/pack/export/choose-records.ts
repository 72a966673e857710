// Which records a narrower pack takes.
import { and, eq, or, type SQL, sql } from 'drizzle-orm';
import type { RecordKind } from '../../../db/schema/audit.ts';
import { oneOf } from '../../../db/sets.ts';
import { groupBy, indexBy } from '../../collections.ts';
import { draftingOf } from '../../comments/drafting.ts';
import type { EvidenceRecord } from '../../evidence/records.ts';
import { readLedger } from '../../obligations/ledger.ts';
import { isRetired, versionInForceId } from '../../policies/in-force.ts';
import type { Packing } from './packing.ts';

export type Chooser = (records: EvidenceRecord[]) => EvidenceRecord[] | Promise<EvidenceRecord[]>;

/** `namedVersions` grows as rows name versions, which the pack must then hold. */
export function choosersFor(packing: Packing, namedVersions: Set<unknown>): Record<RecordKind, Chooser> {
  const { db, scope, at } = packing;
  const { obligations, waivers, aliases, policies, versions } = db.tables;
  const [from, to] = [scope.from ?? Number.NEGATIVE_INFINITY, scope.to ?? Number.POSITIVE_INFINITY];
  const instant = (iso: unknown) => (iso === null ? Number.POSITIVE_INFINITY : Date.parse(String(iso)));
  const overlaps = (start: unknown, end = start) => instant(start) <= to && instant(end) >= from;
  const policyOf = ({ policyId }: EvidenceRecord) => scope.policies.get(String(policyId));
  const isPacked = (versionId: unknown) => packing.versions.some(({ id }) => id === versionId);
  const isOurs = (row?: { policyId: string; unitId: string }) =>
    row !== undefined && scope.policies.has(row.policyId) && (scope.unitIds?.has(row.unitId) ?? true);
  const { policyId, unitId, closedAt } = obligations;

  /** The unit is that of an obligation, which `field` names. */
  async function byObligation(records: EvidenceRecord[], field: string, isOpenThen = false) {
    const ids = records.map((record) => String(record[field]));
    const rows = await db
      .select({ id: obligations.id, policyId, unitId, closedAt })
      .from(obligations)
      .where(oneOf(db, obligations.id, ids));
    const ours = indexBy(
      rows.filter((row) => isOurs(row) && !(isOpenThen && row.closedAt !== null && row.closedAt < from)),
      ({ id }) => id,
    );
    return records.filter((record) => ours.has(String(record[field])));
  }

  /** The unit is that of any obligation that the record has to do with. */
  async function byRelation(records: EvidenceRecord[], table: typeof waivers | typeof aliases, id: SQL, on?: SQL) {
    const rows = await db
      .selectDistinct({ id: id.mapWith(String), policyId, unitId })
      .from(table)
      .innerJoin(obligations, on)
      .where(
        oneOf(
          db,
          id,
          records.map((record) => record.id),
        ),
      );
    const ours = new Set(rows.filter(isOurs).map((row) => row.id));
    return records.filter((record) => ours.has(record.id));
  }

  const inForceAt = (moment: number) =>
    db
      .select({ id: sql<string | null>`${versionInForceId(db, moment)}` })
      .from(policies)
      .innerJoin(db.tables.units, eq(db.tables.units.id, policies.organizationId))
      .where(sql`not ${isRetired(db, moment)}`);

  return {
    acknowledgement: (records) =>
      byObligation(
        records.filter((record) => overlaps(record.recordedAt)),
        'obligationId',
      ),
    closing: (records) =>
      byObligation(
        records.filter((record) => overlaps(record.closedAt)),
        'id',
      ),
    obligation: (records) =>
      byObligation(
        records.filter((record) => overlaps(record.openedAt, null)),
        'id',
        true,
      ),
    waiver: (records) =>
      byRelation(
        records.filter(({ askedAt, decidedAt, endsAt }) => overlaps(askedAt ?? decidedAt, endsAt ?? decidedAt)),
        waivers,
        sql`${waivers.id}`,
        readLedger(db, { at }).concerns(waivers),
      ),
    alias: (records) =>
      byRelation(
        records,
        aliases,
        sql`(${aliases.personId} || ' ' || ${aliases.aliasId})`,
        or(
          eq(obligations.personId, aliases.aliasId),
          and(oneOf(db, policyId, scope.policies.keys()), eq(obligations.subjectId, aliases.aliasId)),
        ),
      ),
    async version(records) {
      const inForce = new Set([...(await inForceAt(scope.from ?? at)), ...(await inForceAt(at))].map(({ id }) => id));
      const isOfPeriod = ({ id, publishedAt, effectiveAt }: EvidenceRecord) =>
        inForce.has(id) || overlaps(publishedAt) || overlaps(effectiveAt) || overlaps(publishedAt, effectiveAt);
      return records.filter((record) => policyOf(record) && (namedVersions.has(record.id) || isOfPeriod(record)));
    },
    approval: (records) =>
      records.filter(
        (record) =>
          policyOf(record)?.isInherited === false && (isPacked(record.versionId) || overlaps(record.decidedAt)),
      ),
    async comment(records) {
      const own = records.filter((record) => policyOf(record)?.isInherited === false);
      const rows = await db
        .select({ id: versions.id, policyId: versions.policyId, state: versions.state })
        .from(versions)
        .where(oneOf(db, versions.policyId, new Set(own.map((record) => String(record.policyId)))))
        .orderBy(versions.sequence);
      const histories = groupBy(rows, (row): unknown => row.policyId);
      const outcomeOf = (record: EvidenceRecord) =>
        draftingOf(histories.get(record.policyId) ?? [], String(record.versionId)).at(-1)?.id;
      return own.filter((record) => isPacked(outcomeOf(record)) || overlaps(record.createdAt));
    },
    retirement: (records) => records.filter((record) => policyOf(record) && overlaps(record.retiredAt, null)),
    withdrawal: (records) => records.filter(({ id, withdrawnAt }) => isPacked(id) && overlaps(withdrawnAt, null)),
  };
}
