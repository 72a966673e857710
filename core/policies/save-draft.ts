import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import type { Reader, Transaction } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { AckordError, conflict, invalid } from '../errors.ts';
import { differences } from '../evidence/differences.ts';
import { openValues } from '../fields/stored-values.ts';
import { requireValues } from '../fields/take-values.ts';
import { readDate, readWebAddress } from '../files/read-values.ts';
import { languageName } from '../languages/language-name.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { namesOf } from '../people/person-names.ts';
import { plural } from '../text.ts';
import { requireCategory } from './categories.ts';
import {
  type DraftForm,
  readLine,
  readQuizKey,
  readTextForm,
  type TextForm,
  type TranslationForm,
} from './draft-form.ts';
import { draftVersion } from './draft-version.ts';
import { startingVersionOf } from './load-content.ts';
import { type PolicyRecord, requireNotRetired, type Version } from './policy-record.ts';
import { attachmentsOf } from './revise-content.ts';
import { sourceHashOf, type TextContent, type Translation, wordingHashOf } from './version-content.ts';
import { nextFreeLabel } from './version-labels.ts';

type StoredText = Row<'versionTexts'>;

async function loadStart(db: Reader, record: PolicyRecord) {
  const [latest, version] = [record.versions.at(-1), startingVersionOf(record)];
  if (!latest || !version) throw new Error('A policy has no version.');
  const { versionTexts } = db.tables;
  const texts = await db
    .select()
    .from(versionTexts)
    .where(eq(versionTexts.versionId, version.id))
    .orderBy(versionTexts.language);
  return { latest, version, texts, isUnpublished: version.state !== 'published' };
}

/** The form for editing a policy's text: its working version, or an amendment of the published one. */
export async function readDraft(context: Context, policyId: string): Promise<DraftForm> {
  const record = await requirePolicy(context, policyId, 'edit');
  requireNotRetired(record);
  const { latest, version, texts, isUnpublished } = await loadStart(context.store.read, record);
  const carried = (value: string | null) => (isUnpublished ? (value ?? '') : '');
  const formOf = (text: StoredText, changeSummary: string | null): TextForm => ({
    language: text.language,
    title: text.title,
    description: text.description ?? '',
    markdown: text.source ?? text.markdown,
    clauses: text.clauses.map((clause) => clause.text),
    quiz: text.quiz,
    files: text.files.map(({ name, use, hash }) => ({ name, use, hash })),
    changeSummary: carried(changeSummary),
  });
  const original = texts.find(({ language }) => language === version.language);
  if (!original) throw new Error(`The version ${version.id} has no text.`);
  return {
    basedOn: latest.id,
    category: version.category,
    kind: version.kind,
    original: formOf(original, version.changeSummary),
    translations: texts
      .filter((text) => text !== original)
      // Attachments that it shares with the original are left out, so that they follow the original's.
      .map((text) =>
        isDeepStrictEqual(attachmentsOf(text), attachmentsOf(original))
          ? { ...text, files: text.files.filter(({ use }) => use === 'image') }
          : text,
      )
      .map((text) => ({
        ...formOf(text, text.changeSummary),
        isConfirmed: isUnpublished && text.translates === version.label,
      })),
    requiresTypedName: version.requiresTypedName,
    quizAnswers: version.quizKey?.answers ?? [],
    passMark: version.quizKey && version.quizKey.passMark < original.quiz.length ? version.quizKey.passMark : null,
    size: isUnpublished ? version.size : null,
    reason: carried(version.reason),
    ticketUrl: carried(version.ticketUrl),
    fields: (await openValues(context.store.read, version.fields)).values,
    effectiveDate: isUnpublished ? version.effectiveDate : null,
  };
}

export interface SavedDraft {
  versionId: string;
  /** False if nothing differed, in which case approvals stand. */
  isNew: boolean;
}

type Frame = (
  context: Context,
  save: (tx: Transaction, context: Context) => Promise<SavedDraft>,
) => Promise<{ result: SavedDraft }>;

