import type { PolicyAt } from '../../server/api-types.ts';
import { Badge, Loaded, Notice } from '../../ui/feedback.tsx';
import { formatDate, formatDayOf, formatInstant } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { Section, Segments } from '../parts/layout.tsx';
import { CommitNote } from '../policy/commit-note.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { VersionText } from '../policy/version-text.tsx';
import { withQuery } from '../reports/filters.ts';
import { useAddress } from './address-fields.tsx';
import { FutureNotice, PastBadge, Periods, whenOf } from './past-parts.tsx';
import { pageAsOf } from './paths.ts';
import { PeopleAsOf } from './people-as-of.tsx';

export function PolicyAsOf({ policyId, at }: { policyId: string; at?: string }) {
  const resource = useResource<PolicyAt>(withQuery(`${pathOfPolicy(policyId)}/as-of`, { at }));
  const wantsText = useAddress('view').values.view === 'text';
  const page = pageAsOf(at, policyId);
  return (
    <Loaded resource={resource}>
      {(policy) => {
        const { versionId } = policy;
        const showsPeople = policy.actions.includes('see_people') && !isBeforeImport(policy);
        return (
          <div class="columns">
            <div class="stack loose">
              <Summary policy={policy} at={at} />
              {versionId && showsPeople && (
                <Segments
                  label="On that date"
                  segments={[
                    { label: 'Who had signed', href: page, isCurrent: !wantsText },
                    { label: 'What it said', href: `${page}&view=text`, isCurrent: wantsText },
                  ]}
                />
              )}
              {versionId &&
                (wantsText || !showsPeople ? (
                  <VersionText policyId={policyId} versionId={versionId} isPast />
                ) : (
                  <PeopleAsOf policy={policy} at={at} />
                ))}
            </div>
            <Periods policy={policy} />
          </div>
        );
      }}
    </Loaded>
  );
}

const isBeforeImport = ({ at, publishedAt }: PolicyAt) => publishedAt !== null && at < publishedAt;

function Summary({ policy, at }: { policy: PolicyAt; at?: string }) {
  const { id, title, status, version, effectiveAt, contentHash } = policy;
  return (
    <Section title={title} aside={<PastBadge status={status} />}>
      {policy.isFuture && <FutureNotice />}
      {policy.publishedAt && isBeforeImport(policy) && (
        <Notice>
          This text was imported from Git on {formatDayOf(policy.publishedAt)}. Ackord has no record of who was asked or
          who signed before that.
        </Notice>
      )}
      {effectiveAt ? (
        <dl class="facts">
          <dt>Version</dt>
          <dd>
            {version}, in force {whenOf(at)}
          </dd>
          <dt>Since</dt>
          <dd>{formatInstant(effectiveAt)}</dd>
          <dt>Approved by</dt>
          <dd>
            <Approvals policy={policy} />
          </dd>
          <dt>Content hash</dt>
          <dd>
            <code>{contentHash}</code>
          </dd>
        </dl>
      ) : (
        <p>No version in force {whenOf(at)}.</p>
      )}
      <CommitNote commit={policy.commit} />
      <p class="small">
        <a href={`/admin${pathOfPolicy(id)}/history`}>Its whole history</a>
      </p>
    </Section>
  );
}

function Approvals({ policy: { approvalBasis, approvals } }: { policy: PolicyAt }) {
  if (approvalBasis === 'bypass') return <Badge tone="danger">Approval bypassed</Badge>;
  if (approvals.length === 0) return <>Nobody is recorded</>;
  return (
    <>
      {approvals.map(({ name, step, date }, index) => (
        <p key={index}>
          <bdi>{name ?? 'Someone whose name has been erased'}</bdi>
          <span class="soft">
            {' · '}
            {step ?? 'Outside Ackord'} · {formatDate(date)}
          </span>
        </p>
      ))}
    </>
  );
}
