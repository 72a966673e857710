import './editor.css';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { DraftForm, SavedDraft, Workflow } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Field, Form, Submit } from '../../ui/form.tsx';
import { Back } from '../../ui/frame.tsx';
import { useAction, useResource } from '../../ui/hooks.ts';
import { frame } from '../console-frame.ts';
import { Check, Group, Select, TextArea, typed } from '../parts/controls.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { findUnsaved, keepUnsaved } from '../parts/unsaved.ts';
import { Comparison } from '../policy/amendment.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import type { FormProps } from './form-props.ts';
import { Panels } from './panels.tsx';
import { SigningFields } from './signing-fields.tsx';
import { TextFields } from './text-fields.tsx';
import { Translations } from './translations.tsx';

const FIELDS = ['title', 'description', 'markdown', 'category', 'size', 'change_summary', 'reason', 'ticket'];

export function Editor({ id }: { id: string }) {
  const resource = useResource(`${id} draft`, async () => {
    const [{ form }, workflow] = await Promise.all([
      api<{ form: DraftForm }>(`${pathOfPolicy(id)}/draft`),
      api<Workflow>(`${pathOfPolicy(id)}/workflow`),
    ]);
    return { stored: form, workflow };
  });
  return (
    <>
      <Back href={`/admin${pathOfPolicy(id)}`}>The policy</Back>
      <Loaded resource={resource}>{(loaded) => <DraftEditor key={id} policyId={id} {...loaded} />}</Loaded>
    </>
  );
}

function DraftEditor({ policyId, stored, workflow }: { policyId: string; stored: DraftForm; workflow: Workflow }) {
  const { route: goTo } = useLocation();
  const [restored] = useState(() => findUnsaved<DraftForm>(policyId));
  const [form, setForm] = useState(restored ?? stored);
  const change: FormProps['change'] = (make) =>
    setForm((before) => {
      const after = { ...before, ...make(before) };
      keepUnsaved(policyId, after);
      return after;
    });
  function leave() {
    keepUnsaved(policyId, null);
    goTo(`/admin${pathOfPolicy(policyId)}`);
  }
  const save = useAction(async (fields: FormData) => {
    const basedOn = fields.get('over') ?? form.basedOn;
    const { isNew } = await api<SavedDraft>(`${pathOfPolicy(policyId)}/draft`, { ...form, basedOn }, 'PUT');
    toast(isNew ? 'The draft is saved.' : 'Nothing had changed.');
    leave();
  });
  const props = { policyId, form, change, error: save.error };
  const theirs = save.error?.problem.latestVersionId;
  const { version, lastPublished } = workflow;

  return (
    <>
      <PageHead
        title={`${lastPublished ? 'Amend' : 'Edit'} ${stored.original.title}`}
        about={
          lastPublished
            ? `Readers keep seeing what is published until your changes to version ${lastPublished.label} are approved and published.`
            : undefined
        }
      />
      {restored && <Notice>Your unsaved changes are back. Cancel drops them.</Notice>}
      {(version?.status === 'in_review' || version?.status === 'approved') && (
        <Notice tone="warning">Saving a change voids the approvals given so far, and makes this a draft again.</Notice>
      )}
      <Form action={save} fields={FIELDS}>
        {theirs && (
          <Section title="What they changed">
            <Comparison policyId={policyId} versionId={theirs} earlierId={form.basedOn} />
            <p>
              Your text is still below. Bring over what you want of theirs, then save over it. Theirs stays in the
              history.
            </p>
          </Section>
        )}
        <div class="card stack">
          <TextFields
            policyId={policyId}
            text={form.original}
            error={save.error}
            onChange={(make) => change(({ original }) => ({ original: { ...original, ...make(original) } }))}
          />
          <div class="pairs">
            <Select
              name="category"
              label="Category"
              options={frame.value.categories}
              value={form.category}
              onChoose={(category) => change(() => ({ category }))}
              error={save.error}
            />
          </div>
        </div>
        <SigningFields {...props} />
        <Translations {...props} isAmendment={lastPublished !== null} />
        {lastPublished && <AmendmentFields {...props} />}
        <div class="cluster save-bar">
          {theirs ? (
            <button type="submit" class="button destructive" name="over" value={theirs}>
              Save over their draft
            </button>
          ) : (
            <Submit isBusy={save.isBusy}>Save the draft</Submit>
          )}
          <button type="button" class="button" onClick={leave}>
            Cancel
          </button>
        </div>
      </Form>
      <Panels
        {...props}
        editor={null}
        language={form.original.language}
        isFrozen={false}
        markdownOf={() => form.original.markdown}
      />
    </>
  );
}

function AmendmentFields({ form, change, error }: FormProps) {
  const sizes = [
    { size: 'material', label: 'Material', hint: 'What is asked of people changes. Everyone signs again.' },
    { size: 'editorial', label: 'Editorial', hint: 'A correction or rewording. Signatures and due dates stand.' },
  ] as const;
  return (
    <Section title="About this amendment">
      <Group name="size" label="How much does it change?" error={error}>
        {sizes.map(({ size, ...words }) => (
          <Check
            key={size}
            type="radio"
            name="size"
            {...words}
            checked={form.size === size}
            onCheck={() => change(() => ({ size }))}
          />
        ))}
      </Group>
      <TextArea
        name="change_summary"
        label="Summary of the change"
        hint="Readers see this."
        rows={2}
        value={form.original.changeSummary}
        onInput={typed((changeSummary) => change(({ original }) => ({ original: { ...original, changeSummary } })))}
        error={error}
      />
      <TextArea
        name="reason"
        label="Reason"
        hint="For approvers and the history. Readers do not see it."
        rows={2}
        value={form.reason}
        onInput={typed((reason) => change(() => ({ reason })))}
        error={error}
      />
      <Field
        name="ticket"
        label="Link to a ticket"
        hint="Optional."
        type="url"
        value={form.ticketUrl}
        onInput={typed((ticketUrl) => change(() => ({ ticketUrl })))}
        error={error}
      />
    </Section>
  );
}
