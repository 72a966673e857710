import { useState } from 'preact/hooks';
import type { ItemDetail } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Field, Form, Submit, textIn } from '../../ui/form.tsx';
import { useAction } from '../../ui/hooks.ts';
import { may } from '../console-frame.ts';
import { Check, Group } from '../parts/controls.tsx';
import { DefaultsFields, defaultsIn } from './defaults-fields.tsx';
import { type ItemProps, SkipOrReplace } from './item-actions.tsx';
import { pathOfItem } from './words.ts';

const AS_NEW = 'new';

export function DecisionForm({ batchId, item, onChange }: ItemProps<ItemDetail>) {
  const { id, revision, matches, proposal } = item;
  const targets = new Map(matches.flatMap(({ policy }) => (policy?.mayEdit ? [[policy.id, policy] as const] : [])));
  const mayCreate = may('create_policy');
  // With a policy that it may duplicate, nothing is chosen beforehand.
  const [choice, setChoice] = useState(targets.size === 0 && mayCreate ? AS_NEW : undefined);
  const action = useAction(async (fields: FormData) => {
    const details = { title: textIn(fields, 'title'), key: textIn(fields, 'key'), ...defaultsIn(fields) };
    await api(`${pathOfItem(batchId, id)}/import`, {
      revision,
      ...(choice === AS_NEW ? details : { policyId: choice }),
    });
    onChange();
  });
  const { error } = action;
  const option = (value: string, label: string, hint?: string) => (
    <Check
      key={value}
      type="radio"
      name="choice"
      {...{ value, label, hint }}
      checked={choice === value}
      onCheck={() => setChoice(value)}
    />
  );
  return (
    <Form action={action} fields={['title', 'key', 'category', 'audiences']}>
      {proposal && targets.size > 0 && (
        <Group name="choice" label="Import it as">
          {[...targets.values()].map(({ id, title, hasDraft }) =>
            option(
              id,
              `A new draft of “${title}”`,
              hasDraft
                ? 'It takes the place of the present draft, which stays in the history. Approvals of that one lapse.'
                : 'The published text stays in force until the draft is published.',
            ),
          )}
          {mayCreate && option(AS_NEW, 'A new policy of its own')}
        </Group>
      )}
      {proposal && targets.size === 0 && !mayCreate && (
        <p class="soft">
          It matches no policy that you may edit. If it revises one, make the change on that policy’s page. A new policy
          takes an administrator.
        </p>
      )}
      {proposal && choice === AS_NEW && (
        <>
          <div class="pairs">
            <Field
              name="title"
              label="Title"
              dir="auto"
              autocomplete="off"
              defaultValue={proposal.title}
              error={error}
            />
            <Field
              name="key"
              label="Key (cannot change later)"
              autocomplete="off"
              autocapitalize="none"
              spellcheck={false}
              defaultValue={proposal.key}
              error={error}
            />
          </div>
          <DefaultsFields {...proposal} error={error} />
        </>
      )}
      <div class="cluster">
        {proposal && choice && <Submit isBusy={action.isBusy}>Import</Submit>}
        <SkipOrReplace batchId={batchId} item={item} onChange={onChange} />
      </div>
    </Form>
  );
}
