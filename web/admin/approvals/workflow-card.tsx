import './approvals.css';
import type { Workflow } from '../../server/api-types.ts';
import { Badge, Notice } from '../../ui/feedback.tsx';
import { formatDayOf } from '../../ui/format.ts';
import { wantedThread } from '../comments/use-passages.ts';
import { ActionButton } from '../parts/action.tsx';
import { Section } from '../parts/layout.tsx';
import { listOf } from '../parts/words.ts';
import { Steps } from './steps.tsx';
import { WorkflowActions } from './workflow-actions.tsx';
import type { WorkflowProps } from './workflow-props.ts';

const STAGES = { draft: 'Draft', in_review: 'In review', approved: 'Approved', published: 'Published' };

function describeStanding({ version, awaited, waitingSince, changeRequests, next, actions }: Workflow): string {
  if (version?.status === 'rejected')
    return 'It was rejected, and stays in the history. Editing starts a new draft from its text.';
  if (version?.status === 'approved')
    return `It was approved${version.approvalBasis === 'elsewhere' ? ' elsewhere' : ''}. ${actions.includes('publish') ? 'You can publish it.' : 'Its owner or an administrator can publish it.'}`;
  if (changeRequests.length > 0) return 'Waiting for its authors to resolve what was asked.';
  if (!waitingSince)
    return next === 'submit'
      ? 'It is ready to send for approval. Readers do not see drafts.'
      : 'Readers do not see drafts.';
  const since = `since ${formatDayOf(waitingSince)}`;
  if (next === 'decide') return `Waiting for you, ${since}.`;
  return `Waiting for ${listOf(awaited.map(({ name }) => name)) || 'an approver'}, ${since}.`;
}

/** The version being worked on: its state, who is awaited, what blocks it and what the viewer can do. */
export function WorkflowCard(props: WorkflowProps) {
  const { workflow, version } = props;
  const reached = Object.keys(STAGES).indexOf(version.status);
  const isRejected = version.status === 'rejected';
  // A request for changes is shown whole, below.
  const blockers = workflow.blockers.filter(
    (blocker) => !workflow.changeRequests.some(({ by }) => blocker.startsWith(`${by.name} has asked`)),
  );
  return (
    <Section
      title={version.base ? `Amendment to version ${version.base.label}` : 'First version'}
      aside={(isRejected || workflow.isStalled) && <Badge tone="danger">{isRejected ? 'Rejected' : 'Stalled'}</Badge>}
    >
      {!isRejected && (
        <ol class="stages" aria-label="Stages">
          {Object.values(STAGES).map((label, index) => (
            <li
              key={label}
              class={index <= reached ? 'reached' : undefined}
              aria-current={index === reached ? 'step' : undefined}
            >
              {label}
            </li>
          ))}
        </ol>
      )}
      <p>{describeStanding(workflow)}</p>
      {blockers.map((blocker) => (
        <Notice key={blocker} tone="warning">
          {blocker}
        </Notice>
      ))}
      {workflow.changeRequests.map((request) => (
        <ChangeRequest key={request.id} request={request} />
      ))}
      {workflow.openComments > 0 && (
        <Notice>
          {workflow.openComments === 1 ? '1 comment is' : `${workflow.openComments} comments are`} still open. Comments
          do not hold it up.
        </Notice>
      )}
      <WorkflowActions {...props} />
      <Steps {...props} />
    </Section>
  );
}

function ChangeRequest({ request: { id, by, note, at } }: { request: Workflow['changeRequests'][number] }) {
  const open = async () => {
    wantedThread.value = id;
  };
  return (
    <Notice tone="warning">
      <div class="stack tight">
        <p>
          <strong>{by.name}</strong> asked for changes on {formatDayOf(at)}. It cannot go on until this is resolved.
        </p>
        <p class="quote" dir="auto">
          {note}
        </p>
        <div class="cluster">
          <ActionButton label="Open the thread" about={`of ${by.name}`} run={open} />
        </div>
      </div>
    </Notice>
  );
}
