import { posix } from 'node:path';
import { and, count, eq, ne, sum } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { MAX_LIBRARY_BYTES } from '../conversion/library-files.ts';
import { invalid } from '../errors.ts';
import type { Listed } from '../files/read-zip.ts';
import { cleanLine } from '../text.ts';

export const MAX_BATCH_FILES = 2000;
export const MAX_PATH = 500;

export type Upload = Omit<Row<'libraryUploads'>, 'batchId'>;

export const TOO_LARGE = 'The file is over 25 MB. Compress its pictures, or split it into several policies.';

/** Never a path on any disk: it only says which files lie beside which. */
export function readPath(given: string): string {
  const path = posix.normalize(`/${cleanLine(given).replaceAll('\\', '/')}`).slice(1);
  if (path === '' || path.endsWith('/') || path.length > MAX_PATH)
    throw invalid('invalid_path', `Give each file a name, of up to ${MAX_PATH} characters with its folders.`);
  return path;
}

export const asUpload = (path: string, bytes: Uint8Array): Upload => ({
  path,
  size: bytes.length,
  refusal: null,
  bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength),
});

/** It keeps its place in the batch, so that the uploader is told of it while the rest go on. */
export const asRefused = (path: string, refusal: string): Upload => ({
  ...asUpload(path, new Uint8Array()),
  refusal,
});

export async function totalsOf(db: Reader, batchId: string, exceptPath = '') {
  const { libraryUploads: uploads } = db.tables;
  const [totals] = await db
    .select({ files: count(), bytes: sum(uploads.size) })
    .from(uploads)
    .where(and(eq(uploads.batchId, batchId), ne(uploads.path, exceptPath)));
  return { files: totals?.files ?? 0, bytes: Number(totals?.bytes ?? 0) };
}

export function requireRoom(held: { files: number; bytes: number }, more: { size: number }[]): void {
  if (held.files + more.length > MAX_BATCH_FILES)
    throw invalid('too_many_files', 'An import takes 2,000 files at most, pictures included. Bring them in parts.');
  if (more.reduce((bytes, { size }) => bytes + size, held.bytes) > MAX_LIBRARY_BYTES)
    throw invalid('import_too_large', 'An import takes 200 MB at most, unpacked. Bring the files in parts.');
}

export const atPath = ({ tables: { libraryUploads } }: Reader, batchId: string, path: string) =>
  and(eq(libraryUploads.batchId, batchId), eq(libraryUploads.path, path));

/** In the place of any at its path, so that a request can be repeated. */
export async function storeUpload(tx: Transaction, batchId: string, upload: Upload): Promise<void> {
  requireRoom(await totalsOf(tx, batchId, upload.path), [upload]);
  await tx.delete(tx.tables.libraryUploads).where(atPath(tx, batchId, upload.path));
  await tx.insert(tx.tables.libraryUploads).values({ batchId, ...upload });
}

export async function findUpload(db: Reader, batchId: string, path: string): Promise<Upload | undefined> {
  const [upload] = await db
    .select()
    .from(db.tables.libraryUploads)
    .where(atPath(db, batchId, path));
  return upload;
}

/** All of a batch, in memory. */
export const loadUploads = (db: Reader, batchId: string): Promise<Upload[]> =>
  db.select().from(db.tables.libraryUploads).where(eq(db.tables.libraryUploads.batchId, batchId));

export const asListed = ({ path, size, bytes }: Upload): Listed => ({
  path,
  size,
  read: () => ({ name: path, bytes }),
});
