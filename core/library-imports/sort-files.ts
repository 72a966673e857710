import { and, eq } from 'drizzle-orm';
import { insertMany } from '../../db/sets.ts';
import type { Installation } from '../context.ts';
import { MARKDOWN_NAME, ZIP_NAME } from '../conversion/formats.ts';
import { policyFilesAmong, withoutCompanions } from '../conversion/library-files.ts';
import { Findings } from '../files/faults.ts';
import { newId } from '../ids.ts';
import { pairTranslations } from '../policies/read-translations.ts';
import { NOT_READ } from './batch.ts';
import { inImportOrder } from './order-policies.ts';
import { asListed, loadUploads, type Upload } from './uploads.ts';

const CARRIED_NAME = /\.(png|jpe?g|gif|webp|xlsx|pptx)$/i;

function sorted(uploads: Upload[]) {
  const documents = policyFilesAmong(uploads.map(asListed));
  const findings = new Findings();
  const kept = new Set(withoutCompanions(documents, findings));
  // A command leaves out a copy in another format. Here, there is someone to ask.
  const copies = new Set(findings.warnings.map(({ file }) => file));
  const paired = pairTranslations(documents.filter((file) => kept.has(file) || copies.has(file.name)));
  const policies = inImportOrder(paired).map(({ file, translations }) => ({
    path: file.name,
    translations: translations.map(({ name }) => name),
  }));
  const unopened = uploads.filter(({ path, refusal }) => refusal && ZIP_NAME.test(path));
  const accounted = new Set([...documents.map(({ name }) => name), ...unopened.map(({ path }) => path)]);
  const texts = uploads.filter(({ path }) => MARKDOWN_NAME.test(path) || /\.html?$/i.test(path));
  const isNamedInText = (path: string) => {
    const name = path.slice(path.lastIndexOf('/') + 1);
    return texts.some(({ bytes }) => bytes.includes(name) || bytes.includes(encodeURI(name)));
  };
  return {
    policies: [...policies, ...unopened.map(({ path }) => ({ path, translations: [] }))],
    leftOut: uploads
      .map(({ path }) => path)
      .filter((path) => !accounted.has(path) && !(CARRIED_NAME.test(path) && isNamedInText(path)))
      .sort(),
  };
}

/** Makes an item of each policy among the batch's files. Translations, pictures and attachments go with theirs. */
export async function sortFiles({ store }: Installation, batchId: string): Promise<void> {
  const { policies, leftOut } = sorted(await loadUploads(store.read, batchId));
  await store.write(async (tx) => {
    const { libraryImports: batches, libraryItems } = tx.tables;
    const [batch] = await tx
      .update(batches)
      .set({ stage: 'sorted', leftOut })
      .where(and(eq(batches.id, batchId), eq(batches.stage, 'sorting')))
      .returning({ id: batches.id });
    if (!batch) return;
    const fresh = { batchId, state: 'waiting' as const, revision: 1, attempts: 0, report: NOT_READ };
    await insertMany(
      tx,
      libraryItems,
      policies.map((policy) => ({ id: newId(), ...policy, ...fresh })),
    );
  });
}
