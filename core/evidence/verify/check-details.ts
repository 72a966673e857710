import { isNotNull } from 'drizzle-orm';
import { ERASABLE_KINDS, type ErasableKind } from '../../../db/schema/audit.ts';
import { oneOf } from '../../../db/sets.ts';
import type { Reader } from '../../../db/store.ts';
import { chunksOf } from '../../collections.ts';
import { IdSet } from '../../proofs/id-set.ts';
import { loadDetails } from '../details.ts';
import { commitmentOf } from '../hashes.ts';
import type { Breaches, Whereabouts } from './breaches.ts';
import type { SoundEvent } from './check-tree.ts';
import { readEach } from './read-each.ts';

const ERASURES_PER_QUERY = 20;
const MOST_MISSING = 100_000;
const PART = 'its personal part';

interface Committed {
  id: string;
  commitment: string;
  where: Whereabouts;
}

/** Checks each side row against its commitment. One that is gone must have been erased, by an event that says so. */
export async function createDetailsCheck(db: Reader, breaches: Breaches) {
  const erased = { event: new IdSet(), acknowledgement: new IdSet(), approval: new IdSet(), comment: new IdSet() };
  const missing: (Committed & { kind: ErasableKind })[] = [];
  let erasedCount = 0;

  const noteErasures = (events: Pick<SoundEvent['event'], 'erased'>[]) => {
    for (const event of events)
      for (const kind of ERASABLE_KINDS) for (const id of event.erased?.[kind] ?? []) erased[kind].add(id);
  };

  // Read ahead, since an erasure comes after what it erased. One that was forged shows when its own turn comes.
  const { auditEvents: events } = db.tables;
  const erasures = await db.select({ id: events.id }).from(events).where(isNotNull(events.erased));
  for (const page of chunksOf(
    erasures.map(({ id }) => id),
    ERASURES_PER_QUERY,
  )) {
    await readEach(page, async (ids) => {
      noteErasures(
        await db
          .select({ erased: events.erased })
          .from(events)
          .where(oneOf(db, events.id, ids)),
      );
      return [];
    });
  }
  const readAhead = new Set(erasures.map(({ id }) => id));

  async function check(kind: ErasableKind, all: Committed[]): Promise<void> {
    const { rows, unreadable } = await readEach(
      all.map(({ id }) => id),
      (ids) => loadDetails(db, kind, ids),
    );
    const stored = new Map(rows);
    for (const each of all) {
      const { id, commitment, where } = each;
      const details = stored.get(id);
      if (details ? commitmentOf(details.salt, details.value) !== commitment : unreadable.has(id))
        breaches.ofRecord(kind, id, 'altered', where, PART);
      else if (details) continue;
      else if (erased[kind].has(id)) erasedCount++;
      else if (missing.length < MOST_MISSING) missing.push({ ...each, kind });
    }
  }

  return {
    check,

    checkEvents(sound: SoundEvent[]): Promise<void> {
      noteErasures(sound.map(({ event }) => event).filter(({ id }) => !readAhead.has(id)));
      return check(
        'event',
        sound.map(({ position, event: { id, commitment, action, at } }) => ({
          id,
          commitment,
          where: { position, event: { action, at } },
        })),
      );
    },

    /** Returns how many were erased. */
    conclude(): number {
      for (const { kind, id, where } of missing) {
        if (erased[kind].has(id)) erasedCount++;
        else breaches.ofRecord(kind, id, 'removed', where, PART);
      }
      return erasedCount;
    },
  };
}

export type DetailsCheck = Awaited<ReturnType<typeof createDetailsCheck>>;
