import { isDeepStrictEqual } from 'node:util';
import { and, eq } from 'drizzle-orm';
import type { Reader, Transaction } from '../../db/store.ts';
import { ENGLISH } from '../languages/translate.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { contentHashOf } from '../policies/version-content.ts';
import { addLibraryText, forgetLibraryTexts } from '../search/library-texts.ts';
import { quoted } from '../text.ts';
import { formatValue } from './format-value.ts';
import { placeableFields, placedValueOf, shownValues } from './shown-values.ts';

// The owner, tags and the like change without a new version, so a text that shows them could change under its approvers.

type PolicyOnly = Pick<PolicyRecord, 'policy'>;

/** Most texts have none, and for those the Markdown parser, which is slow to load, is left alone. */
async function textsWithTokens(db: Reader, versionId: string) {
  const { versionTexts } = db.tables;
  const texts = await db.select().from(versionTexts).where(eq(versionTexts.versionId, versionId));
  return texts.filter(({ markdown }) => markdown.includes('{{'));
}

/** What the author's fields in the version's texts stand for now. Those that its approvers saw as plain text stay so. */
async function valuesPlacedIn(db: Reader, record: PolicyOnly, version: Version) {
  const texts = await textsWithTokens(db, version.id);
  if (texts.length === 0) return {};
  const { placesOf } = await import('./token-places.ts');
  const all = (await placeableFields(db, record, version)).filter(({ owner }) => owner === 'author');
  const known = version.placedValues ? Object.keys(version.placedValues) : all.map(({ key }) => key);
  const placed = new Set(texts.flatMap(({ markdown }) => placesOf(markdown, known).map(({ key }) => key)));
  const fields = all.filter(({ key }) => placed.has(key));
  return { ...version.placedValues, ...Object.fromEntries(fields.map((field) => [field.key, placedValueOf(field)])) };
}

/** As a draft goes to be approved. */
export async function pinValues(tx: Transaction, record: PolicyOnly, draft: Version): Promise<void> {
  if (draft.placedValues) return;
  const { versions } = tx.tables;
  const placedValues = await valuesPlacedIn(tx, record, draft);
  await tx.update(versions).set({ placedValues }).where(eq(versions.id, draft.id));
}

/** A sentence for each value in the text that is no longer the one its approvers are shown. */
export async function changesSincePinned(db: Reader, record: PolicyOnly, version: Version): Promise<string[]> {
  const pinned = version.placedValues ?? {};
  if (Object.keys(pinned).length === 0) return [];
  return (await placeableFields(db, record, version)).flatMap((field) => {
    const [was, is] = [pinned[field.key], placedValueOf(field)];
    // A text that was approved with no effective date leaves that to whoever publishes it.
    if (was === undefined || isDeepStrictEqual(was, is) || (field.key === 'effective_date' && was === null)) return [];
    const [before, after] = [was, is].map((value) => quoted(formatValue(field, value, ENGLISH) ?? 'none'));
    return `${field.label} is in the text, and went for approval as ${before}. It would now read ${after}. Change it back, or send the version for approval again.`;
  });
}

/**
 * Fills in the texts of a version that is about to be stored as `published`, and keeps them with their tokens too.
 * Returns the values to store with it, and the content hash of its original.
 */
export async function freezeTexts(tx: Transaction, record: PolicyOnly, published: Version) {
  const { versionTexts } = tx.tables;
  const texts = await textsWithTokens(tx, published.id);
  let { contentHash } = published;
  if (texts.length === 0) return { placedValues: null, contentHash };

  const { fillTokens } = await import('./fill-tokens.ts');
  const placedValues = await valuesPlacedIn(tx, record, published);
  for (const text of texts) {
    const values = await shownValues(tx, record, { ...published, placedValues }, text.language);
    const markdown = fillTokens(text.markdown, values);
    if (markdown === text.markdown) continue;
    const filledHash = contentHashOf({ ...text, markdown, clauses: text.clauses.map((clause) => clause.text) });
    await tx
      .update(versionTexts)
      .set({ markdown, source: text.markdown, contentHash: filledHash })
      .where(and(eq(versionTexts.versionId, published.id), eq(versionTexts.language, text.language)));
    if (text.language === published.language) contentHash = filledHash;
  }
  return { placedValues, contentHash };
}

/** Once it is stored as published, so that the console finds the frozen words. */
export async function searchFrozenTexts(tx: Transaction, versionId: string): Promise<void> {
  const { versionTexts } = tx.tables;
  const { language, source } = versionTexts;
  const texts = await tx.select({ language, source }).from(versionTexts).where(eq(versionTexts.versionId, versionId));
  if (texts.every((text) => text.source === null)) return;
  await forgetLibraryTexts(tx, versionId);
  for (const text of texts) await addLibraryText(tx, versionId, text.language);
}
