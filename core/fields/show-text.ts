import { eq } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import { fillTokens } from './fill-tokens.ts';
import { shownValues } from './shown-values.ts';

/** A stored text as people see it: a draft's with its fields filled in, and a published one as it was frozen. */
export async function withValues(db: Reader, versionId: string, language: string, markdown: string): Promise<string> {
  if (!markdown.includes('{{')) return markdown;
  const { versions, policies } = db.tables;
  const [row] = await db
    .select({ version: versions, policy: policies })
    .from(versions)
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .where(eq(versions.id, versionId));
  if (!row || row.version.state === 'published') return markdown;
  return fillTokens(markdown, await shownValues(db, row, row.version, language));
}
