import { eq } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import type { Mentions } from '../privacy/mentions.ts';

/** The comments that still have their personal part, and which these people wrote or are mentioned in. */
export async function findCommentsOf(db: Reader, personIds: string[], named?: Mentions) {
  const { comments, commentDetails: details, policies } = db.tables;
  const { id, policyId, versionId, kind, personId, createdAt } = comments;
  const { authorName, text, mentions, passage } = details;
  const rows = await db
    .select({
      id,
      policyId,
      key: policies.key,
      versionId,
      kind,
      personId,
      createdAt,
      authorName,
      text,
      mentions,
      passage,
    })
    .from(details)
    .innerJoin(comments, eq(id, details.commentId))
    .innerJoin(policies, eq(policies.id, policyId))
    .orderBy(id);
  return rows
    .map((row) => ({
      ...row,
      // A passage is the policy's words, and stays for those who replied.
      isOwn: row.authorName !== null && personIds.includes(row.personId ?? ''),
      isMentioned: (row.mentions ?? []).some((mention) => personIds.includes(mention.personId)),
    }))
    .filter((row) => row.isOwn || row.isMentioned || named?.areIn([row.text, row.passage]));
}
