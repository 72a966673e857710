import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { addAnnexes, addEntry, type CommentForm, type PassageForm, readComment, tellOfEntry } from './add-entry.ts';
import { requireOpenDraft } from './drafting.ts';
import { readMentions } from './mentions.ts';
import { loadThreads } from './threads.ts';

const MOST_THREADS = 1000;

export interface Posted {
  threadId: string;
  /** Who was mentioned and will not hear of it. */
  warnings: string[];
}

/** Comments on a passage of the draft or, without one, on the whole of it. */
export async function startThread(
  outside: Context,
  form: CommentForm & { policyId: string; passage?: PassageForm },
): Promise<Posted> {
  const { policyId, passage } = form;
  const { result } = await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, 'comment');
    const draft = requireOpenDraft(record);
    const text = readComment(form.text, 'Write your comment first.');
    if ((await loadThreads(tx, record, draft.id)).length >= MOST_THREADS)
      throw conflict('too_many_threads', `A draft takes ${MOST_THREADS} threads at most. Reply in one of them.`);
    const { mentions, warnings } = await readMentions(context, record.policy, text ?? '', form.mentions);
    const threadId = await addEntry(tx, context, { draft, kind: 'opened', text, mentions });
    const annexes = await addAnnexes(tx, context, { draft, threadId, passage });
    await audit(tx, context, {
      action: 'version.commented',
      objectId: draft.id,
      after: { threadId },
      records: { comment: [threadId, ...annexes] },
    });
    await tellOfEntry(tx, context, { policyId, entryId: threadId, mentions });
    return { threadId, warnings };
  });
  return result;
}
