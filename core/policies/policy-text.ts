import { and, eq, sql } from 'drizzle-orm';
import type { Clause, FileReference } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { toIsoOrNull } from '../time.ts';
import { authorsText } from './in-force.ts';
import { contentHashOf } from './version-content.ts';

/** One version's text, ready to draw. A draft's shows the present values of its fields. */
export interface PolicyText {
  title: string;
  description: string | null;
  version: string;
  language: string;
  changeSummary: string | null;
  effectiveAt: string | null;
  clauses: Clause[];
  files: FileReference[];
  contentHash: string;
  markdown: string;
  document: DocumentNode[];
}

export async function loadPolicyText(db: Reader, versionId: string, language?: string): Promise<PolicyText> {
  const { versions, versionTexts } = db.tables;
  const inLanguage = language
    ? and(eq(versionTexts.versionId, versions.id), eq(versionTexts.language, language))
    : authorsText(db);
  const [text] = await db
    .select({
      title: versionTexts.title,
      description: versionTexts.description,
      version: versions.label,
      language: versionTexts.language,
      changeSummary: sql<string | null>`coalesce(${versionTexts.changeSummary}, ${versions.changeSummary})`,
      effectiveAt: versions.effectiveAt,
      clauses: versionTexts.clauses,
      files: versionTexts.files,
      contentHash: versionTexts.contentHash,
      markdown: versionTexts.markdown,
    })
    .from(versions)
    .innerJoin(versionTexts, inLanguage)
    .where(eq(versions.id, versionId));
  if (!text) throw new Error(`The version ${versionId} has no such text.`);
  // The Markdown parser is slow to load, and most commands never draw a text.
  const { documentOf } = await import('../documents/document-of.ts');
  const { withValues } = await import('../fields/show-text.ts');
  const markdown = await withValues(db, versionId, text.language, text.markdown);
  const contentHash =
    markdown === text.markdown
      ? text.contentHash
      : contentHashOf({ ...text, markdown, clauses: text.clauses.map((clause) => clause.text) });
  const shown = { ...text, markdown, contentHash };
  return { ...shown, effectiveAt: toIsoOrNull(text.effectiveAt), document: documentOf(shown) };
}
