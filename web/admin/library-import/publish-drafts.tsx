import { useState } from 'preact/hooks';
import type { ShownItem } from '../../server/api-types.ts';
import { api, asApiError } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { textIn } from '../../ui/form.tsx';
import { ApiError } from '../../ui/request.ts';
import { ActionDialog } from '../parts/action.tsx';
import { TextArea } from '../parts/controls.tsx';
import { plural } from '../parts/words.ts';
import { pathOfVersion } from '../policy/policy-props.ts';

/** For a library that was in force before it came here. Each draft takes the usual way of bypassing approval. */
export function PublishDrafts({ drafts, onChange }: { drafts: ShownItem[]; onChange(): void }) {
  const [done, setDone] = useState<number>();
  const count = plural(drafts.length, 'draft');

  async function publish(fields: FormData) {
    const bypassReason = textIn(fields, 'reason').trim();
    if (!bypassReason)
      throw new ApiError(400, { field: 'reason', detail: 'Give a reason. It is kept in the audit log.' });
    const refusals: string[] = [];
    for (const [index, { policy, versionId }] of drafts.entries()) {
      setDone(index);
      if (!policy || !versionId) continue;
      await api(`${pathOfVersion(policy.id, versionId)}/publication`, { bypassReason }).catch((error) =>
        refusals.push(`“${policy.title}”: ${asApiError(error).message}`),
      );
    }
    setDone(undefined);
    onChange();
    const outcome = `${drafts.length - refusals.length} of ${count} published.`;
    if (refusals.length > 0) throw new ApiError(400, { detail: [outcome, ...refusals.slice(0, 5)].join(' ') });
  }

  return (
    <ActionDialog
      label={`Publish ${count}`}
      title={`Publish ${count} without approval?`}
      confirm="Publish"
      fields={['reason']}
      done="Published."
      run={publish}
    >
      {(error) => (
        <>
          <Notice tone="warning">
            Everyone they apply to is asked to sign them, and each is marked “Approval bypassed”. To see who is asked
            first, publish each from its own page.
          </Notice>
          <TextArea name="reason" label="Reason" hint="Kept in the audit log." maxLength={2000} error={error} />
          {done !== undefined && <progress value={done} max={drafts.length} aria-label="Publishing" />}
        </>
      )}
    </ActionDialog>
  );
}
