import type { Workflow } from '../../server/api-types.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { useResource } from '../../ui/hooks.ts';
import { WorkflowCard } from '../approvals/workflow-card.tsx';
import { Comments } from '../comments/comments.tsx';
import { useDrawnText } from '../comments/use-drawn-text.ts';
import { ControlsCard } from '../controls/policy-controls.tsx';
import { FieldsCard } from '../fields/fields-card.tsx';
import { Children, Sources } from '../library/relatives.tsx';
import { Section } from '../parts/layout.tsx';
import { Progress } from '../policy-facts.tsx';
import { ReviewCard } from '../reviews/review-card.tsx';
import { RemindersCard } from '../settings/reminders-card.tsx';
import { TemplateCard } from '../templates/template-card.tsx';
import { Amendment } from './amendment.tsx';
import { Endings } from './endings.tsx';
import { type PolicyProps, pathOfPolicy } from './policy-props.ts';
import { ApprovalBadge, VersionText } from './version-text.tsx';

export function Overview({ policy, reload }: PolicyProps) {
  const resource = useResource<Workflow>(`${pathOfPolicy(policy.id)}/workflow`);
  const reloadBoth = () => [reload, resource.reload].map((each) => each());
  const { ref, attach } = useDrawnText();
  return (
    <Loaded resource={resource}>
      {(workflow) => {
        const { version, lastPublished } = workflow;
        const isSetAside = version?.status === 'rejected' || policy.status === 'retired';
        const working = isSetAside && lastPublished ? null : version;
        const shown = working ?? lastPublished;
        const props = { policy, workflow, reload: reloadBoth };
        return (
          <div class="columns">
            <div class="stack loose">
              {version && policy.status !== 'retired' && <WorkflowCard {...props} version={version} />}
              {!version && !lastPublished && policy.status !== 'retired' && (
                <Notice tone="warning">
                  Version {policy.version} was withdrawn, so the policy applies to nobody. Edit it to start a new draft
                  from that text.
                </Notice>
              )}
              {working?.base && <Amendment policyId={policy.id} version={working} />}
              <Children policy={policy} />
              <div ref={ref} class="stack loose">
                <VersionText
                  policyId={policy.id}
                  versionId={working?.id ?? policy.versionId}
                  onDrafted={policy.actions.includes('edit') ? reloadBoth : undefined}
                />
              </div>
            </div>
            <div class="stack loose">
              {working && (
                <Comments
                  policyId={policy.id}
                  shownId={working.id}
                  attach={attach}
                  revision={workflow}
                  onChanged={reloadBoth}
                />
              )}
              {lastPublished && (
                <Section title="Completion">
                  <Progress policy={policy} />
                </Section>
              )}
              <Section title="About">
                <dl class="facts">
                  <dt>Protocol code</dt>
                  <dd>
                    <bdi>{policy.protocolCode}</bdi>
                  </dd>
                  <dt>Owner</dt>
                  <dd>{policy.ownerName ?? policy.owner ?? 'None'}</dd>
                  <dt>Category</dt>
                  <dd>{policy.category}</dd>
                  <dt>Key</dt>
                  <dd>
                    {policy.key}@{policy.organization}
                  </dd>
                  {lastPublished?.effectiveAt && (
                    <>
                      <dt>{lastPublished.status === 'scheduled' ? 'Scheduled' : 'Published'}</dt>
                      <dd>
                        <a href={`/admin/policies/${policy.id}/versions/${lastPublished.id}`}>
                          Version {lastPublished.label}
                        </a>
                        , from {formatDayOf(lastPublished.effectiveAt)}
                      </dd>
                      <dt>Approval</dt>
                      <dd>
                        <ApprovalBadge version={lastPublished} />
                      </dd>
                    </>
                  )}
                </dl>
              </Section>
              {shown && <FieldsCard policyId={policy.id} version={shown} />}
              <TemplateCard policyId={policy.id} stage={`${policy.status} ${version?.status}`} reload={reloadBoth} />
              <ReviewCard policy={policy} reload={reload} />
              <Sources policy={policy} />
              <ControlsCard policy={policy} />
              <RemindersCard path={`${pathOfPolicy(policy.id)}/reminders`} inherits="As the organization" />
              <Endings {...props} />
            </div>
          </div>
        );
      }}
    </Loaded>
  );
}
