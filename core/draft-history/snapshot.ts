import type { Reader } from '../../db/store.ts';
import { formatValue } from '../fields/format-value.ts';
import { type Field, fieldsOf } from '../fields/read-fields.ts';
import { ENGLISH } from '../languages/translate.ts';
import { loadContent } from '../policies/load-content.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import type { TextContent, Translation } from '../policies/version-content.ts';

/** One thing on the form beside the text, in words. */
export interface Entry {
  /** Its key in the form. */
  key: string;
  label: string;
  /** Set where it belongs to a translation. */
  language: string | null;
  value: string;
  /** What must also be the same, and is not shown: a file's hash, the quiz's answers. */
  hidden?: string;
}

/** All that the history compares of a version. */
export interface Snapshot {
  language: string;
  texts: TextContent[];
  entries: Entry[];
}

const shown = (field: Field) => field.name ?? formatValue(field, field.value, ENGLISH) ?? '';

function entriesOfText(text: TextContent & Partial<Translation>, language: string | null): Entry[] {
  const files = (use: string, label: string) => {
    const used = text.files.filter((file) => file.use === use);
    const names = used.map(({ name }) => name.replace(/.*\//, ''));
    return { key: 'files', label, value: names.join('\n'), hidden: used.map(({ hash }) => hash).join() };
  };
  const questions = text.quiz.map((question) => `${question.text} (${question.options.join(' / ')})`);
  return [
    { key: 'title', label: 'Title', value: text.title },
    { key: 'description', label: 'Description', value: text.description ?? '' },
    { key: 'clauses', label: 'Clauses to tick', value: text.clauses.join('\n') },
    { key: 'quiz', label: 'Quiz', value: questions.join('\n') },
    files('image', 'Images'),
    files('attachment', 'Attachments'),
    { key: 'changeSummary', label: 'Summary of changes', value: text.changeSummary ?? '' },
  ].map((entry) => ({ ...entry, language }));
}

export async function loadSnapshot(db: Reader, record: PolicyRecord, version: Version): Promise<Snapshot> {
  const content = await loadContent(db, version);
  const custom = version.fields ? (await fieldsOf(db, record, version)).filter(({ isCustom }) => isCustom) : [];
  const others = [
    { key: 'language', label: 'Language', value: version.language },
    { key: 'category', label: 'Category', value: version.category },
    { key: 'kind', label: 'Kind', value: version.kind },
    { key: 'requiresTypedName', label: 'Typed name', value: version.requiresTypedName ? 'Required' : '' },
    { key: 'quizAnswers', label: 'The quiz’s answers', value: '', hidden: version.quizKey?.answers.join() },
    { key: 'passMark', label: 'Pass mark', value: '', hidden: version.quizKey?.passMark.toString() },
    { key: 'size', label: 'Size of the change', value: (version.baseId && version.size) ?? '' },
    {
      key: 'effectiveDate',
      label: 'Effective date',
      value: version.effectiveDate ? ENGLISH.date(version.effectiveDate) : '',
    },
    { key: 'reason', label: 'Reason', value: version.reason ?? '' },
    { key: 'ticketUrl', label: 'Ticket', value: version.ticketUrl ?? '' },
    ...custom.map((field) => ({ key: `fields.${field.key}`, label: field.label, value: shown(field) })),
  ];
  return {
    language: version.language,
    texts: [content, ...content.translations],
    entries: [
      ...entriesOfText({ ...content, changeSummary: version.changeSummary }, null),
      ...others.map((entry) => ({ ...entry, language: null })),
      ...content.translations.flatMap((text) => entriesOfText(text, text.language)),
    ],
  };
}

export const idOfEntry = ({ key, label, language }: Entry): string => `${language} ${key} ${label}`;

/** The entries that differ, each with the value that it had. */
export function changedEntries(earlier: Snapshot, later: Snapshot): (Entry & { before: string })[] {
  const before = new Map(earlier.entries.map((entry) => [idOfEntry(entry), entry]));
  const after = new Map(later.entries.map((entry) => [idOfEntry(entry), entry]));
  return [...new Map([...after, ...before, ...after])].flatMap(([id, entry]) => {
    const [old, now] = [before.get(id), after.get(id)];
    const isSame = (old?.value ?? '') === (now?.value ?? '') && (old?.hidden ?? '') === (now?.hidden ?? '');
    return isSame ? [] : [{ ...entry, before: old?.value ?? '', value: now?.value ?? '' }];
  });
}

/** The texts of two versions side by side. An original stays the original when its language is corrected. */
export function pairTexts(earlier: Snapshot, later: Snapshot) {
  const inLanguage = ({ texts }: Snapshot, wanted: string) => texts.find(({ language }) => language === wanted);
  const isRelabelled = !inLanguage(earlier, later.language) && !inLanguage(later, earlier.language);
  const languages = new Set(
    [...later.texts, ...earlier.texts.slice(isRelabelled ? 1 : 0)].map(({ language }) => language),
  );
  return [...languages].map((language) => ({
    language,
    isTranslation: language !== later.language,
    before: isRelabelled && language === later.language ? earlier.texts[0] : inLanguage(earlier, language),
    after: inLanguage(later, language),
  }));
}
