import Database, { type Statement } from 'better-sqlite3';
import type { SQL } from 'drizzle-orm';
import { SQLiteAsyncDialect, type SQLiteSelectConfig } from 'drizzle-orm/sqlite-core';
import { type AsyncRemoteCallback, SQLiteRemoteSession, SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy';
import { sqliteKit } from '../kit.ts';
import { joinColumns, renderQuery } from '../render-query.ts';
import { defineTables } from '../schema/index.ts';
import { createListeners } from '../signals.ts';
import { buildersOf, type OpenStore, type Transaction } from '../store.ts';
import { migrateSqlite } from './migrate.ts';
import { scrubSqlite } from './scrub.ts';
import { createWriteQueue } from './write-queue.ts';

const CACHED_STATEMENTS = 500;
const tables = defineTables(sqliteKit);

class Dialect extends SQLiteAsyncDialect {
  override sqlToQuery = (statement: SQL) => renderQuery(statement, () => '?');
  override buildSelectQuery = (config: SQLiteSelectConfig) =>
    super.buildSelectQuery({ ...config, fieldsFlat: joinColumns(config.fields) });
}
const dialect = new Dialect({ casing: 'snake_case' });

export function openSqliteStore(file: string): OpenStore {
  const writer = new Database(file, { timeout: 30_000 });
  try {
    switchToWal(writer);
    // better-sqlite3 defaults to NORMAL, which can lose a confirmed commit in a power failure.
    writer.pragma('synchronous = FULL');
    writer.pragma('foreign_keys = ON');
    // Always, since a row that is erased today may have had earlier forms.
    writer.pragma('secure_delete = ON');
    // A statement inside a transaction copies each page that it touches, in case it must undo them.
    writer.pragma('temp_store = MEMORY');
    // In KiB. An import of 100,000 people keeps about this much of its indexes in play.
    writer.pragma('cache_size = -40000');
    migrateSqlite(writer);
    writer.pragma('busy_timeout = 0');
  } catch (error) {
    writer.close();
    throw error;
  }
  const reader = new Database(file, { readonly: true });
  const queue = createWriteQueue(writer);

  const prepare = preparerFor(writer);
  const writes = drizzleOver(prepare);
  const listeners = createListeners();
  const tx: Omit<Transaction, 'signal'> = {
    ...buildersOf(writes),
    dialect: 'sqlite',
    tables,
    execute: async (statement) => void (await writes.run(statement)),
    async executeEach(statement, lists) {
      const { sql, params } = dialect.sqlToQuery(statement);
      const prepared = prepare(sql);
      for (const values of lists) prepared.run(...values, ...params);
    },
    // There is only ever one writer.
    lock: async () => {},
  };

  return {
    read: { ...buildersOf(drizzleOver(preparerFor(reader))), dialect: 'sqlite', tables },
    async write(work) {
      const signals: [string, string][] = [];
      const signal = async (topic: string, payload = '') => void signals.push([topic, payload]);
      const result = await queue.enqueue(() => work({ ...tx, signal }));
      for (const [topic, payload] of signals) listeners.tell(topic, payload);
      return result;
    },
    signal: async (topic, payload = '') => listeners.tell(topic, payload),
    listen: listeners.add,
    scrub: (options) => scrubSqlite(file, options),
    async close() {
      await queue.idle();
      reader.close();
      writer.close();
    },
  };
}

/** SQLite does not wait its turn here, so of two processes creating the database together one must try again. */
function switchToWal(connection: Database.Database, triesLeft = 100): void {
  try {
    connection.pragma('journal_mode = WAL');
  } catch (error) {
    if (triesLeft === 0 || !(error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY')) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    switchToWal(connection, triesLeft - 1);
  }
}

function preparerFor(connection: Database.Database) {
  const statements = new Map<string, Statement>();
  return (query: string) => {
    let statement = statements.get(query);
    if (!statement) {
      if (statements.size >= CACHED_STATEMENTS) statements.clear();
      statement = connection.prepare(query);
      if (statement.reader) statement.raw();
      statements.set(query, statement);
    }
    return statement;
  };
}

/** Drizzle's own better-sqlite3 driver is synchronous, so it could not share its queries with PostgreSQL. */
function drizzleOver(prepare: (query: string) => Statement): SqliteRemoteDatabase {
  const run: AsyncRemoteCallback = async (query, parameters) => {
    const statement = prepare(query);
    if (statement.reader) return { rows: statement.all(parameters) };
    statement.run(parameters);
    return { rows: [] };
  };
  return new SqliteRemoteDatabase('async', dialect, new SQLiteRemoteSession(run, dialect, undefined), undefined);
}
