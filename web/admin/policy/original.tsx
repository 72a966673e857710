import type { Original, VersionDetail } from '../../server/api-types.ts';
import { Badge, type Tone } from '../../ui/feedback.tsx';
import { formatSize } from '../../ui/format.ts';
import { Section } from '../parts/layout.tsx';
import { Comparison } from './amendment.tsx';
import { pathOfPolicy, urlOfFile } from './policy-props.ts';

const KINDS: Record<Original['remarks'][number]['kind'], [string, Tone]> = {
  tracked_change: ['Tracked change', 'plain'],
  comment: ['Comment', 'plain'],
  not_carried: ['Not carried over', 'warning'],
  no_text: ['No text', 'danger'],
  guess: ['To check', 'warning'],
};

/** The file that a version was converted from, and what the conversion had to say. */
export function OriginalFile({ policyId, version }: { policyId: string; version: VersionDetail }) {
  const { original, base, status } = version;
  if (!original) return null;
  const { name, hash, size, remarks, exported } = original;
  const isOwn = original.version.id === version.id;
  const isWorking = ['draft', 'in_review', 'approved'].includes(status);
  const linkTo = (id: string, words: string) => <a href={`/admin${pathOfPolicy(policyId)}/versions/${id}`}>{words}</a>;
  return (
    <Section title="Original file">
      <div class="stack tight">
        <p class="cluster original-name">
          <a href={urlOfFile(policyId, hash)} download dir="auto">
            {name}
          </a>
          <span class="soft small">{formatSize(size)}</span>
        </p>
        {(exported || !isOwn) && (
          <p class="soft small">
            {exported && <>Edited from {linkTo(exported.id, `version ${exported.label}`)}. </>}
            {!isOwn && <>The policy has been saved again since {linkTo(original.version.id, 'its conversion')}.</>}
          </p>
        )}
      </div>
      {remarks.length > 0 && (
        <details open={isWorking && isOwn}>
          <summary>Remarks ({remarks.length})</summary>
          <ul class="remarks small">
            {remarks.map(({ kind, place, message }, index) => (
              <li key={index}>
                <p class="cluster">
                  <Badge tone={KINDS[kind][1]}>{KINDS[kind][0]}</Badge>
                  {place && <span class="soft">{place}</span>}
                </p>
                <p dir="auto">{message}</p>
              </li>
            ))}
          </ul>
        </details>
      )}
      {isOwn && exported && exported.id !== base?.id && (
        <>
          <h3>Changes from the exported version</h3>
          <Comparison policyId={policyId} versionId={version.id} earlierId={exported.id} />
        </>
      )}
    </Section>
  );
}
