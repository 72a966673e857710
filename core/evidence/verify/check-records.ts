import { and, gt, type SQL } from 'drizzle-orm';
import type { RecordKind } from '../../../db/schema/audit.ts';
import type { Reader } from '../../../db/store.ts';
import { chunksOf, indexBy, remembered } from '../../collections.ts';
import { IdSet } from '../../proofs/id-set.ts';
import { hashOf } from '../hashes.ts';
import { CHANGING_KINDS, loadRecords, RECORD_KINDS, sourceOf } from '../records.ts';
import type { Breaches, Whereabouts } from './breaches.ts';
import type { DetailsCheck } from './check-details.ts';
import type { SoundEvent } from './check-tree.ts';
import { readEach } from './read-each.ts';

const RECORDS_PER_QUERY = 2000;
const IDS_PER_QUERY = 10_000;
const MOST_STRANGERS = 100_000;

interface Vouched {
  id: string;
  hash: string;
  where: Whereabouts;
}

/** Compares the live tables with what the log's events vouch for. */
export function createRecordsCheck(db: Reader, breaches: Breaches, details: DetailsCheck) {
  const vouchedIds = new Map<RecordKind, IdSet>();
  const idsOf = (kind: RecordKind) => remembered(vouchedIds, kind, () => new IdSet());
  const latest = new Map(CHANGING_KINDS.map((kind) => [kind, new Map<string, Vouched>()]));
  /** What looks wrong now may have been written while this ran. Each says whether it still does. */
  const suspicions: (() => void)[] = [];

  async function compare(
    kind: RecordKind,
    all: Vouched[],
    onMismatch: (vouched: Vouched, change: 'altered' | 'removed') => void,
  ) {
    for (const page of chunksOf(all, RECORDS_PER_QUERY)) {
      const { rows, unreadable } = await readEach(
        page.map(({ id }) => id),
        (ids) => loadRecords(db, kind, ids),
      );
      const live = indexBy(rows, ({ id }) => id);
      const sound = page.flatMap((vouched) => {
        const { id, where } = vouched;
        const record = live.get(id);
        if (record && hashOf(record) === vouched.hash) return [{ id, where, commitment: String(record.commitment) }];
        onMismatch(vouched, record || unreadable.has(id) ? 'altered' : 'removed');
        return [];
      });
      if (kind === 'acknowledgement' || kind === 'approval' || kind === 'comment') await details.check(kind, sound);
    }
  }

  async function* liveIds(kind: RecordKind): AsyncGenerator<string[]> {
    const { table, id, only } = sourceOf(db, kind);
    for (let after: SQL | undefined; ; ) {
      const rows = await db.select({ id }).from(table).where(and(only, after)).orderBy(id).limit(IDS_PER_QUERY);
      const ids = rows.map((row) => String(row.id));
      yield ids;
      if (ids.length < IDS_PER_QUERY) return;
      after = gt(id as SQL, ids.at(-1));
    }
  }

  return {
    async check(events: SoundEvent[]): Promise<void> {
      for (const kind of RECORD_KINDS) {
        const vouched = events.flatMap(({ position, event: { records, action, at } }) => {
          const where = { position, event: { action, at } };
          return Object.entries(records?.[kind] ?? {}).map(([id, hash]) => ({ id, hash, where }));
        });
        const changing = latest.get(kind);
        for (const each of vouched) {
          idsOf(kind).add(each.id);
          changing?.set(each.id, each);
        }
        if (!changing)
          await compare(kind, vouched, ({ id, where }, change) => breaches.ofRecord(kind, id, change, where));
      }
    },

    /** Once the log has been read: looks for rows that it does not know, and at those that may change. */
    async survey(): Promise<void> {
      for (const [kind, changing] of latest) {
        await compare(kind, [...changing.values()], (vouched, change) =>
          suspicions.push(() => {
            if (changing.get(vouched.id) === vouched) breaches.ofRecord(kind, vouched.id, change, vouched.where);
          }),
        );
      }
      for (const kind of RECORD_KINDS) {
        const strangers: string[] = [];
        for await (const ids of liveIds(kind)) {
          strangers.push(...ids.filter((id) => !idsOf(kind).has(id)));
          if (strangers.length > MOST_STRANGERS) break;
        }
        suspicions.push(() => {
          for (const id of strangers) if (!idsOf(kind).has(id)) breaches.ofRecord(kind, id, 'inserted');
        });
      }
    },

    /** Once the events that arrived during the survey have been checked too. Returns how many records there are. */
    conclude(): number {
      for (const settle of suspicions) settle();
      return RECORD_KINDS.reduce((sum, kind) => sum + (latest.get(kind) ?? idsOf(kind)).size, 0);
    },
  };
}
