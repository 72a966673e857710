import { groupBy } from '../collections.ts';
import type { Findings } from '../files/faults.ts';
import { readLanguage } from '../files/read-values.ts';
import { plural } from '../text.ts';
import { placeOf } from './identify-policies.ts';
import type { PolicyFile } from './policy-file.ts';
import type { PolicyEntry } from './read-policy-file.ts';
import type { Translation } from './version-content.ts';

const TRANSLATION_NAME =
  /^(.+)\.([a-z]{2}(?:[-_][a-z]{2,4})?|[a-z]{3}[-_][a-z]{2,4}|lang-[a-z]{2,3}(?:-\w{2,4}){0,2})(\.[a-z]+)$/i;

/** For `travel.es.md`, the name `travel.md` and the language. A code that could be any word is marked: `travel.lang-fil.md`. */
export function originalOf(name: string): { name: string; language: string } | undefined {
  const [, stem, language, extension] = name.match(TRANSLATION_NAME) ?? [];
  return language ? { name: `${stem}${extension}`, language: language.replace(/^lang-/i, '') } : undefined;
}

/** Each original with its translations. A file is a translation only if its original is there too. */
export function pairTranslations(files: PolicyFile[]): { file: PolicyFile; translations: PolicyFile[] }[] {
  const names = new Set(files.map(({ name }) => name));
  const byOriginal = groupBy(files, ({ name }) =>
    names.has(originalOf(name)?.name ?? '') ? originalOf(name)?.name : undefined,
  );
  return (byOriginal.get(undefined) ?? []).map((file) => ({ file, translations: byOriginal.get(file.name) ?? [] }));
}

/** A translation asks exactly what its original asks, so that one record means the same in any language. */
export function asTranslation(original: PolicyEntry, entry: PolicyEntry, findings: Findings): Translation {
  const { title, description, markdown, clauses, quiz, files } = entry.content;
  const language = readLanguage('language', originalOf(entry.file)?.language ?? '');
  const asked = original.content;
  if ([asked, ...asked.translations].some((text) => text.language === language)) {
    findings.fault(
      placeOf(entry),
      `${original.file} already has a text in "${language}". If it is written in another language, say so there with "language:".`,
    );
  }
  if (clauses.length !== asked.clauses.length) {
    findings.fault(
      placeOf(entry, 'clauses'),
      `${original.file} has ${plural(asked.clauses.length, 'clause')}. Translate each, in the same order.`,
    );
  }
  const shapeOf = (questions: typeof quiz) => questions.map(({ options }) => options.length).join();
  if (shapeOf(quiz) !== shapeOf(asked.quiz)) {
    findings.fault(
      placeOf(entry, 'quiz'),
      `The quiz differs from that of ${original.file}. Translate each question and option, in the same order.`,
    );
  }
  if (
    entry.grading.quiz.some(({ answer }, index) => answer !== null && answer !== original.grading.quiz[index]?.answer)
  ) {
    findings.fault(
      placeOf(entry, 'quiz'),
      `An answer is not in the same place as in ${original.file}. Keep the options in the same order.`,
    );
  }
  const hasAttachments = files.some(({ use }) => use === 'attachment');
  const shared = hasAttachments ? [] : asked.files.filter(({ use }) => use === 'attachment');
  return {
    language,
    title,
    description,
    markdown,
    clauses,
    quiz,
    files: [...files, ...shared],
    changeSummary: entry.changeSummary,
    translates: entry.label,
  };
}
