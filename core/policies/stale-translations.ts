import { and, eq, ne, sql } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import type { Version } from './policy-record.ts';
import { wordingHashOf } from './version-content.ts';

/**
 * The languages of a draft whose translation was made for an earlier major version, unless its
 * translator names the new one. Publication leaves them out, and their readers get the original.
 */
export async function staleTranslationsOf(
  db: Reader,
  history: Version[],
  draft: Version,
  next: { major: number; label: string },
): Promise<string[]> {
  const { versionTexts } = db.tables;
  const { versionId, language, title, clauses, quiz, translates } = versionTexts;
  const markdown = sql<string>`coalesce(${versionTexts.source}, ${versionTexts.markdown})`;
  const columns = { versionId, language, title, markdown, clauses, quiz, translates };
  const translations = await db
    .select(columns)
    .from(versionTexts)
    .where(and(eq(versionId, draft.id), ne(language, draft.language)));
  if (translations.length === 0) return [];

  const earlier = history.filter(({ major }) => major !== null && major < next.major);
  const earlierTexts = await db
    .select(columns)
    .from(versionTexts)
    .where(
      oneOf(
        db,
        versionId,
        earlier.map(({ id }) => id),
      ),
    );
  const labels = [next.label, ...history.filter(({ major }) => major === next.major).map(({ label }) => label)];
  // Files are left out: a translation shares the original's, which change without its translator.
  const wordsOf = (text: (typeof translations)[number]) =>
    wordingHashOf({ ...text, description: null, clauses: text.clauses.map((clause) => clause.text), files: [] });

  return translations
    .filter((text) => !labels.includes(text.translates ?? ''))
    .filter(
      (text) =>
        earlier.some(({ label }) => label === text.translates) ||
        earlierTexts.some((old) => old.language === text.language && wordsOf(old) === wordsOf(text)),
    )
    .map((text) => text.language);
}
