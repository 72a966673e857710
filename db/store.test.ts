import { sql } from 'drizzle-orm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { emptyDatabase } from '../test/support/database.ts';
import { POSTGRES_URL } from '../test/support/postgres.ts';
import { district, emptyWorld, refusal } from '../test/support/world.ts';
import { withoutBoundValues } from './errors.ts';
import { openStore } from './open-store.ts';
import { insertMany, oneOf } from './sets.ts';

const execute = (world, statement) => world.installation.store.write((tx) => tx.execute(sql.raw(statement)));

describe('the store', () => {
  test('commits durably', async () => {
    const { store } = (await emptyWorld()).installation;
    const read = (column, source) =>
      store.write(async (tx) => (await tx.select({ value: sql.raw(column) }).from(sql.raw(source)))[0].value);
    if (POSTGRES_URL) {
      expect(await read('setting', "pg_settings where name = 'synchronous_commit'")).toBe('on');
    } else {
      expect(await read('journal_mode', 'pragma_journal_mode')).toBe('wal');
      expect(await read('synchronous', 'pragma_synchronous')).toBe(2);
    }
  });

  test('undoes a failed write without touching those that committed with it', async () => {
    const world = await emptyWorld();
    const add = (name) =>
      world.installation.store.write(async (tx) => {
        await tx.insert(tx.tables.categories).values({ name });
        if (name === 'b') throw new Error('no');
      });
    const outcomes = await Promise.allSettled(['a', 'b', 'c'].map(add));
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect((await world.rows('categories')).map(({ name }) => name).sort()).toEqual(['a', 'c']);
  });

  test('hides a write from readers until it commits', async () => {
    const world = await emptyWorld();
    await world.installation.store.write(async (tx) => {
      await tx.insert(tx.tables.categories).values({ name: 'a' });
      expect(await world.rows('categories')).toEqual([]);
    });
    expect(await world.rows('categories')).toHaveLength(1);
  });

  test('loses no update when two connections read and then write under a lock', async () => {
    const world = await emptyWorld();
    const second = await openStore(world.location);
    onTestFinished(() => second.close());
    await execute(world, 'insert into ledger_clock values (1, 0)');
    const increment = (store) =>
      store.write(async (tx) => {
        await tx.lock('counter');
        const [{ at }] = await tx.select().from(tx.tables.ledgerClock);
        await tx.update(tx.tables.ledgerClock).set({ at: at + 1 });
      });
    await Promise.all(
      Array.from({ length: 50 }, (_, index) => increment(index % 2 ? second : world.installation.store)),
    );
    expect(await world.rows('ledgerClock')).toEqual([{ id: 1, at: 50 }]);
  });

  test('inserts and matches more values than a statement can bind, whatever they hold', async () => {
    const world = await emptyWorld();
    const { store } = world.installation;
    const names = [...Array.from({ length: 40_000 }, (_, index) => `n${index}`), `"'\\ {a,b} 日本 😀`, '007', 'null'];
    await store.write((tx) =>
      insertMany(
        tx,
        tx.tables.categories,
        names.map((name) => ({ name })),
      ),
    );
    const { categories } = world.tables;
    const found = await store.read
      .select()
      .from(categories)
      .where(oneOf(store.read, categories.name, names));
    expect(found.map(({ name }) => name).sort()).toEqual(names.sort());
  });

  test('keeps bound values out of errors that are logged', async () => {
    const { store } = (await emptyWorld()).installation;
    const error = await refusal(
      store.write(async (tx) => tx.insert(tx.tables.categories).values([{ name: 'Secret' }, { name: 'Secret' }])),
    );
    expect(error.message).toContain('Secret');
    expect(withoutBoundValues(error).message).not.toContain('Secret');
  });

  test('migrates once when opened twice at the same time, and refuses a newer database', async () => {
    const location = await emptyDatabase({ unmigrated: true });
    const stores = await Promise.all([openStore(location), openStore(location)]);
    await stores[0].write((tx) => tx.execute(sql`insert into schema_migrations values (999)`));
    await Promise.all(stores.map((store) => store.close()));
    await expect(openStore(location)).rejects.toThrow('newer version of Ackord');
  });
});

test('the database itself refuses to change evidence', async () => {
  const world = await district();
  await world.publish({ key: 'conduct', school: 'north' });
  await world.sign('sam', 'conduct');
  await world.publish({ key: 'conduct', text: 'Be kinder.' });

  const replace = (table) => `insert or replace into ${table} select * from ${table}`;
  const evidence = ['policies', 'versions', 'acknowledgements', 'audit_events'];
  const attempts = [
    "update versions set label = 'x'",
    "update versions set state = 'draft'",
    'delete from versions',
    "update version_texts set markdown = 'x'",
    'delete from version_texts',
    "insert into version_texts select version_id, 'fr', title, description, clauses, quiz, files, change_summary, translates, reading_minutes, wording_hash, content_hash, markdown, source from version_texts",
    "update acknowledgements set channel = 'x'",
    'delete from acknowledgements',
    "update acknowledgement_details set signer_name = 'x'",
    "update audit_events set action = 'x'",
    'delete from audit_events',
    "update audit_details set salt = 'x'",
    'delete from policies',
    "update policies set key = 'x'",
    "update policies set organization_id = (select id from units where code = 'trust')",
    'update policies set school_id = null',
    'delete from obligations',
    'update obligations set closed_at = null',
    ...(POSTGRES_URL ? evidence.map((table) => `truncate ${table} cascade`) : evidence.map(replace)),
  ];
  for (const statement of attempts) {
    expect(withoutBoundValues(await refusal(execute(world, statement))).message, statement).toMatch(
      /cannot be (changed|deleted|replaced)/,
    );
  }

  // What erasure will need: personal data can go, and the records stay.
  await execute(world, 'delete from acknowledgement_details');
  await execute(world, 'delete from audit_details');
  expect(await world.export('acknowledgements')).toMatchObject([{ key: 'conduct', version: '1.0', signerName: null }]);
});
