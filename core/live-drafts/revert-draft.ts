import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { requireNotRetired } from '../policies/policy-record.ts';
import { readDraft } from '../policies/save-draft.ts';
import { followVersions, untilItHolds } from './follow-versions.ts';
import { authored, loadContents, lockLiveDraft, replaceState } from './live-draft.ts';
import { runDocumentJob } from './run-document-job.ts';

/** Undoes everyone's edits since the last version: the way out of a draft that cannot be saved. */
export async function revertDraft(context: Context, policyId: string): Promise<void> {
  requireNotRetired(await requirePolicy(context, policyId, 'edit'));
  await untilItHolds(async () => {
    const { draft: before } = await followVersions(context, policyId);
    const contents = await loadContents(context.store.read, before);
    if (contents.updates.length === 0) return true;
    const { basedOn, ...version } = await readDraft(context, policyId);
    const updates = authored(contents.updates);
    const { state } = await runDocumentJob({ task: 'revert', state: contents.state, updates, version });
    return context.store.write(async (tx) => {
      const draft = await lockLiveDraft(tx, policyId);
      if (draft?.id !== before.id || draft.saves !== before.saves) return undefined;
      const revision = draft.revision + 1;
      await replaceState(tx, draft, contents, state, { revision, stateRevision: revision });
      const authorIds = [...new Set(updates.map(({ personId }) => personId))];
      await audit(tx, context, { action: 'version.edits_undone', objectId: draft.versionId, before: { authorIds } });
      return true;
    });
  });
}
