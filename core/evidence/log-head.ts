import { randomBytes } from 'node:crypto';
import { oneOfNumbers } from '../../db/sets.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { keyFor } from '../access/secrets.ts';
import { remembered } from '../collections.ts';
import type { Installation } from '../context.ts';
import { conflict } from '../errors.ts';
import { openCheckpoint, signCheckpoint } from '../proofs/checkpoint.ts';
import { EMPTY_ROOT, nodeNumberOf, type Span, type TreeHead } from '../proofs/merkle.ts';
import { type NoteSigner, signerFor } from '../proofs/signed-note.ts';

export const LOG_LOCK = 'log';

/** The log as it was last signed. */
export interface LogHead extends TreeHead {
  /** The verifier key. */
  key: string;
  checkpoint: string;
}

const signers = new WeakMap<Buffer, Map<string, NoteSigner>>();

/** It follows from the master key, so every node has it, and a copy of the database does not. */
export function logSigner(masterKey: Buffer, origin: string): NoteSigner {
  const known = remembered(signers, masterKey, () => new Map<string, NoteSigner>());
  return remembered(known, origin, () => signerFor(origin, keyFor(masterKey, 'ackord log')));
}

export const signerOf = (masterKey: Buffer, { key }: { key: string }): NoteSigner =>
  logSigner(masterKey, key.split('+')[0] ?? '');

export const logBroken = (cause: string) =>
  conflict('log_broken', `${cause} Run "ackord verify" to learn more.`, { cause });

/** Null for a log that has not begun. */
export async function loadLogHead(db: Reader, masterKey: Buffer): Promise<LogHead | null> {
  const [row] = await db.select().from(db.tables.logHead);
  if (!row) return null;
  const signer = signerOf(masterKey, row);
  if (signer.text !== row.key)
    throw conflict(
      'other_master_key',
      'This database’s log was signed under another master key. Set ACKORD_SECRET to that key, or restore master.key. If it is lost for good, run "ackord rekey".',
    );
  const head = openCheckpoint(row.checkpoint, signer);
  if (!head) throw logBroken('The log’s latest checkpoint is not one that this installation signed.');
  return { ...head, key: row.key, checkpoint: row.checkpoint };
}

/** The caller holds the log's lock. */
export async function saveLogHead(tx: Transaction, signer: NoteSigner, tree: TreeHead): Promise<LogHead> {
  const { logHead } = tx.tables;
  const signed = { key: signer.text, checkpoint: signCheckpoint(tree, signer) };
  await tx
    .insert(logHead)
    .values({ id: 1, ...signed })
    .onConflictDoUpdate({ target: logHead.id, set: signed });
  return { size: tree.size, root: tree.root, ...signed };
}

/** The log's head. A new log is begun, under an origin that stays the same wherever the server moves. */
export async function openLog({ store, masterKey }: Pick<Installation, 'store' | 'masterKey'>): Promise<LogHead> {
  const begin = async (tx: Transaction) => {
    await tx.lock(LOG_LOCK);
    const begun = await loadLogHead(tx, masterKey);
    if (begun) return begun;
    if ((await tx.select().from(tx.tables.logLeaves).limit(1)).length > 0)
      throw logBroken('The log’s checkpoint was removed.');
    const signer = logSigner(masterKey, `ackord/${randomBytes(8).toString('hex')}`);
    return saveLogHead(tx, signer, { size: 0, root: EMPTY_ROOT });
  };
  return (await loadLogHead(store.read, masterKey)) ?? store.write(begin);
}

/** Returns a way to look up the stored hash of each of these full subtrees. */
export async function loadNodes(db: Reader, spans: Span[]): Promise<(span: Span) => Buffer> {
  const { logNodes } = db.tables;
  const numbers = [...new Set(spans.map(nodeNumberOf))];
  const rows = await db
    .select()
    .from(logNodes)
    .where(oneOfNumbers(db, logNodes.id, numbers));
  const hashes = new Map(rows.map(({ id, hash }) => [id, hash]));
  return (span) => {
    const hash = hashes.get(nodeNumberOf(span));
    if (!hash) throw logBroken('Part of the log’s tree was removed.');
    return hash;
  };
}
