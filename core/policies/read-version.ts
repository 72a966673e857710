import { isDeepStrictEqual } from 'node:util';
import { eq } from 'drizzle-orm';
import type { Question } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { buildDocument } from '../documents/build-document.ts';
import { compareTexts, type Difference } from '../documents/compare.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { notFound } from '../errors.ts';
import { describeFieldChanges, type UnsavedFields, unsavedDraftOf } from '../fields/describe-fields.ts';
import { fillTokens } from '../fields/fill-tokens.ts';
import { paperOf } from '../pdf/paper.ts';
import type { Paper } from '../pdf/sheet.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import type { VersionAddress } from './change-working.ts';
import { readFiles, readMarkdown, type TextForm } from './draft-form.ts';
import { type FileNotes, notesIn } from './file-notes.ts';
import { describeVersions, type VersionSummary } from './list-versions.ts';
import { findOriginal, type Original } from './originals.ts';
import { requireVersion, type Version } from './policy-record.ts';
import { loadPolicyText, type PolicyText } from './policy-text.ts';

export interface VersionDetail extends VersionSummary {
  /** Its author's first. */
  languages: string[];
  text: PolicyText;
  quiz: Question[];
  fileNotes: FileNotes;
  /** What its PDF is set on, unless another is chosen. */
  paper: Paper;
  original: Original | null;
}

async function loadTexts(db: Reader, version: Version) {
  const { versionId, language, quiz, description } = db.tables.versionTexts;
  const texts = await db
    .select({ language, quiz, description })
    .from(db.tables.versionTexts)
    .where(eq(versionId, version.id))
    .orderBy(language);
  return texts.sort((a, b) => Number(b.language === version.language) - Number(a.language === version.language));
}

export async function readVersion(
  context: Context,
  request: VersionAddress & { language?: string },
): Promise<VersionDetail> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const version = requireVersion(record, request.versionId);
  const texts = await loadTexts(db, version);
  const shown = texts.find(({ language }) => language === (request.language ?? version.language));
  if (!shown) throw notFound('unknown_text', 'This version has no text in that language.');
  return {
    ...(await describeVersions(db, record, context.clock.now()))(version),
    languages: texts.map(({ language }) => language),
    text: await loadPolicyText(db, version.id, shown.language),
    quiz: shown.quiz,
    fileNotes: notesIn(version.extra),
    paper: paperOf(await loadUnitTree(db), record.policy.organizationId),
    original: await findOriginal(db, record, version),
  };
}

export interface VersionComparison {
  texts: { language: string; differences: Difference[] }[];
  /** What changed beside the words. */
  others: string[];
}

/** Everything that differs between two versions of a policy, so that an approver misses nothing. */
export async function compareVersions(
  context: Context,
  request: VersionAddress & { earlierId: string },
): Promise<VersionComparison> {
  const record = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const [earlier, later] = [requireVersion(record, request.earlierId), requireVersion(record, request.versionId)];
  const [before, after] = [await loadTexts(db, earlier), await loadTexts(db, later)];
  const others = [
    earlier.category !== later.category && `The category changes from ${earlier.category} to ${later.category}.`,
    earlier.kind !== later.kind && `The kind changes from ${earlier.kind} to ${later.kind}.`,
    earlier.requiresTypedName !== later.requiresTypedName &&
      `Signers ${later.requiresTypedName ? 'now' : 'no longer'} type their name.`,
    earlier.quizKey &&
      later.quizKey &&
      !isDeepStrictEqual(earlier.quizKey, later.quizKey) &&
      'The quiz’s answers or pass mark change.',
    ...(await describeFieldChanges(db, record, earlier, later)),
    ...before.map(
      ({ language }) => !after.some((text) => text.language === language) && `The "${language}" text is removed.`,
    ),
  ];
  const texts: VersionComparison['texts'] = [];
  for (const text of after) {
    const { language } = text;
    const old =
      before.find((each) => each.language === language) ?? (language === later.language ? before[0] : undefined);
    if (old?.language !== language) others.push(`A text in "${language}" is added.`);
    if (!old) continue;
    const which = after.length > 1 ? ` in "${language}"` : '';
    if (old.description !== text.description)
      others.push(`The description${which} becomes: ${text.description ?? '(none)'}`);
    if (!isDeepStrictEqual(old.quiz, text.quiz)) others.push(`The quiz${which} changes.`);
    const differences = compareTexts(
      await loadPolicyText(db, earlier.id, old.language),
      await loadPolicyText(db, later.id, language),
    );
    if (differences.length > 0) texts.push({ language, differences });
  }
  return { texts, others: others.filter((each) => typeof each === 'string') };
}

/** How a text that is being written would look to a reader. Nothing is stored. */
export async function previewText(
  context: Context,
  policyId: string,
  form: Pick<TextForm, 'title' | 'markdown' | 'files'> & UnsavedFields,
): Promise<DocumentNode[]> {
  const record = await requirePolicy(context, policyId, 'edit');
  const markdown = fillTokens(readMarkdown(form.markdown), (await unsavedDraftOf(context, record, form)).values);
  return buildDocument(
    parseMarkdown(markdown),
    form.title,
    await readFiles(context.store.read, policyId, markdown, form.files),
  );
}
