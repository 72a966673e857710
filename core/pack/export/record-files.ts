import { eq } from 'drizzle-orm';
import type { ErasableKind, RecordKind } from '../../../db/schema/audit.ts';
import { oneOf } from '../../../db/sets.ts';
import { chunksOf, indexBy, isPresent } from '../../collections.ts';
import { loadDetails } from '../../evidence/details.ts';
import type { EvidenceRecord } from '../../evidence/records.ts';
import type { VersionRecord } from '../../evidence/version-records.ts';
import { isOutstanding, readLedger } from '../../obligations/ledger.ts';
import { keptIdOf } from '../../people/aliases.ts';
import { referenceColumn } from '../../people/find-person.ts';
import { IdSet } from '../../proofs/id-set.ts';
import { toIsoOrNull } from '../../time.ts';
import type { PackRow } from '../csv.ts';
import { RECORD_TABLES } from '../tables.ts';
import { choosersFor } from './choose-records.ts';
import { type PackFile, type Packing, tableFile } from './packing.ts';

const ROWS_PER_PAGE = 250;

/** Which versions a pack holds depends on the kinds before them, and decides those after them. */
const KINDS: RecordKind[] = [
  ...(['acknowledgement', 'closing', 'obligation', 'waiver', 'alias'] as const),
  ...(['version', 'approval', 'comment', 'retirement', 'withdrawal'] as const),
];

/** Returns, for each record of a page, the cells that go beside its own. */
type Dresser = (records: EvidenceRecord[]) => Promise<(record: EvidenceRecord) => PackRow | undefined>;

/** A table for each kind of record. They are read by way of the log, so each row is known to be under the checkpoint. */
export async function* recordFiles(packing: Packing): AsyncGenerator<PackFile> {
  const { log, scope } = packing;
  const namedVersions = new Set<unknown>();
  const closings = new IdSet();
  const choosers = choosersFor(packing, namedVersions);
  const dressers = dressersFor(packing, closings);

  async function* pagesOf(kind: RecordKind): AsyncGenerator<PackRow[]> {
    for await (const all of log.places(kind)) {
      for (const places of chunksOf(all, ROWS_PER_PAGE)) {
        const ids = places.map(({ id }) => id);
        const stored = await log.records(kind, ids);
        const found = ids.map((id) => stored.get(id)).filter(isPresent);
        const records = scope.isWhole ? found : await choosers[kind](found);
        if (kind === 'version') packing.versions.push(...(records as VersionRecord[]));
        const extras = records.length > 0 ? await Promise.all(dressers[kind].map((dress) => dress(records))) : [];
        const chosen = indexBy(records, ({ id }) => id);
        yield places.flatMap(({ id, leaf }) => {
          const record = chosen.get(id);
          if (!record) return [];
          const row: PackRow = Object.assign({ leaf }, ...extras.map((cellsOf) => cellsOf(record)), record);
          log.cited[leaf] = 1;
          if (kind === 'closing') closings.add(id);
          else namedVersions.add(row.versionId);
          return [row];
        });
      }
    }
  }

  for (const kind of KINDS) yield tableFile(packing, RECORD_TABLES[kind], pagesOf(kind));
}

function dressersFor(packing: Packing, closings: IdSet): Record<RecordKind, Dresser[]> {
  const { db, scope, about, at } = packing;
  const { obligations, people, versions, versionTexts, waiverReasons } = db.tables;
  const idsOf = (records: EvidenceRecord[]) => records.map(({ id }) => id);
  const unlessRedacted = (...dressers: Dresser[]) => (about.isRedacted ? [] : dressers);

  const policyCells = (policyId: unknown) => {
    const policy = scope.policies.get(String(policyId));
    return { key: policy?.key, organization: policy?.organization };
  };
  const policy: Dresser = async () => (record) => policyCells(record.policyId);

  const version: Dresser = async (records) => {
    const idOf = (record: EvidenceRecord) => String(record.versionId ?? record.id);
    const { id, policyId, label } = versions;
    const texts = await db
      .select({ id, policyId, label, language: versionTexts.language, title: versionTexts.title })
      .from(versions)
      .innerJoin(versionTexts, eq(versionTexts.versionId, id))
      .where(oneOf(db, id, new Set(records.map(idOf))));
    return (record) => {
      const text = texts.find(
        (each) => each.id === idOf(record) && each.language === (record.language ?? each.language),
      );
      return { ...policyCells(text?.policyId), version: text?.label, title: text?.title };
    };
  };

  const persons: Dresser = async (records) => {
    const ids = new Set(records.flatMap(({ personId, subjectId }) => [personId, subjectId]).filter(isPresent));
    const then = db
      .select({ id: people.id })
      .from(people)
      .where(oneOf(db, people.id, ids as Set<string>))
      .as('then');
    const rows = await db
      .select({ id: then.id, reference: referenceColumn(people), name: people.name })
      .from(then)
      .innerJoin(people, eq(people.id, keptIdOf(db, then.id)));
    const named = indexBy(rows, ({ id }): unknown => id);
    return ({ personId, subjectId, commitment }) => {
      const [person, subject] = [named.get(personId), named.get(subjectId)];
      // A record that binds names of its own never shows today's in their place.
      const names = commitment ? {} : { personName: person?.name, subjectName: subject?.name };
      return { person: person?.reference, subject: subject?.reference, ...names };
    };
  };

  const details =
    (kind: ErasableKind): Dresser =>
    async (records) => {
      const stored = await loadDetails(db, kind, idsOf(records));
      return ({ id }) => ({ ...stored.get(id)?.value, salt: stored.get(id)?.salt });
    };

  const ledger = readLedger(db, { at, isAsOf: true });
  const standing: Dresser = async (records) => {
    const { id, unitId, closedAt, closeReason } = obligations;
    const isOfPage = oneOf(db, id, idsOf(records));
    const rows = indexBy(await ledger.rows(isOfPage), (row) => row.id);
    const stored = await db.select({ id, unitId, closedAt, closeReason }).from(obligations).where(isOfPage);
    const cells = stored.map((each): [string, PackRow] => {
      const { version, versionId, status, answerId, answeredAt = null } = rows.get(each.id) ?? {};
      const row = { version, versionId, status, answerId, answeredAt: toIsoOrNull(answeredAt) };
      const unit = scope.units.get(each.unitId).code;
      if (!closings.has(each.id)) return [each.id, { ...row, unit }];
      const closing = { closedAt: toIsoOrNull(each.closedAt), closeReason: each.closeReason };
      return [each.id, { ...row, unit, ...closing, status: status && !isOutstanding(status) ? status : 'closed' }];
    });
    const byId = new Map(cells);
    return (record) => byId.get(record.id);
  };

  const notes: Dresser = async (records) => {
    // The person's own reason is only for those who decide.
    const { waiverId: id, decision: decisionNote, ending: endingNote } = waiverReasons;
    const rows = await db
      .select({ id, decisionNote, endingNote })
      .from(waiverReasons)
      .where(oneOf(db, id, idsOf(records)));
    return (record) => rows.find((row) => row.id === record.id);
  };

  return {
    acknowledgement: [version, ...unlessRedacted(persons, details('acknowledgement'))],
    alias: [],
    approval: [version, ...unlessRedacted(details('approval'))],
    closing: [],
    comment: [version, ...unlessRedacted(details('comment'))],
    obligation: [policy, standing, ...unlessRedacted(persons)],
    retirement: [policy],
    version: [policy],
    waiver: [policy, ...unlessRedacted(persons, notes)],
    withdrawal: [version],
  };
}