/** `frame` lets a caller add to the transaction, without holding it open while the text is read. */
export async function saveDraft(
  outside: Context,
  policyId: string,
  form: DraftForm,
  frame: Frame = changeFacts,
): Promise<SavedDraft> {
  // Read before the ledger is locked, since a long text is slow to parse.
  await requirePolicy(outside, policyId, 'edit');
  const original = await readTextForm(outside.store.read, policyId, form.original);
  const translated = await readTranslations(outside.store.read, policyId, original, form.translations);

  const { result } = await frame(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, 'edit');
    const { lastPublished, working } = record;
    const start = await loadStart(tx, record);
    if (start.latest.id !== form.basedOn) throw await editedMeanwhile(tx, start.latest);

    const label = (start.isUnpublished && start.version.givenLabel) || null;
    const comingLabel = label ?? nextFreeLabel(lastPublished, form.size ?? 'material', record.versions);
    const translations = translated.map(({ isConfirmed, ...text }): Translation => {
      const before = start.texts.find(({ language }) => language === text.language);
      const wasConfirmed = start.isUnpublished && before?.translates === start.version.label;
      const kept = before?.wordingHash === wordingHashOf(text) && !wasConfirmed ? before.translates : null;
      return { ...text, translates: isConfirmed ? comingLabel : kept };
    });
    const { kind, requiresTypedName } = form;
    const category = await requireCategory(tx, form.category);
    const content = {
      ...original,
      category,
      kind,
      requiresTypedName,
      quizKey: readQuizKey(original.quiz, form),
      translations,
      fields: form.fields ? await requireValues(context, record, form.fields) : start.version.fields,
    };
    const { effectiveDate: date = start.isUnpublished ? start.version.effectiveDate : null } = form;
    const effectiveDate = date ? readDate('effective_date', date) : null;
    const changeSummary = readLine('change_summary', form.original.changeSummary, 2000);
    const ticket = form.ticketUrl.trim();
    const amendment = lastPublished && {
      size: form.size,
      reason: readLine('reason', form.reason, 2000),
      ticketUrl: ticket ? readWebAddress('ticket', ticket) : null,
    };
    if (amendment?.size === 'editorial' && kind !== lastPublished?.kind)
      throw invalid('kind_change_is_material', `A change from ${lastPublished?.kind} to ${kind} is material.`, {
        field: 'size',
      });

    const sourceHash = sourceHashOf(content);
    const hasSameSummaries = translations.every(
      (text) => text.changeSummary === start.texts.find(({ language }) => language === text.language)?.changeSummary,
    );
    const about = { sourceHash, changeSummary, effectiveDate, baseId: lastPublished?.id ?? null, ...amendment };
    if (working && hasSameSummaries && !differences(working, about)) return { versionId: working.id, isNew: false };
    if (!working && lastPublished?.sourceHash === sourceHash && !amendment?.reason)
      throw invalid('nothing_changed', 'Nothing has changed. To publish the same text afresh, give a reason.');

    const { extra } = start.version;
    const { id } = await draftVersion(context, {
      policyId,
      content,
      label,
      changeSummary,
      effectiveDate,
      extra,
      amendment,
    });
    return { versionId: id, isNew: true };
  });
  return result;
}

async function editedMeanwhile(db: Reader, { id, authorId }: Version): Promise<AckordError> {
  const who = authorId ? (await namesOf(db, [authorId]))(authorId).name : 'An import';
  return conflict('changed_meanwhile', `${who} saved this policy while you had it open, so yours was not saved.`, {
    latestVersionId: id,
  });
}

/** A translation asks exactly what its original asks, so that one record means the same in any language. */
async function readTranslations(db: Reader, policyId: string, original: TextContent, forms: TranslationForm[]) {
  const translations: (Omit<Translation, 'translates'> & { isConfirmed: boolean })[] = [];
  const shapeOf = ({ quiz }: TextContent) => quiz.map(({ options }) => options.length).join();
  for (const form of forms) {
    const refuse = (message: string) =>
      invalid('invalid_translation', `In the ${languageName(form.language)} translation: ${message}`);
    const files = [...original.files.filter(({ use }) => use === 'image'), ...form.files];
    const text = await readTextForm(db, policyId, { ...form, files }).catch((error) => {
      throw error instanceof AckordError ? refuse(error.message) : error;
    });
    if ([original, ...translations].some(({ language }) => language === text.language))
      throw refuse('The policy has a text in that language already.');
    if (text.markdown === '' && original.markdown !== '')
      throw refuse('It has no text. Write it, or remove the translation.');
    if (text.clauses.length !== original.clauses.length)
      throw refuse(`The original has ${plural(original.clauses.length, 'clause')}. Translate each, in the same order.`);
    if (shapeOf(text) !== shapeOf(original))
      throw refuse('Translate each question and option of the quiz, in the same order.');
    translations.push({
      ...text,
      files: [...text.files, ...(attachmentsOf(text).length > 0 ? [] : attachmentsOf(original))],
      changeSummary: readLine('change_summary', form.changeSummary, 2000),
      isConfirmed: form.isConfirmed,
    });
  }
  return translations.sort((a, b) => (a.language < b.language ? -1 : 1));
}
