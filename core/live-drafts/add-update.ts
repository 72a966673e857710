import { and, eq } from 'drizzle-orm';
import type { Doc } from 'yjs';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { requirePerson } from '../access/permissions.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { conflict, invalid } from '../errors.ts';
import { requireNotRetired } from '../policies/policy-record.ts';
import { MINUTE } from '../time.ts';
import {
  bytesIn,
  changeLiveDraft,
  findLiveDraft,
  type LiveDraft,
  loadContents,
  lockLiveDraft,
  topicOf,
} from './live-draft.ts';
import { EDITED } from './live-events.ts';

export const MAX_UPDATE_BYTES = 6 * 1024 * 1024;
export const MAX_DRAFT_BYTES = 24 * 1024 * 1024;

export interface SentUpdate {
  policyId: string;
  draftId: string;
  update: Uint8Array;
}

/** Stores a Yjs update durably, and wakes the other editors. Sending one twice does nothing. */
export async function addUpdate(context: Context, { policyId, draftId, update }: SentUpdate) {
  const { store, clock } = context;
  const { personId, authentication } = requirePerson(context);
  requireNotRetired(await requirePolicy(context, policyId, 'edit'));
  if (update.length > MAX_UPDATE_BYTES)
    throw invalid('update_too_large', 'That is over 6 MB at once. Add it in smaller parts, or import it as a file.');
  const { applyAll, applyChecked } = await import('./check-update.ts');
  const before = requireSame(await findLiveDraft(store.read, policyId), draftId);

  // It is out of the cache while it holds what is not stored.
  const copy = borrowCopy(before);
  const doc = applyAll(bytesIn(await loadContents(store.read, before, copy?.revision)), copy?.doc);
  const news = applyChecked(doc, update);
  const revision = !news
    ? before.revision
    : await store.write(async (tx) => {
        const draft = requireSame(await lockLiveDraft(tx, policyId), draftId);
        await requireNotFrozen(tx, policyId);
        const [revision, size] = [draft.revision + 1, draft.size + news.length];
        if (size > MAX_DRAFT_BYTES)
          throw invalid('draft_too_large', 'This draft is too large to take more. Split it into several policies.');
        const row = { policyId, revision, personId, authentication, createdAt: clock.now(), bytes: Buffer.from(news) };
        await tx.insert(tx.tables.liveUpdates).values(row);
        await changeLiveDraft(tx, policyId, { revision, size });
        await tx.signal(topicOf(policyId), EDITED);
        return revision;
      });
  keepCopy(before, doc);
  return { revision };
}

function requireSame(draft: LiveDraft | undefined, draftId: string): LiveDraft {
  if (draft?.id === draftId) return draft;
  throw conflict('draft_restarted', 'The draft has been started afresh from its last version since you opened it.');
}

async function requireNotFrozen(db: Reader, policyId: string): Promise<void> {
  const { versions } = db.tables;
  const frozen = await db
    .select({ id: versions.id })
    .from(versions)
    .where(and(eq(versions.policyId, policyId), oneOf(db, versions.state, ['in_review', 'approved'])));
  if (frozen.length > 0)
    throw conflict('draft_frozen', 'This draft has been sent for approval. Take it back to change it.');
}

// Checking an update takes the whole document, which is too slow to load for each keystroke.
const copies = new Map<string, { doc: Doc; revision: number; expiry: NodeJS.Timeout }>();
const MOST_COPIES = 20;

function borrowCopy({ id, revision }: Pick<LiveDraft, 'id' | 'revision'>) {
  const copy = copies.get(id);
  copies.delete(id);
  clearTimeout(copy?.expiry);
  return copy && copy.revision <= revision ? copy : undefined;
}

function keepCopy(draft: LiveDraft, doc: Doc): void {
  borrowCopy(draft);
  const expiry = setTimeout(() => copies.delete(draft.id), MINUTE).unref();
  if (copies.size < MOST_COPIES) copies.set(draft.id, { doc, revision: draft.revision, expiry });
}
