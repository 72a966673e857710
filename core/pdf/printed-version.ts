import { and, eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { notFound } from '../errors.ts';
import { isImported } from '../git/is-imported.ts';
import { notesIn } from '../policies/file-notes.ts';
import { describeVersions } from '../policies/list-versions.ts';
import { loadOwnerNames } from '../policies/owner.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { loadPolicyText } from '../policies/policy-text.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { dateAt } from '../time.ts';
import type { PrintedPolicy } from './policy-sheet.ts';
import { loadPrintedApprovals } from './printed-approvals.ts';

/** What is printed of a stored version, as things stand at `at`. The caller has checked who may see it. */
export async function loadPrintedVersion(
  db: Reader,
  record: PolicyRecord,
  { version, language, at }: { version: Version; language: string; at: number },
): Promise<PrintedPolicy> {
  const { policy } = record;
  const { versionTexts, files } = db.tables;
  const published = record.versions.filter((each) => each.state === 'published' && each.sequence <= version.sequence);
  const ids = [version.id, ...published.map(({ id }) => id)];
  const inLanguage = await db
    .select({ versionId: versionTexts.versionId, changeSummary: versionTexts.changeSummary })
    .from(versionTexts)
    .where(and(oneOf(db, versionTexts.versionId, ids), eq(versionTexts.language, language)));
  const summaries = new Map(inLanguage.map(({ versionId, changeSummary }) => [versionId, changeSummary]));
  if (!summaries.has(version.id)) throw notFound('unknown_text', 'This version has no text in that language.');

  const text = await loadPolicyText(db, version.id, language);
  const hashes = text.files.filter(({ use }) => use === 'image').map(({ hash }) => hash);
  const images = await db
    .select()
    .from(files)
    .where(oneOf(db, files.hash, hashes));
  const ownerOf = await loadOwnerNames(db, [policy.id]);
  const zone = (await loadUnitTree(db)).timeZoneOf(policy);
  const { status } = (await describeVersions(db, record, at))(version);
  const effectiveDateOf = ({ effectiveDate, effectiveAt }: Version) =>
    effectiveDate ?? (effectiveAt === null ? null : dateAt(effectiveAt, zone));
  // Reviews are of the text in force.
  const isCurrent = status === 'published';

  return {
    title: text.title,
    description: text.description,
    language,
    label: version.label,
    protocolCode: policy.protocolCode,
    status,
    classification: policy.classification,
    category: version.category,
    owner: ownerOf(policy.id),
    date: dateAt(version.publishedAt ?? version.createdAt, zone),
    effectiveDate: effectiveDateOf(version),
    lastReviewed: isCurrent ? policy.lastReviewed : null,
    nextReview: isCurrent ? policy.nextReview : null,
    contentHash: text.contentHash,
    document: text.document,
    clauses: text.clauses.map((clause) => clause.text),
    files: text.files.map((file) => ({ ...file, bytes: images.find(({ hash }) => hash === file.hash)?.bytes })),
    approvalBasis: version.approvalBasis,
    approvals: await loadPrintedApprovals(db, version, zone),
    fileNotes: notesIn(version.extra),
    revisions: [...new Set([...published, version])].reverse().map((each) => ({
      label: each.label,
      date: effectiveDateOf(each),
      summary: summaries.get(each.id) ?? each.changeSummary,
      isWithdrawn: each.withdrawnAt !== null,
      isImported: isImported(each),
    })),
  };
}
