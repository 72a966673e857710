import type { Transaction } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { withParsed } from '../documents/parse-markdown.ts';
import { recordEdits } from '../draft-history/record-edits.ts';
import { AckordError, conflict } from '../errors.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { type PolicyRecord, requireNotRetired } from '../policies/policy-record.ts';
import { readDraft, type SavedDraft, saveDraft } from '../policies/save-draft.ts';
import { followVersions, untilItHolds } from './follow-versions.ts';
import {
  authored,
  changeLiveDraft,
  type LiveDraft,
  loadContents,
  lockLiveDraft,
  replaceState,
  topicOf,
} from './live-draft.ts';
import { runDocumentJob } from './run-document-job.ts';

interface Options {
  /** The revision that the caller has before them. Given, anything later is refused rather than saved unseen. */
  seen?: number;
}

/** Makes a version of the live draft, unless it reads as the last one does. Updates that arrive meanwhile stay live. */
export async function checkpointDraft(context: Context, policyId: string, { seen }: Options = {}): Promise<SavedDraft> {
  requireNotRetired(await requirePolicy(context, policyId, 'edit'));
  return untilItHolds(async () => {
    const { draft, record } = await followVersions(context, policyId);
    if (seen !== undefined && draft.revision > seen)
      throw conflict(
        'edited_meanwhile',
        'Someone has just changed the draft. Look at what they wrote, then try again.',
      );
    try {
      return await checkpoint(context, draft, record);
    } catch (error) {
      if (!(error instanceof AckordError)) throw error;
      if (error.code === 'changed_meanwhile') return undefined;
      if (error.kind === 'invalid') await noteFault(context, draft, error.message);
      throw error;
    }
  });
}

/** The updates stay as they are, and those who are editing are told why they have no version. */
export function noteFault({ store }: Pick<Context, 'store'>, { policyId, revision }: LiveDraft, fault: string) {
  return store.write(async (tx) => {
    await tx.lock(topicOf(policyId));
    await changeLiveDraft(tx, policyId, { fault, faultRevision: revision });
    await tx.signal(topicOf(policyId));
  });
}

const overtaken = () => conflict('changed_meanwhile', 'Another version was saved first.');

async function checkpoint(outside: Context, before: LiveDraft, record: PolicyRecord): Promise<SavedDraft> {
  const { policyId, versionId } = before;
  const unchanged = { versionId, isNew: false };
  const contents = await loadContents(outside.store.read, before);
  const isDueAnyway = needsSavingAgain(record);
  if (contents.updates.length === 0 && !isDueAnyway) return unchanged;

  const { basedOn, ...version } = await readDraft(outside, policyId);
  if (basedOn !== record.versions.at(-1)?.id) throw overtaken();
  const updates = authored(contents.updates);
  const { state, changed } = await runDocumentJob({ task: 'read', state: contents.state, updates, version });

  async function compact(tx: Transaction, saved: SavedDraft) {
    const draft = await lockLiveDraft(tx, policyId);
    if (draft?.id !== before.id || draft.saves !== before.saves) throw overtaken();
    const start = saved.isNew ? { versionId: saved.versionId, isPublished: false } : {};
    await replaceState(tx, draft, contents, state, { ...start, stateRevision: before.revision });
  }

  const save = () =>
    saveDraft(outside, policyId, { ...(changed?.form ?? version), basedOn }, (context, makeVersion) =>
      changeFacts(context, async (tx, inside) => {
        const saved = await makeVersion(tx, inside);
        if (saved.isNew) await recordEdits(tx, inside, saved.versionId, changed?.edits ?? []);
        await compact(tx, saved);
        return saved;
      }),
    );

  if (changed || isDueAnyway) {
    try {
      return await withParsed(changed?.trees ?? new Map(), save);
    } catch (error) {
      if (!(error instanceof AckordError && error.code === 'nothing_changed')) throw error;
    }
  }
  await outside.store.write((tx) => compact(tx, unchanged));
  return unchanged;
}

/** A rejected text is taken up again by saving it, and so is a draft whose base has been withdrawn. */
function needsSavingAgain({ working, lastPublished, versions }: PolicyRecord): boolean {
  if (working) return working.state === 'draft' && working.baseId !== (lastPublished?.id ?? null);
  return !lastPublished || versions.at(-1)?.state === 'rejected';
}
