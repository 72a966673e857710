import { eq } from 'drizzle-orm';
import type { Transaction } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { endRound } from '../approvals/rounds.ts';
import { movePassages } from '../comments/move-passages.ts';
import { actorIdOf, type Context } from '../context.ts';
import { readingMinutes } from '../documents/reading-time.ts';
import { invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { newId } from '../ids.ts';
import { topicOf } from '../live-drafts/live-draft.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { addLibraryText, forgetLibraryTexts } from '../search/library-texts.ts';
import type { CalendarDate } from '../time.ts';
import { requireCategory } from './categories.ts';
import { storeFile } from './policy-files.ts';
import { requireNotRetired, type Version } from './policy-record.ts';
import {
  contentHashOf,
  fieldsIn,
  numberClauses,
  sourceHashOf,
  type TextContent,
  type Translation,
  type VersionContent,
  wordingHashOf,
} from './version-content.ts';
import { nextFreeLabel } from './version-labels.ts';

export interface Draft {
  policyId: string;
  content: VersionContent;
  /** It is a template's text, which its starter has had no hand in. */
  isUnwritten?: boolean;
  label?: string | null;
  changeSummary?: string | null;
  effectiveDate?: CalendarDate | null;
  extra?: Record<string, unknown>;
  amendment?: Pick<Version, 'reason' | 'ticketUrl' | 'size'>;
}

/** Adds a draft, which readers never see. The one before it stays in the history, and its approvals are void. */
export async function draftVersion(outside: Context, draft: Draft): Promise<Version> {
  const { result } = await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, draft.policyId, 'edit');
    const { policy, lastPublished, working, viewer } = record;
    requireNotRetired(record);
    const content = { ...draft.content, category: await requireCategory(tx, draft.content.category) };
    const { title, category, kind, language, requiresTypedName, quizKey } = content;
    if (title.trim() === '') throw invalid('title_needed', 'Give the policy a title.', { field: 'title' });
    if (kind === 'information' && (requiresTypedName || quizKey || content.clauses.length > 0)) {
      throw invalid(
        'nothing_to_sign',
        'Nobody signs an information policy, so it takes no clauses, quiz or typed name.',
        {
          field: 'kind',
        },
      );
    }

    const wasPublished = record.versions.some(({ state }) => state === 'published');
    const { reason = null, ticketUrl = null, size = null } = lastPublished ? (draft.amendment ?? {}) : {};
    const sequence = record.versions.length + 1;
    const version = {
      id: newId(),
      policyId: draft.policyId,
      sequence,
      state: 'draft' as const,
      label:
        draft.label ??
        (wasPublished ? nextFreeLabel(lastPublished, size ?? 'material', record.versions) : `0.${sequence}`),
      givenLabel: draft.label ?? null,
      major: null,
      kind,
      category,
      language,
      requiresTypedName,
      quizKey,
      changeSummary: draft.changeSummary ?? null,
      baseId: lastPublished?.id ?? null,
      reason,
      ticketUrl,
      size,
      // Whoever only starts an empty policy has written nothing, and may still approve it.
      authorId:
        sequence === 1 && (draft.isUnwritten || (content.markdown === '' && content.files.length === 0))
          ? null
          : actorIdOf(context),
      approvalBasis: null,
      approvedAt: null,
      dueDate: null,
      extra: draft.extra ?? {},
      fields: fieldsIn(content),
      placedValues: null,
      sourceHash: sourceHashOf(content),
      effectiveDate: draft.effectiveDate ?? null,
      effectiveAt: null,
      publishedAt: null,
      createdAt: context.clock.now(),
    };
    const contentHash = contentHashOf(content);
    const { policies, versions } = tx.tables;
    if (working) {
      await endRound(tx, policy.id, version.createdAt);
      await tx.update(versions).set({ state: 'replaced' }).where(eq(versions.id, working.id));
      await forgetLibraryTexts(tx, working.id);
    }
    if (!wasPublished && viewer.may('manage', policy) && viewer.may('manage', { ...policy, category }))
      await tx.update(policies).set({ category }).where(eq(policies.id, policy.id));
    await tx.insert(versions).values(version);
    for (const text of [content, ...content.translations]) await saveText(tx, version, text);
    await movePassages(tx, record, version.id);
    await tx.signal(topicOf(policy.id));
    await audit(tx, context, {
      action: 'version.drafted',
      objectId: version.id,
      before: working && { id: working.id, state: working.state },
      after: { ...version, title, contentHash },
    });
    return { ...version, title, contentHash, withdrawnAt: null, wordingHash: wordingHashOf(content) };
  });
  return result;
}

async function saveText(
  tx: Transaction,
  { id: versionId, policyId }: Pick<Version, 'id' | 'policyId'>,
  text: TextContent & Partial<Translation>,
): Promise<void> {
  const { versionTexts } = tx.tables;
  for (const file of text.files) await storeFile(tx, policyId, file);
  const { language, title, description, markdown, quiz, changeSummary, translates } = text;
  await tx.insert(versionTexts).values({
    versionId,
    language,
    title,
    description,
    clauses: numberClauses(text.clauses),
    quiz,
    files: text.files.map(({ bytes, ...reference }) => reference),
    changeSummary,
    translates,
    readingMinutes: readingMinutes(markdown),
    wordingHash: wordingHashOf(text),
    contentHash: contentHashOf(text),
    markdown,
  });
  await addLibraryText(tx, versionId, language);
}
