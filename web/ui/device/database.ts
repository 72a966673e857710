// What the device stores. The queue's format is released: see "Stored on the phone" in docs/phone.md.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Comparison, Decision, Locale, PolicyText, Snapshot } from '../../server/api-types.ts';

/** The body of POST /me/acknowledgements. */
export interface Signature {
  id: string;
  signer: string;
  obligationId: string;
  versionId: string;
  contentHash: string;
  locale: Locale;
  clauses: string[];
  typedName: string;
  quizAnswers: (number | null)[];
  decision?: Decision;
  replaces?: string | null;
}

export interface Queued {
  /** Given by the database, in the order of signing. */
  position?: number;
  signature: Signature;
  madeAt: string;
  title: string;
  /** Set once the server has said that it does not count. It then stays until the signer has seen that. */
  setback?: { kind: 'outdated' } | { kind: 'refused'; detail: string };
}

/** Each is kept under the path that it came from. None of them ever changes. */
export interface Copies {
  texts: PolicyText;
  comparisons: Comparison;
  files: ArrayBuffer;
}

interface Schema extends DBSchema {
  queue: { key: number; value: Queued };
  snapshot: { key: 'latest'; value: Snapshot };
  copies: { key: string; value: Copies[keyof Copies] };
  dates: { key: 'written'; value: Map<string, string> };
  notes: { key: 'isSigningOut' | 'pushOwner'; value: string | true };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

export async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = () => {
    opening = undefined;
  };
  opening ??= openDB<Schema>('ackord', 1, {
    upgrade(db) {
      db.createObjectStore('queue', { keyPath: 'position', autoIncrement: true });
      for (const name of ['snapshot', 'copies', 'dates', 'notes'] as const) db.createObjectStore(name);
    },
    // A later release is upgrading it in another tab.
    blocking() {
      opening?.then((db) => db.close());
      forget();
    },
    terminated: forget,
  });
  return opening;
}

/** For all that the app can do without. Storage may be full, or blocked in a private window. */
export const ifStored = <Result>(use: (db: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result | undefined> =>
  database()
    .then(use)
    .catch(() => undefined);

export const queueOf = async (signer: string): Promise<Queued[]> =>
  (await ifStored((db) => db.getAll('queue')))?.filter(({ signature }) => signature.signer === signer) ?? [];

/** Removes everything of a person's but their unsent signatures. */
export const forgetPerson = () =>
  ifStored((db) => Promise.all((['snapshot', 'copies', 'dates'] as const).map((name) => db.clear(name))));
