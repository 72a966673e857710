import { posix } from 'node:path';
import { eq } from 'drizzle-orm';
import type { ItemReport } from '../../db/schema/library-imports.ts';
import type { Context } from '../context.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { notFound } from '../errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { Findings } from '../files/faults.ts';
import { type ItemAddress, requireBatch, requireItem } from './batch.ts';
import { type ShownItem, showItems } from './show-items.ts';
import { namesArriving, standingRemarks } from './standing-remarks.ts';
import { findUpload } from './uploads.ts';

export interface ItemDetail extends ShownItem, Pick<ItemReport, 'format' | 'proposal' | 'remarks'> {
  translations: string[];
  /** The text as a reader would see it. Null until it has been read, or if it cannot be. */
  document: DocumentNode[] | null;
  /** The next file that needs attention; from an imported file, the next of those. */
  nextId: string | null;
}

/** Everything for checking one file against what it became. */
export async function readItem(context: Context, { batchId, itemId }: ItemAddress): Promise<ItemDetail> {
  const batch = await requireBatch(context, batchId);
  const db = context.store.read;
  const { libraryItems } = db.tables;
  const { translations, report } = await requireItem(db, batch, itemId);
  const items = await showItems(context, batch);
  const index = items.findIndex(({ id }) => id === itemId);
  const [before, [shown, ...after]] = [items.slice(0, index), items.slice(index)];
  if (!shown) throw notFound('unknown_file', 'This import has no such file.');
  const next =
    shown.state === 'imported'
      ? after.find(({ state }) => state === 'imported')
      : [...after, ...before].find(({ state }) => state === 'attention');
  const [stored] = await db
    .select({ preview: libraryItems.preview })
    .from(libraryItems)
    .where(eq(libraryItems.id, itemId));
  const { format, proposal } = report;
  const remarks = standingRemarks(report, namesArriving(items));
  const document = JSON.parse(stored?.preview ?? 'null');
  return { ...shown, format, proposal, remarks, translations, document, nextId: next?.id ?? null };
}

/** The file as it was uploaded. `text` is that of HTML and Markdown, whatever their encoding. */
export async function readUpload(context: Context, { batchId, itemId }: ItemAddress) {
  const db = context.store.read;
  const { path, report } = await requireItem(db, await requireBatch(context, batchId), itemId);
  const upload = await findUpload(db, batchId, path);
  if (!upload || upload.refusal) throw notFound('unknown_file', 'Ackord did not keep this file.');
  const file = { name: posix.basename(path), bytes: upload.bytes };
  return { ...file, format: report.format, text: () => decodeText(file, new Findings()) };
}
