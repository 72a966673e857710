import type { HistoryEntry, PolicyAt, VersionDetail, VersionSummary } from '../../server/api-types.ts';
import { Badge, Loaded, ShowMore } from '../../ui/feedback.tsx';
import { formatDayOf, formatInstant, nameOfChannel } from '../../ui/format.ts';
import { usePages, useResource } from '../../ui/hooks.ts';
import { Drafts } from '../draft-history/drafts.tsx';
import { Periods } from '../history/past-parts.tsx';
import { Section } from '../parts/layout.tsx';
import { CommitNote, ImportedBadge } from './commit-note.tsx';
import { FileNotes } from './file-notes.tsx';
import { type PolicyProps, pathOfPolicy, pathOfVersion } from './policy-props.ts';
import { ApprovalBadge, StatusBadge } from './version-text.tsx';

export function History({ policy, reload }: PolicyProps) {
  const events = usePages<HistoryEntry>(`${pathOfPolicy(policy.id)}/history`);
  const versions = usePages<VersionSummary>(`${pathOfPolicy(policy.id)}/versions`);
  const today = useResource<PolicyAt>(`${pathOfPolicy(policy.id)}/as-of`).data;
  const current = useResource<VersionDetail>(pathOfVersion(policy.id, policy.versionId)).data;
  function onRestored() {
    reload();
    events.reload();
    versions.reload();
  }
  return (
    <div class="columns">
      <div class="stack loose">
        <Drafts policyId={policy.id} onRestored={onRestored} />
        <Section title="What has happened">
          <Loaded resource={events}>
            {(items) => (
              <ol class="history">
                {items.map((entry) => (
                  <Entry key={entry.id} policyId={policy.id} entry={entry} />
                ))}
              </ol>
            )}
          </Loaded>
          <ShowMore more={events.more} />
        </Section>
      </div>
      <div class="stack loose">
        {today && <Periods policy={today} />}
        <Section title="Versions">
          <Loaded resource={versions}>
            {(items) => (
              <ul class="lines">
                {items.map((version) => (
                  <li key={version.id}>
                    <div class="stack tight">
                      <p class="cluster">
                        <a href={`/admin${pathOfVersion(policy.id, version.id)}`}>Version {version.label}</a>
                        <StatusBadge version={version} />
                      </p>
                      <p class="cluster soft small">
                        {formatDayOf(version.effectiveAt ?? version.createdAt)}
                        {version.isImported && <ImportedBadge />}
                        {version.approvalBasis === 'bypass' && <ApprovalBadge version={version} />}
                      </p>
                      <CommitNote commit={version.commit} isBrief />
                    </div>
                  </li>
                ))}
              </ul>
            )}
          </Loaded>
          <ShowMore more={versions.more} />
        </Section>
        {current && <FileNotes notes={current.fileNotes} />}
      </div>
    </div>
  );
}

function Entry({ policyId, entry }: { policyId: string; entry: HistoryEntry }) {
  const { actor, summary, reason, url, at, channel, action, versionId, isBypass } = entry;
  return (
    <li class={isBypass ? 'danger' : undefined}>
      <p>
        {isBypass && <Badge tone="danger">Bypass</Badge>} <strong>{actor}</strong> {summary}
      </p>
      {reason && (
        <p class="quote" dir="auto">
          {reason}
        </p>
      )}
      <p class="cluster soft small">
        <span>
          {formatInstant(at)}
          {(channel === 'slack' || channel === 'teams') && `, in ${nameOfChannel(channel)}`}
        </span>
        {action === 'version.drafted' && versionId && (
          <a href={`/admin${pathOfVersion(policyId, versionId)}`}>Read that draft</a>
        )}
        {url && (
          <a href={url} target="_blank" rel="noopener noreferrer">
            See the approval
          </a>
        )}
      </p>
    </li>
  );
}
