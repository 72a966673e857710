import { isDeepStrictEqual } from 'node:util';
import { and, eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { groupBy } from '../collections.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import { loadPolicyText } from '../policies/policy-text.ts';
import { isInlineTag, PlainText } from '../rich-text/plain-text.ts';
import { draftingOf, openDraftOf } from './drafting.ts';

export function plainTextOf(document: DocumentNode[]): string {
  const plain = new PlainText();
  function read(node: DocumentNode): void {
    if (typeof node === 'string') {
      plain.add(node, null);
      return;
    }
    if (!isInlineTag(node.tag)) plain.endLine();
    node.children.forEach(read);
    if (!isInlineTag(node.tag)) plain.endLine();
  }
  document.forEach(read);
  return plain.text;
}

/** Takes each thread's passage along to a new draft, however that was made. `record` is from before it. */
export async function movePassages(tx: Transaction, record: PolicyRecord, nextId: string): Promise<void> {
  const last = openDraftOf(record);
  if (!last) return;
  const { comments, commentPlaces: places, versionTexts } = tx.tables;
  const versionIds = draftingOf(record.versions, last.id).map(({ id }) => id);
  const all = await tx
    .select({ id: comments.id, language: comments.language, anchor: places.anchor, isDeleted: places.isDeleted })
    .from(places)
    .innerJoin(comments, eq(comments.id, places.commentId))
    .where(and(eq(comments.policyId, last.policyId), oneOf(tx, comments.versionId, versionIds)));
  if (all.length === 0) return;

  const { movePlaces } = await import('../rich-text/anchors.ts');
  const texts = await tx
    .select({ versionId: versionTexts.versionId, language: versionTexts.language })
    .from(versionTexts)
    .where(oneOf(tx, versionTexts.versionId, [last.id, nextId]));
  const textOf = async (versionId: string, language: string) =>
    texts.some((text) => text.versionId === versionId && text.language === language)
      ? plainTextOf((await loadPolicyText(tx, versionId, language)).document)
      : '';
  for (const [language, own] of groupBy(all, (place) => place.language ?? '')) {
    const moved = movePlaces(await textOf(last.id, language), await textOf(nextId, language), own);
    for (const [index, { id, anchor, isDeleted }] of own.entries()) {
      const place = moved[index];
      if (place && !isDeepStrictEqual(place, { anchor, isDeleted }))
        await tx.update(places).set(place).where(eq(places.commentId, id));
    }
  }
}
