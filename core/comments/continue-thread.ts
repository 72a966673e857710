import { eq } from 'drizzle-orm';
import type { Transaction } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import { advanceRound } from '../approvals/advance-round.ts';
import { brief } from '../briefs/brief.ts';
import { isPresent } from '../collections.ts';
import type { Context } from '../context.ts';
import { queueBriefUpdates } from '../delivery/outbox.ts';
import { type AckordError, conflict, forbidden, notFound } from '../errors.ts';
import { type AuditAction, audit } from '../evidence/audit.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { withAliases } from '../people/aliases.ts';
import type { PolicyRecord } from '../policies/policy-record.ts';
import { addEntry, type CommentForm, readComment, tellOfEntry } from './add-entry.ts';
import { requireOpenDraft } from './drafting.ts';
import { readMentions } from './mentions.ts';
import type { Posted } from './start-thread.ts';
import { actionsOn, type ThreadAction } from './thread-actions.ts';
import { type Entry, loadThreads, participantsOf, type Thread } from './threads.ts';

const STEPS: Record<ThreadAction, { kind: Entry['kind']; event: AuditAction }> = {
  reply: { kind: 'replied', event: 'version.comment_answered' },
  resolve: { kind: 'resolved', event: 'version.comment_resolved' },
  reopen: { kind: 'reopened', event: 'version.comment_reopened' },
};

export interface ThreadStep extends Partial<CommentForm> {
  policyId: string;
  threadId: string;
  action: ThreadAction;
}

/** The one way to reply to a thread, resolve it or reopen it, whether or not it is a request for changes. */
export async function continueThread(outside: Context, step: ThreadStep): Promise<Posted> {
  const { policyId, threadId, action } = step;
  const { result } = await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, 'comment');
    const draft = requireOpenDraft(record);
    const thread = (await loadThreads(tx, record, draft.id)).find(({ id }) => id === threadId);
    if (!thread) throw notFound('unknown_thread', 'This draft has no such thread.');
    const ownIds = await withAliases(tx, [record.viewer.personId].filter(isPresent));
    if (!actionsOn(thread, record, ownIds).includes(action)) throw refusalOf(thread, action);

    const askerId = thread.entries[0].personId;
    const answersRequest = thread.isRequest && action === 'resolve';
    const needsWords = answersRequest && !ownIds.includes(askerId ?? '');
    const text = readComment(step.text, action === 'reply' ? 'Write your reply first.' : needsWords ? SAY_WHAT : null);
    const { mentions, warnings } = await readMentions(context, record.policy, text ?? '', step.mentions);
    const entryId = await addEntry(tx, context, { draft, threadId, kind: STEPS[action].kind, text, mentions });
    await audit(tx, context, {
      ...(answersRequest
        ? { action: 'version.changes_resolved', after: { requestId: threadId, personId: askerId }, reason: text }
        : { action: STEPS[action].event, after: { threadId } }),
      objectId: draft.id,
      records: { comment: [entryId] },
    });

    const toldApart = answersRequest && askerId ? [askerId] : [];
    await brief(tx, context, toldApart, { topic: 'changes_resolved', policyId, aboutId: draft.id, note: text });
    // Resolving without a word is not worth a message.
    const hearers = action === 'resolve' && !text ? [] : participantsOf(thread);
    const others = hearers.filter((personId) => !toldApart.includes(personId));
    await tellOfEntry(tx, context, { policyId, entryId, mentions, others });
    if (thread.isRequest && action !== 'reply') await setBlocking(tx, context, record, threadId, action === 'reopen');
    return { threadId, warnings };
  });
  return result;
}

export const SAY_WHAT = 'Say what you changed, or why nothing needs to.';

async function setBlocking(tx: Transaction, context: Context, record: PolicyRecord, id: string, blocks: boolean) {
  const { changeRequests } = tx.tables;
  const policyId = record.policy.id;
  if (blocks) await tx.insert(changeRequests).values({ decisionId: id, policyId });
  else await tx.delete(changeRequests).where(eq(changeRequests.decisionId, id));
  await queueBriefUpdates(tx, policyId, context.clock.now());
  await advanceRound(tx, context, record);
}

function refusalOf({ isOpen }: Thread, action: ThreadAction): AckordError {
  if (action === 'resolve')
    return isOpen
      ? forbidden('not_allowed', 'Only whoever began a thread, or may edit the draft, can resolve it.')
      : conflict('already_resolved', 'That thread is not open any more.');
  return isOpen
    ? conflict('already_open', 'That thread is open already.')
    : forbidden('not_allowed', 'Only whoever asked for changes can ask again, and only until the version is approved.');
}
