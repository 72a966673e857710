import { useState } from 'preact/hooks';
import type { Anchor } from '../../../core/rich-text/anchors.ts';
import type { PassageForm, Posted } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Check } from '../parts/controls.tsx';
import { pathOfPolicy, pathOfVersion } from '../policy/policy-props.ts';
import { Composer, type Words } from './composer.tsx';

interface Props {
  policyId: string;
  versionId: string | null;
  mayRequest: boolean;
  anchor: Anchor | null;
  /** Asked on sending, since others may type meanwhile. */
  passageNow(): PassageForm | undefined;
  onSent(warnings: string[]): Promise<void>;
  onCancel(): void;
}

export function NewThread({ policyId, versionId, mayRequest, anchor, passageNow, onSent, onCancel }: Props) {
  const [isRequest, setRequest] = useState(false);
  async function send({ text, mentions }: Words) {
    const about = { mentions, passage: passageNow() };
    const { warnings } = await (isRequest && versionId
      ? api<Pick<Posted, 'warnings'>>(`${pathOfVersion(policyId, versionId)}/decisions`, {
          verdict: 'changes_requested',
          note: text,
          ...about,
        })
      : api<Posted>(`${pathOfPolicy(policyId)}/threads`, { text, ...about }));
    await onSent(warnings);
  }
  return (
    <div class={`thread active stack tight ${anchor ? 'floating' : ''}`}>
      {anchor ? (
        <p class="passage">
          <q dir="auto">{anchor.quote}</q>
        </p>
      ) : (
        <p class="soft hint">About the whole text. To comment on a passage, select it first.</p>
      )}
      <Composer
        {...{ policyId, send, onCancel }}
        label="Your comment"
        confirm={isRequest ? 'Send the request' : 'Add the comment'}
      >
        {mayRequest && (
          <Check
            label="Ask for changes"
            hint="It cannot go on until this is resolved."
            checked={isRequest}
            onCheck={setRequest}
          />
        )}
      </Composer>
    </div>
  );
}
