import { posix } from 'node:path';
import type { Decision } from '../../db/schema/library-imports.ts';
import type { Transaction } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { policyFilesAmong } from '../conversion/library-files.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import type { InputFile } from '../files/faults.ts';
import { MAX_FILE_BYTES } from '../policies/carry-file.ts';
import { requireValidKey } from '../policies/create-policy.ts';
import { readTitle } from '../policies/draft-form.ts';
import { requireNotRetired } from '../policies/policy-record.ts';
import { quoted } from '../text.ts';
import { type Batch, changeBatch, changeItem, type Item, type ItemAddress, NOT_READ, requireItem } from './batch.ts';
import { checkDefaults } from './receive-files.ts';
import { asListed, asUpload, atPath, findUpload, readPath, storeUpload, TOO_LARGE } from './uploads.ts';

/** With the revision that the uploader was looking at. */
type Answered = ItemAddress & { revision: number };

export const isOpen = ({ state }: Item): boolean => state === 'attention' || state === 'skipped';

async function requireOpenItem(tx: Transaction, batch: Batch, { itemId, revision }: Answered): Promise<Item> {
  const item = await requireItem(tx, batch, itemId);
  if (isOpen(item) && item.revision === revision) return item;
  throw conflict('file_moved_on', 'This file has been dealt with meanwhile. Reload the page to see how.');
}

/** Has a doubtful file imported after all: as a new policy, or as a draft of the one that the decision names. */
export async function decideItem(outside: Context, answered: Answered, given: Decision): Promise<void> {
  await changeBatch(outside, answered.batchId, async (tx, batch, context) => {
    const item = await requireOpenItem(tx, batch, answered);
    if (!item.report.proposal) throw conflict('file_unreadable', 'This file cannot be read. Replace it, or skip it.');
    const { policyId, title, key } = given;
    if (policyId) requireNotRetired(await requirePolicy(context, policyId, 'edit'));
    const decision = policyId
      ? { policyId }
      : {
          ...(await checkDefaults(tx, given)),
          title: title === undefined ? undefined : readTitle(title),
          key: key === undefined ? undefined : requireValidKey(key.trim()),
        };
    await changeItem(tx, item, { state: 'waiting', decision });
    const { concerns, matches } = item.report;
    const despite = [...new Set([...concerns.map(({ kind }) => kind), ...matches.map(({ likeness }) => likeness)])];
    await audit(tx, context, {
      action: 'policy_import.file_accepted',
      objectId: batch.id,
      after: { itemId: item.id, despite },
    });
  });
}

/** It stays in the batch, and can be imported later after all. */
export async function skipItem(outside: Context, answered: Answered): Promise<void> {
  await changeBatch(outside, answered.batchId, async (tx, batch, context) => {
    const item = await requireOpenItem(tx, batch, answered);
    await changeItem(tx, item, { state: 'skipped' });
    await audit(tx, context, { action: 'policy_import.file_skipped', objectId: batch.id, after: { itemId: item.id } });
  });
}

/** Puts a mended file in the place of the item's, or of the translation that has its name, and starts afresh. */
export async function replaceItem(outside: Context, answered: Answered, { name, bytes }: InputFile): Promise<void> {
  await changeBatch(outside, answered.batchId, async (tx, batch, context) => {
    const item = await requireOpenItem(tx, batch, answered);
    const upload = asUpload(readPath(posix.join(posix.dirname(item.path), posix.basename(readPath(name)))), bytes);
    if (bytes.length > MAX_FILE_BYTES) throw invalid('file_too_large', TOO_LARGE);
    if (policyFilesAmong([asListed(upload)]).length === 0)
      throw invalid('no_policies', `${quoted(name)} is not named like a policy in Word, PDF, HTML or Markdown.`);

    const isRenamed = ![item.path, ...item.translations].includes(upload.path);
    if (isRenamed) {
      if (item.translations.length > 0)
        throw invalid('name_needed', `Its translations go by its name. Call it ${quoted(posix.basename(item.path))}.`);
      if (await findUpload(tx, batch.id, upload.path))
        throw conflict('name_in_use', `This import already has a file called ${quoted(name)}. Skip this one.`);
      await tx.delete(tx.tables.libraryUploads).where(atPath(tx, batch.id, item.path));
    }
    await storeUpload(tx, batch.id, upload);
    const afresh = { decision: null, report: NOT_READ, fingerprint: null, preview: null };
    await changeItem(tx, item, { ...afresh, state: 'waiting', path: isRenamed ? upload.path : item.path });
    await audit(tx, context, { action: 'policy_import.file_replaced', objectId: batch.id, after: { itemId: item.id } });
  });
}
