import { visit } from 'unist-util-visit';
import type { ChangeSize, FileReference, PolicyKind, Question } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { imagePathOf } from '../documents/build-document.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { invalid } from '../errors.ts';
import type { FieldValues } from '../fields/stored-values.ts';
import { readLanguage, readLimitedText } from '../files/read-values.ts';
import { cleanLine, quoted } from '../text.ts';
import { MAX_POLICY_BYTES } from './policy-file.ts';
import { findPolicyFile } from './policy-files.ts';
import { MAX_TITLE, readClauses } from './read-policy-file.ts';
import { quizKeyOf, readQuiz } from './read-quiz.ts';
import type { TextContent } from './version-content.ts';

/** What is written in one language, as the console's editor holds it. */
export interface TextForm {
  language: string;
  title: string;
  description: string;
  markdown: string;
  clauses: string[];
  quiz: Question[];
  files: Pick<FileReference, 'name' | 'use' | 'hash'>[];
  changeSummary: string;
}

export interface TranslationForm extends TextForm {
  /** Its translator says that it is right for the new version, although its words have not changed. */
  isConfirmed: boolean;
}

export interface DraftForm {
  /** The policy's latest version when the form was opened. */
  basedOn: string;
  category: string;
  kind: PolicyKind;
  original: TextForm;
  translations: TranslationForm[];
  requiresTypedName: boolean;
  /** For each question, the position of its right option. */
  quizAnswers: (number | null)[];
  /** How many answers must be right. Null is all. */
  passMark: number | null;
  size: ChangeSize | null;
  reason: string;
  ticketUrl: string;
  /** The values of its type's custom fields, by key. Left out, they stay as they are. */
  fields?: FieldValues;
  /** Null is on publication. Left out, it stays as it is. */
  effectiveDate?: string | null;
}

export function readTitle(typed: string): string {
  const title = readLimitedText('title', cleanLine(typed), MAX_TITLE);
  if (title === '') throw invalid('title_needed', 'Give the policy a title.', { field: 'title' });
  return title;
}

export const readLine = (field: string, typed: string, limit: number): string | null =>
  readLimitedText(field, cleanLine(typed), limit) || null;

/** Stored as a file's text would be, so that the same words have the same hash either way. */
export function readMarkdown(typed: string): string {
  if (Buffer.byteLength(typed) > MAX_POLICY_BYTES)
    throw invalid('text_too_long', 'The text is over 2 MB. Split it into several policies.', { field: 'markdown' });
  return typed
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Cc}|\ufeff/gu, (mark) => ('\0\x1a\ufeff'.includes(mark) ? '' : mark))
    .normalize('NFC')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

/** The files that a text carries: the images that it still shows, then its attachments. */
export async function readFiles(
  db: Reader,
  policyId: string,
  markdown: string,
  given: TextForm['files'],
): Promise<FileReference[]> {
  const images = given.filter(({ use }) => use === 'image');
  const shown = new Set<TextForm['files'][number]>();
  if (images.length > 0) {
    visit(parseMarkdown(markdown), 'element', (element) => {
      const image = element.tagName === 'img' && images.findLast(({ name }) => name === imagePathOf(element));
      if (image) shown.add(image);
    });
  }
  const files: FileReference[] = [];
  for (const { name, use, hash } of [...shown, ...given.filter((file) => file.use === 'attachment')]) {
    const stored = await findPolicyFile(db, policyId, hash);
    const extensionOf = (each: string) => each.split('.').at(-1)?.toLowerCase().replace('jpeg', 'jpg');
    if (extensionOf(name) !== extensionOf(stored.name) || (use === 'image' && !stored.mediaType.startsWith('image/')))
      throw invalid('unusable_file', `The ${use} ${quoted(name)} is not the kind of file that its name says.`, {
        field: 'files',
      });
    if (files.some((file) => file.name === name && file.use === use))
      throw invalid('unusable_file', `Two files are named ${quoted(name)}. Remove one.`, { field: 'files' });
    files.push({ ...stored, name: cleanLine(name), use });
  }
  return files;
}

export async function readTextForm(db: Reader, policyId: string, form: TextForm): Promise<TextContent> {
  const markdown = readMarkdown(form.markdown);
  const quiz = readQuiz(
    'quiz',
    form.quiz.map(({ text, options }) => ({ question: text, options })),
  );
  if (quiz.some(({ options }, index) => options.length !== form.quiz[index]?.options.length))
    throw invalid('invalid_quiz', 'An option of the quiz is empty. Fill it in, or remove it.', { field: 'quiz' });
  return {
    language: readLanguage('language', form.language.trim()),
    title: readTitle(form.title),
    description: readLine('description', form.description, 1000),
    markdown,
    clauses: readClauses('clauses', form.clauses),
    quiz: quiz.map(({ text, options }) => ({ text, options })),
    files: await readFiles(db, policyId, markdown, form.files),
  };
}

export function readQuizKey(quiz: Question[], { quizAnswers, passMark }: DraftForm) {
  const graded = quiz.map((question, index) => {
    const answer = quizAnswers[index] ?? null;
    return { ...question, answer: answer !== null && answer < question.options.length ? answer : null };
  });
  return quizKeyOf(graded, passMark?.toString());
}
