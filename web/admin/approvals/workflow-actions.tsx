import type { Posted, WorkflowAction } from '../../server/api-types.ts';
import { Field, textIn } from '../../ui/form.tsx';
import { ActionButton, ActionDialog } from '../parts/action.tsx';
import { TextArea } from '../parts/controls.tsx';
import { toast } from '../parts/toast.tsx';
import { takeStep, type WorkflowProps } from './workflow-props.ts';

const VERDICTS = [
  {
    verdict: 'approved',
    label: 'Approve',
    hint: 'Optional. Your approval holds for this exact text: any edit voids it.',
    done: 'You approved it.',
  },
  {
    verdict: 'changes_requested',
    label: 'Request changes',
    hint: 'Say what should change. It cannot go on until this is resolved.',
    done: 'Its authors will be told.',
  },
  {
    verdict: 'rejected',
    label: 'Reject',
    hint: 'Say why. This version ends here, and stays in the history.',
    done: 'You rejected it.',
  },
];

export function WorkflowActions(props: WorkflowProps) {
  const { policy, version, workflow } = props;
  const can = (action: WorkflowAction) => workflow.actions.includes(action);
  const lookOf = (action: WorkflowAction) => (workflow.next === action ? 'primary' : 'plain');
  const step = workflow.steps.findIndex(({ state }) => state === 'current');
  const page = `/admin/policies/${policy.id}`;
  async function decide(verdict: string, note: string, done: string) {
    const { warnings } = await takeStep<Pick<Posted, 'warnings'>>(props, '/decisions', { verdict, step, note });
    toast([done, ...warnings].join(' '));
  }
  return (
    <div class="cluster">
      {workflow.next === 'edit' && (
        <a class="button primary" href={`${page}/edit`}>
          {version.status === 'draft' && !version.base ? 'Write it' : 'Open the editor'}
        </a>
      )}
      {can('submit') && (
        <ActionButton
          label="Send for approval"
          look={lookOf('submit')}
          done="Its approvers will be asked."
          run={() => takeStep(props, '/submission', {})}
        />
      )}
      {can('decide') &&
        VERDICTS.map(({ verdict, label, hint, done }) => (
          <ActionDialog
            key={verdict}
            label={label}
            look={verdict === 'approved' ? lookOf('decide') : 'plain'}
            title={`${label}: ${version.title}`}
            confirm={label}
            isDestructive={verdict === 'rejected'}
            fields={['note']}
            run={(fields) => decide(verdict, textIn(fields, 'note'), done)}
          >
            {(error) => <TextArea name="note" label="Note" hint={hint} error={error} />}
          </ActionDialog>
        ))}
      {can('preview') && (
        <a class={`button ${can('publish') ? 'primary' : 'quiet'}`} href={`${page}/publish`}>
          {can('publish') ? 'Preview and publish' : can('bypass') ? 'Preview or publish now' : 'Preview who is asked'}
        </a>
      )}
      {can('record_approval') && <ApprovalElsewhere {...props} />}
      {can('recall') && (
        <ActionDialog
          label="Take back"
          look="quiet"
          title="Take it back to a draft?"
          confirm="Take back"
          done="It is a draft again."
          run={() => takeStep(props, '/submission')}
        >
          {() => <p>The approvals given so far will be void.</p>}
        </ActionDialog>
      )}
      {can('discard') && (
        <ActionDialog
          label="Discard"
          look="quiet"
          title="Discard this amendment?"
          confirm="Discard"
          isDestructive
          done="The amendment is discarded."
          run={() => takeStep(props, '')}
        >
          {() => <p>It stays in the history. The next edit starts from the published text.</p>}
        </ActionDialog>
      )}
    </div>
  );
}

function ApprovalElsewhere(props: WorkflowProps) {
  const record = (fields: FormData) =>
    takeStep(props, '/approval', {
      by: [textIn(fields, 'by')],
      date: textIn(fields, 'date') || undefined,
      url: textIn(fields, 'url'),
      note: textIn(fields, 'note'),
    });
  return (
    <ActionDialog
      label="Approved elsewhere"
      look="quiet"
      title="Record an approval given elsewhere"
      confirm="Record it"
      done="The approval is recorded."
      fields={['by', 'date', 'url']}
      run={record}
    >
      {(error) => (
        <>
          <p class="soft">
            It takes the place of the approval route for this exact text. The history will show that you recorded it.
          </p>
          <Field
            name="by"
            label="Who approved it?"
            hint="Such as a board, or a pull request’s reviewers."
            error={error}
          />
          <Field name="date" label="When?" hint="Today, if left empty." type="date" error={error} />
          <Field name="url" label="Link to the minutes or pull request" hint="Optional." type="url" error={error} />
          <TextArea name="note" label="Note" hint="Optional." rows={2} />
        </>
      )}
    </ActionDialog>
  );
}
