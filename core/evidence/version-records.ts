import { eq, type SQL } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader } from '../../db/store.ts';
import { contentHashOf } from '../policies/version-content.ts';
import { toIsoOrNull } from '../time.ts';
import { hashOf } from './hashes.ts';

/** Each hash is worked out afresh from the text, so that editing either it or the stored hash shows. */
function textRecordOf(text: Row<'versionTexts'>) {
  const { title, description, clauses, quiz, files, changeSummary, contentHash, source } = text;
  return {
    title,
    contentHash: contentHashOf({ ...text, clauses: clauses.map((clause) => clause.text) }),
    restHash: hashOf({ description, clauses, quiz, files, changeSummary, contentHash, ...(source && { source }) }),
  };
}

/** Published versions as the log vouches for them. A reader's receipt shows one, so what is internal is only hashed. */
export async function loadVersionRecords(db: Reader, where: SQL | undefined) {
  const { versions, versionTexts, policies } = db.tables;
  const rows = await db
    .select({ version: versions, key: policies.key, organizationId: policies.organizationId })
    .from(versions)
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .where(where);
  const records = [];
  for (const { version, ...policy } of rows) {
    const { id, policyId, sequence, label, major, kind, category, language, requiresTypedName, changeSummary } =
      version;
    const { authorId, approvalBasis, sourceHash, effectiveDate, dueDate, baseId, size, reason, ticketUrl, extra } =
      version;
    const texts = await db.select().from(versionTexts).where(eq(versionTexts.versionId, id));
    records.push({
      ...policy,
      ...{ id, policyId, sequence, label, major, kind, category, language, requiresTypedName, changeSummary },
      ...{ authorId, approvalBasis, sourceHash, effectiveDate, dueDate, baseId, size },
      approvedAt: toIsoOrNull(version.approvedAt),
      effectiveAt: toIsoOrNull(version.effectiveAt),
      publishedAt: toIsoOrNull(version.publishedAt),
      restHash: hashOf({ reason, ticketUrl, extra, ...(version.fields && { fields: version.fields }) }),
      texts: Object.fromEntries(texts.map((text) => [text.language, textRecordOf(text)])),
    });
  }
  return records;
}

export type VersionRecord = Awaited<ReturnType<typeof loadVersionRecords>>[number];
