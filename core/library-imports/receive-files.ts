import { setImmediate } from 'node:timers/promises';
import { count, eq } from 'drizzle-orm';
import type { BatchDefaults } from '../../db/schema/library-imports.ts';
import type { Reader } from '../../db/store.ts';
import type { Context } from '../context.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import type { InputFile } from '../files/faults.ts';
import { newId } from '../ids.ts';
import { requireCategory } from '../policies/categories.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { cleanLine } from '../text.ts';
import { areOwn, BATCH_LASTS, type Batch, changeBatch, requireBatch, requireUploader, updateBatch } from './batch.ts';
import { contentsOf } from './unpack-upload.ts';
import { asRefused, readPath, requireRoom, storeUpload, TOO_LARGE, totalsOf } from './uploads.ts';

const MAX_BATCHES = 20;

export async function checkDefaults(db: Reader, { organization, audiences, category }: BatchDefaults) {
  if (audiences?.length === 0)
    throw invalid('audience_needed', 'Choose at least one audience.', { field: 'audiences' });
  return {
    organization: organization ? (await loadUnitTree(db)).require('organization', organization).code : undefined,
    audiences,
    category: category ? await requireCategory(db, category) : undefined,
  };
}

/** An empty batch, to send files to. The defaults fill in what a file leaves out. Returns its id. */
export async function openBatch(context: Context, { name, ...given }: BatchDefaults & { name: string }) {
  const { personId, authentication } = await requireUploader(context);
  const defaults = await checkDefaults(context.store.read, given);
  const now = context.clock.now();
  const id = newId();
  await context.store.write(async (tx) => {
    const { libraryImports } = tx.tables;
    await tx.lock(`library imports of ${personId}`);
    const [own] = await tx
      .select({ count: count() })
      .from(libraryImports)
      .where(areOwn(tx, personId, now));
    if ((own?.count ?? 0) >= MAX_BATCHES)
      throw conflict('too_many_imports', `You have ${MAX_BATCHES} imports. Close one that you have finished with.`);
    await tx.insert(libraryImports).values({
      id,
      personId,
      authentication,
      name: cleanLine(name) || 'Files',
      stage: 'receiving',
      defaults,
      leftOut: [],
      heldUntil: now,
      createdAt: now,
      expiresAt: now + BATCH_LASTS,
    });
    await audit(tx, context, { action: 'policy_import.opened', objectId: id, after: defaults });
  });
  return id;
}

function requireReceiving({ stage }: Batch): void {
  if (stage !== 'receiving') throw conflict('import_started', 'This import has begun. Start another for more files.');
}

/** `name` is the file's path among the others. A zip is stored a file at a time, so that other requests get through. */
export async function receiveFile(context: Context, batchId: string, { name, bytes }: InputFile): Promise<void> {
  requireReceiving(await requireBatch(context, batchId));
  const path = readPath(name);
  const contents = contentsOf({ name: path, bytes });
  requireRoom(await totalsOf(context.store.read, batchId, path), contents);
  for (const { unpack } of contents) {
    const upload = unpack();
    await changeBatch(context, batchId, async (tx, batch) => {
      requireReceiving(batch);
      await storeUpload(tx, batchId, upload);
    });
    await setImmediate();
  }
}

/** Hands the batch to the server. `tooLarge` are the paths of files that were not sent, so that they are listed too. */
export async function startBatch(outside: Context, batchId: string, { tooLarge = [] }: { tooLarge?: string[] } = {}) {
  await changeBatch(outside, batchId, async (tx, batch, context) => {
    if (batch.stage !== 'receiving') return;
    for (const path of tooLarge) await storeUpload(tx, batchId, asRefused(readPath(path), TOO_LARGE));
    const after = await totalsOf(tx, batchId);
    if (after.files === 0)
      throw invalid('no_policies', 'No file has arrived. Choose Word, PDF, HTML or Markdown files.');
    await updateBatch(tx, batchId, { stage: 'sorting' });
    await audit(tx, context, { action: 'policy_import.started', objectId: batchId, after });
  });
}

/** Stops it, and deletes its files. The drafts that it made stay, with their originals. */
export async function closeBatch(outside: Context, batchId: string): Promise<void> {
  await changeBatch(outside, batchId, async (tx, _, context) => {
    await tx.delete(tx.tables.libraryImports).where(eq(tx.tables.libraryImports.id, batchId));
    await audit(tx, context, { action: 'policy_import.closed', objectId: batchId });
  });
}
