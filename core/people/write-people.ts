import { setImmediate } from 'node:timers/promises';
import { sql } from 'drizzle-orm';
import { toSnakeCase } from 'drizzle-orm/casing';
import { insertMany } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { chunksOf, groupBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { type AuditEvent, audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import { queuePeople } from '../obligations/ledger-tasks.ts';
import type { UnitTree } from '../scope/unit-tree.ts';
import type { Draft } from './draft-people.ts';
import type { Person } from './find-person.ts';
import { type Membership, replaceMemberships } from './memberships.ts';
import { sameMemberships } from './plan-memberships.ts';
import { saveIdentities } from './sources.ts';

const PEOPLE_PER_BATCH = 2000;

/** The event itself has the id and the time. */
const IMPLIED = new Set(['id', 'nameKey', 'createdAt']);

function givenIn<Fields extends object>(record: Fields): Partial<Fields> {
  const given: Partial<Fields> = {};
  for (const field in record) if (record[field] !== null && !IMPLIED.has(field)) given[field] = record[field];
  return given;
}

/** Returns those who were created or changed. */
export async function writePeople(
  tx: Transaction,
  context: Context,
  units: UnitTree,
  drafts: Draft[],
  onWritten?: (count: number) => void,
): Promise<Draft[]> {
  const written: Draft[] = [];
  let count = 0;
  for (const batch of chunksOf(drafts, PEOPLE_PER_BATCH)) {
    if (count > 0) await setImmediate();
    written.push(...(await writeBatch(tx, context, units, batch)));
    count += batch.length;
    onWritten?.(count);
  }
  await queuePeople(
    tx,
    written.map(({ person }) => person.id),
    context.clock.now(),
  );
  return written;
}

async function writeBatch(tx: Transaction, context: Context, units: UnitTree, drafts: Draft[]): Promise<Draft[]> {
  const { people } = tx.tables;
  const events: AuditEvent[] = [];
  const newMemberships = new Map<string, Membership[]>();
  const written: Draft[] = [];
  const changed: Changed[] = [];

  for (const draft of drafts) {
    const { before, person, memberships } = draft;
    const hasMoved = !before || !sameMemberships(before.memberships, memberships);
    const change = before && before.person !== person ? differences(before.person, person) : null;
    if (!change && !hasMoved) continue;
    written.push(draft);
    if (hasMoved) newMemberships.set(person.id, memberships);
    if (change) changed.push({ person, fields: Object.keys(change.after) });
    events.push(
      before
        ? {
            action: 'person.changed',
            objectId: person.id,
            before: { ...change?.before, ...(hasMoved && { memberships: before.memberships }) },
            after: { ...change?.after, ...(hasMoved && { memberships }) },
          }
        : {
            action: 'person.created',
            objectId: person.id,
            after: Object.assign(givenIn(person), { memberships: memberships.map(givenIn) }),
          },
    );
  }

  await updatePeople(tx, changed);
  await insertMany(
    tx,
    people,
    drafts.flatMap(({ before, person }) => (before ? [] : [person])),
  );
  await saveIdentities(
    tx,
    drafts.flatMap(({ identities }) => identities),
  );
  await replaceMemberships(tx, context, units, newMemberships);
  await audit(tx, context, events);
  return written;
}

interface Changed {
  person: Person;
  fields: string[];
}

/** One statement for all in whom the same fields changed. Their other fields are not written. */
async function updatePeople(tx: Transaction, changed: Changed[]): Promise<void> {
  const assignmentsOf = ({ fields }: Changed) =>
    fields.map((field) => `"${toSnakeCase(field)}" = excluded."${toSnakeCase(field)}"`).join(', ');
  for (const [assignments, alike] of groupBy(changed, assignmentsOf)) {
    const rows = alike.map(({ person }) => person);
    await insertMany(tx, tx.tables.people, rows, { onConflict: sql`(id) do update set ${sql.raw(assignments)}` });
  }
}
