import { type SQL, sql } from 'drizzle-orm';
import { NodePgDatabase, NodePgSession } from 'drizzle-orm/node-postgres';
import { PgDialect, type PgSelectConfig } from 'drizzle-orm/pg-core';
import type { SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy';
import pg from 'pg';
import { joinColumns, renderQuery } from '../render-query.ts';
import { defineTables } from '../schema/index.ts';
import { buildersOf, type OpenStore, type Transaction } from '../store.ts';
import { postgresKit } from './kit.ts';
import { migratePostgres } from './migrate.ts';
import { reusePlans } from './reuse-plans.ts';
import { createReceiver, notifying } from './signals.ts';

const tables = defineTables(postgresKit);

class Dialect extends PgDialect {
  override sqlToQuery = (statement: SQL) => renderQuery(statement, (position) => `$${position}`);
  override buildSelectQuery = (config: PgSelectConfig) =>
    super.buildSelectQuery({ ...config, fieldsFlat: joinColumns(config.fields) });
}
const dialect = new Dialect({ casing: 'snake_case' });

const drizzleOver = (pool: pg.Pool): NodePgDatabase =>
  new NodePgDatabase(dialect, new NodePgSession(pool, dialect, undefined), undefined);

export async function openPostgresStore(url: string): Promise<OpenStore> {
  // Two pools, so that writers queueing for a lock never keep readers waiting.
  const readers = createPool(url);
  const writers = createPool(url);
  const receiver = createReceiver(url);
  const close = async () => void (await Promise.all([readers.end(), writers.end(), receiver.close()]));
  try {
    await migratePostgres(writers);
  } catch (error) {
    await close();
    throw error;
  }

  const [reads, writes] = [drizzleOver(readers), drizzleOver(writers)];
  return {
    read: portable(reads),
    write: (work) => writes.transaction((tx) => work(asTransaction(tx))),
    signal: async (topic, payload) => void (await reads.execute(notifying(topic, payload))),
    listen: receiver.listen,
    close,
  };
}

function createPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    application_name: 'ackord',
    max: 10,
    connectionTimeoutMillis: 60_000,
    // Joins are written in the order to run them in. Weighing every other order took five times as long as
    // the ledger query itself, and compiling it longer still.
    // The default cost of a random read is a spinning disk's, and has whole tables read where an index would do.
    onConnect: (client) => client.query('set join_collapse_limit = 1; set jit = off; set random_page_cost = 1.1'),
  });
  // A lost connection fails its query and is replaced. With no listener it would end the process.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  pool.on('connect', reusePlans);
  return pool;
}

type Connection = Pick<NodePgDatabase, 'select' | 'execute'>;

function portable(db: Connection) {
  return { ...buildersOf(db as unknown as SqliteRemoteDatabase), dialect: 'postgres' as const, tables };
}

function asTransaction(tx: Connection): Transaction {
  return {
    ...portable(tx),
    execute: async (statement) => void (await tx.execute(statement)),
    signal: async (topic, payload) => void (await tx.execute(notifying(topic, payload))),
    async lock(name, mode = 'exclusive') {
      const take = sql.raw(mode === 'shared' ? 'pg_advisory_xact_lock_shared' : 'pg_advisory_xact_lock');
      await tx.execute(sql`select ${take}(hashtextextended(${name}, 0))`);
    },
  };
}
