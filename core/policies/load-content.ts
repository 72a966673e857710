import { eq } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import type { PolicyRecord, Version } from './policy-record.ts';
import type { TextContent, Translation, VersionContent } from './version-content.ts';

/** What an edit starts from. A rejected text is offered again, so that nobody's work is lost. */
export function startingVersionOf({ versions, working, lastPublished }: PolicyRecord): Version | undefined {
  const latest = versions.at(-1);
  return working ?? (latest?.state === 'rejected' ? latest : lastPublished) ?? latest;
}

/** A stored version in the form that `draftVersion` takes, with its fields as tokens. */
export async function loadContent(db: Reader, version: Version): Promise<VersionContent> {
  const { versionTexts } = db.tables;
  const rows = await db.select().from(versionTexts).where(eq(versionTexts.versionId, version.id));
  const texts = rows
    .map((row): Translation => {
      const { language, title, description, quiz, files, changeSummary, translates } = row;
      const [markdown, clauses] = [row.source ?? row.markdown, row.clauses.map(({ text }) => text)];
      return { language, title, description, markdown, clauses, quiz, files, changeSummary, translates };
    })
    .sort((a, b) => (a.language < b.language ? -1 : 1));
  const original = texts.find(({ language }) => language === version.language);
  if (!original) throw new Error(`The version ${version.id} has no text.`);
  const { changeSummary, translates, ...text } = original;
  const { category, kind, requiresTypedName, quizKey, fields } = version;
  const translations = texts.filter((each) => each !== original);
  return { ...text, category, kind, requiresTypedName, quizKey, translations, fields };
}

export async function loadText(db: Reader, version: Version, language: string): Promise<TextContent | undefined> {
  const content = await loadContent(db, version);
  return [content, ...content.translations].find((text) => text.language === language);
}
