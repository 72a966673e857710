import { useState } from 'preact/hooks';
import type { NamedPerson, Page, PolicyDetails, Review } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Failure } from '../../ui/feedback.tsx';
import { Field } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import { Dialog } from '../parts/action.tsx';
import { ListInput } from '../parts/chips.tsx';
import { typed } from '../parts/controls.tsx';
import { PersonPicker } from '../parts/person-picker.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { settingsChanges } from './use-draft-fields.ts';

interface Props {
  policyId: string;
  onClose(): void;
}

/** The fields that belong to the policy rather than to one version of it. */
export function ChangeSettings(props: Props) {
  const path = pathOfPolicy(props.policyId);
  const { data, error, reload } = useResource(path, () =>
    Promise.all([api<PolicyDetails>(`${path}/details`), api<Review>(`${path}/review`)]),
  );
  if (error) return <Failure error={error} retry={reload} />;
  return data ? <SettingsDialog {...props} details={data[0]} review={data[1]} /> : null;
}

function SettingsDialog({ policyId, onClose, details, review }: Props & { details: PolicyDetails; review: Review }) {
  const path = pathOfPolicy(policyId);
  const [owners, setOwners] = useState<NamedPerson[]>(details.owner ? [details.owner] : []);
  const [departments, setDepartments] = useState(details.targeting?.departments ?? []);
  const [tags, setTags] = useState(details.tags);
  const [months, setMonths] = useState(String(review.reviewEvery ?? ''));
  const [revision, setRevision] = useState(details.revision);
  const [mayOwn, mayTarget] = (['owner', 'targeting'] as const).map((field) => details.changeable.includes(field));
  const maySchedule = review.actions.includes('schedule');

  async function save() {
    const change = {
      revision,
      tags,
      ...(mayOwn && { owner: owners[0]?.id ?? null }),
      ...(mayTarget && { targeting: { ...details.targeting, departments } }),
    };
    // What is no number goes as one that is refused, not as "never".
    const reviewEvery = months.trim() ? Number(months) || 0 : null;
    try {
      // First, since a new owner may take the power to set it.
      if (reviewEvery !== review.reviewEvery) {
        change.revision = (await api<Review>(`${path}/review`, { reviewEvery, revision }, 'PATCH')).revision;
        setRevision(change.revision);
      }
      await api(`${path}/details`, change, 'PATCH');
    } finally {
      settingsChanges.value++;
    }
  }

  return (
    <Dialog
      title="The policy’s own fields"
      confirm="Save"
      done="The fields are saved."
      fields={['owner', 'tags', 'reviewEvery']}
      run={save}
      onClose={onClose}
    >
      {(error) => (
        <>
          <p class="soft">These change at once, without a new version. Published texts stay as they are.</p>
          {mayOwn ? (
            <PersonPicker name="owner" label="Owner" people={owners} onChange={setOwners} error={error} />
          ) : (
            <p class="soft small">Only the owner or an administrator can change the owner and the review cadence.</p>
          )}
          <ListInput
            name="departments"
            label="Departments"
            hint={
              mayTarget
                ? 'Only people in these are asked to sign. Leave it empty for all departments.'
                : 'This says who is asked to sign, so only an administrator can change it now.'
            }
            values={departments}
            onChange={setDepartments}
            disabled={!mayTarget}
            suggest={async () => (await api<Page<string>>(`${path}/traits/departments?limit=200`)).items}
          />
          {maySchedule && (
            <Field
              name="reviewEvery"
              label="Months between reviews"
              hint="Leave it empty for no regular review."
              inputMode="numeric"
              value={months}
              onInput={typed(setMonths)}
              error={error}
            />
          )}
          <ListInput name="tags" label="Tags" values={tags} onChange={setTags} error={error} />
        </>
      )}
    </Dialog>
  );
}
