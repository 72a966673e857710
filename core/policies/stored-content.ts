import { eq } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import type { Version } from './policy-record.ts';
import { sourceHashOf, type Translation, type VersionContent } from './version-content.ts';

/** What a version holds now. Publication may have left out a translation, or added a typed name, since its draft was hashed. */
export async function loadStoredContent(db: Reader, version: Version): Promise<VersionContent> {
  const { versionTexts } = db.tables;
  const rows = await db.select().from(versionTexts).where(eq(versionTexts.versionId, version.id));
  const texts = rows
    .map(
      (row): Translation => ({
        ...row,
        markdown: row.source ?? row.markdown,
        clauses: row.clauses.map(({ text }) => text),
      }),
    )
    .sort((a, b) => (a.language < b.language ? -1 : 1));
  const original = texts.find(({ language }) => language === version.language);
  if (!original) throw new Error(`The version ${version.id} has no text.`);
  const { category, kind, requiresTypedName, quizKey, fields } = version;
  const translations = texts.filter((text) => text !== original);
  return { ...original, category, kind, requiresTypedName, quizKey, translations, fields };
}

/** Whether a version is this source: as it was drafted, or as it was published and is exported. */
export const hasSource = async (db: Reader, version: Version, sourceHash: string): Promise<boolean> =>
  version.sourceHash === sourceHash || sourceHashOf(await loadStoredContent(db, version)) === sourceHash;
