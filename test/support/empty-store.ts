import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { inject, onTestFinished } from 'vitest';
import { openStore } from '../../db/open-store.ts';
import { emptyDatabase } from './database.ts';
import { onServer, POSTGRES_URL, urlOf } from './postgres.ts';

/** An open store on an empty database. `close` may be called early. */
export const emptyStore = () => (POSTGRES_URL ? borrowPostgres() : openFresh());

async function openFresh() {
  const location = await emptyDatabase();
  const store = await openStore(location);
  const close = once(() => store.close());
  onTestFinished(close);
  return { location, store, close };
}

function once(work) {
  let result;
  return () => (result ??= work());
}

/** Making a database and warming its connections costs PostgreSQL more than most tests do, so tests hand theirs on. */
const spares = [];

async function borrowPostgres() {
  const spare = spares.pop() ?? (await createSpare());
  const writes = [];
  let isOver = false;
  let isClosed = false;
  const store = {
    ...spare.store,
    write(work) {
      if (isOver) return Promise.reject(new Error('This store’s test is over.'));
      writes.push(spare.store.write(work));
      return writes.at(-1);
    },
  };
  const close = once(() => {
    isClosed = true;
    return spare.store.close();
  });
  onTestFinished(async () => {
    isOver = true;
    await Promise.allSettled(writes);
    if (!isClosed && (await shapeOf(spare.client)) === spare.shape) {
      await empty(spare);
      spares.push(spare);
      return;
    }
    await Promise.all([close(), spare.client.end()]);
    await onServer(`drop database ${spare.name} with (force)`);
  });
  return { location: { url: urlOf(spare.name) }, store, close };
}

async function createSpare() {
  const name = `${inject('sparePrefix')}${randomBytes(6).toString('hex')}`;
  await onServer(`create database ${name} template ${inject('template')}`);
  // As a replica, it passes the triggers that guard evidence.
  const client = new pg.Client({ connectionString: urlOf(name), options: '-c session_replication_role=replica' });
  await client.on('error', () => {}).connect();
  const { rows } = await client.query(
    "select tablename from pg_tables where schemaname = 'public' and tablename <> 'schema_migrations'",
  );
  const tables = rows.map(({ tablename }) => tablename);
  return { name, client, tables, shape: await shapeOf(client), store: await openStore({ url: urlOf(name) }) };
}

/** Differs once a test has tampered with the schema. */
async function shapeOf(client) {
  const { rows } = await client.query(`select
    (select string_agg(oid || tgenabled::text, '' order by oid) from pg_trigger where not tgisinternal) as triggers,
    (select string_agg(oid || relname || relnatts, '' order by oid) from pg_class where relnamespace = 'public'::regnamespace) as relations,
    (select count(*) from pg_constraint) as constraints,
    (select count(*) from schema_migrations) as migrations`);
  return JSON.stringify(rows);
}

async function empty({ client, tables }) {
  const { rows } = await client.query({
    name: 'used',
    text: 'select name from unnest($1::text[]) name where pg_relation_size(name::regclass) > 0',
    values: [tables],
  });
  const used = rows.map(({ name }) => name);
  if (used.length === 0) return;
  const rewind = "select setval(oid::regclass, 1, false) from pg_class where relkind = 'S'";
  await client.query([...used.map((name) => `delete from ${name}`), rewind].join(';'));
  // So that the next test's rows lie in the order in which they are written, as in a new table.
  await client.query(`vacuum ${used.join(',')}`);
}
