import type { StoredValues } from '../../db/schema/document-types.ts';
import type { Clause, FileReference, PolicyKind, Question, QuizKey } from '../../db/schema/policies.ts';
import { hashOf } from '../evidence/hashes.ts';

/** Without bytes, it is stored already. */
export type CarriedFile = FileReference & { bytes?: Uint8Array };

/** What is written in one language. */
export interface TextContent {
  language: string;
  title: string;
  description: string | null;
  markdown: string;
  clauses: string[];
  quiz: Question[];
  files: CarriedFile[];
}

export interface Translation extends TextContent {
  changeSummary: string | null;
  /** The label of the version that its translator says it is a translation of. */
  translates: string | null;
}

/** What an author writes. */
export interface VersionContent extends TextContent {
  category: string;
  kind: PolicyKind;
  requiresTypedName: boolean;
  quizKey: QuizKey | null;
  translations: Translation[];
  fields?: StoredValues | null;
}

/** Null for none, which is how every version was before there were fields. */
export const fieldsIn = ({ fields }: Pick<VersionContent, 'fields'>): StoredValues | null =>
  fields && Object.keys(fields).length > 0 ? fields : null;

export const numberClauses = (clauses: string[]): Clause[] =>
  clauses.map((text, index) => ({ id: String(index + 1), text }));

type HashedText = Pick<TextContent, 'title' | 'markdown' | 'files' | 'clauses'>;

/** What an acknowledgement binds to. `docs/evidence.md` promises this exact form, so it never changes. */
export const hashedContentOf = ({ title, markdown, files, clauses }: HashedText) => ({
  title,
  text: markdown,
  files: files.map(({ name, hash }) => ({ name, sha256: hash })),
  clauses,
});

export const contentHashOf = (text: HashedText): string => hashOf(hashedContentOf(text));

/** The same for two texts that read the same. Spaces that nobody can see do not count. */
export function wordingHashOf(text: TextContent): string {
  const markdown = text.markdown
    .split('\n')
    .map((line) => line.replaceAll('\u00a0', ' ').trimEnd())
    .join('\n');
  return hashOf({ content: contentHashOf({ ...text, markdown }), quiz: text.quiz });
}

/** Tells whether anything that the author or a translator wrote has changed. */
export function sourceHashOf(content: VersionContent): string {
  const { category, kind, requiresTypedName, quizKey } = content;
  const fields = fieldsIn(content);
  const texts = [content, ...content.translations].map((text) => [
    text.language,
    text.description,
    wordingHashOf(text),
  ]);
  return hashOf({
    texts,
    translates: content.translations.map(({ translates }) => translates),
    category,
    kind,
    requiresTypedName,
    quizKey,
    ...(fields && { fields }),
  });
}
