import type { SQL } from 'drizzle-orm';
import type { SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy';
import type { Tables } from './schema/index.ts';
import type { Listener } from './signals.ts';

export type Dialect = 'sqlite' | 'postgres';

/** A connection to read from. Await its builders: `.get()`, `.all()` and `.run()` exist on SQLite alone. */
export interface Reader extends Pick<SqliteRemoteDatabase, 'select' | 'selectDistinct'> {
  dialect: Dialect;
  tables: Tables;
}

export interface Transaction extends Reader, Pick<SqliteRemoteDatabase, 'insert' | 'update' | 'delete'> {
  execute(statement: SQL): Promise<void>;
  /** Runs a statement once for each list of values, which fill its leading `?` marks. Only where there are no round trips. */
  executeEach?(statement: SQL, lists: Iterable<unknown[]>): Promise<void>;
  /** Holds a named lock until the transaction ends. Take it before reading what you are about to change. */
  lock(name: string, mode?: 'exclusive' | 'shared'): Promise<void>;
  /** As the store's, but sent when the transaction commits, and not at all if it fails. */
  signal(topic: string, payload?: string): Promise<void>;
}

/** The file was written afresh; or only what was deleted was zeroed; or another process kept the file in use. */
export type Scrubbed = 'rewritten' | 'zeroed' | 'busy';

export interface Store {
  read: Reader;
  /** Resolves once the work is durably committed; if it throws, none of it is kept. */
  write<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result>;
  /**
   * Tells a topic's listeners, in under 7 kB: on every node with PostgreSQL, and in this process with SQLite.
   * Nothing is stored and a signal can be lost, so whoever depends on one also looks for themselves now and then.
   */
  signal(topic: string, payload?: string): Promise<void>;
  /** Returns how to stop. A listener hears an empty payload when it may have missed some. Not within a transaction. */
  listen?(topic: string, listener: Listener): () => void;
  /** Clears the database's files of what has been deleted. Only where they are Ackord's own, and outside a transaction. */
  scrub?(options?: { atAnySize?: boolean }): Promise<Scrubbed>;
}

export interface OpenStore extends Store {
  close(): Promise<void>;
}

/** A store whose reads and writes all happen in `tx`, so that several use cases can commit as one. */
export function storeWithin(tx: Transaction): Store {
  return { read: tx, write: (work) => work(tx), signal: tx.signal };
}

export function isWithinTransaction(store: Store): boolean {
  return 'lock' in store.read;
}

export function buildersOf(db: SqliteRemoteDatabase) {
  return {
    select: db.select.bind(db),
    selectDistinct: db.selectDistinct.bind(db),
    insert: db.insert.bind(db),
    update: db.update.bind(db),
    delete: db.delete.bind(db),
  };
}
