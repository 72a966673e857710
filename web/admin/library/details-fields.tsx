import type { DetailField, ListedPolicy, PolicyList } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Field } from '../../ui/form.tsx';
import { useTypeName } from '../document-types/use-type-name.ts';
import { ListInput } from '../parts/chips.tsx';
import { Group, Select, typed } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { PersonPicker } from '../parts/person-picker.tsx';
import { Picker } from '../parts/picker.tsx';
import { listOf } from '../parts/words.ts';
import type { Chosen, DetailsForm, DetailsProps } from './details-props.ts';
import { ClassificationField, TypeFields } from './filing-fields.tsx';
import { capitalized } from './words.ts';

/** In the place of a field that the viewer may not change. */
function Fixed({ label, values }: { label: string; values: string[] }) {
  return (
    <dl class="fixed-field">
      <dt>{label}</dt>
      <dd dir="auto">{listOf(values) || 'None'}</dd>
    </dl>
  );
}

const POSTS = [
  { field: 'owner', name: 'owner', label: 'Owner', hint: 'Choose someone else to transfer it. They will be told.' },
  { field: 'backupOwner', name: 'backup_owner', label: 'Backup owner', hint: 'Can do all that the owner can.' },
  { field: 'contributors', name: 'contributors', label: 'Contributors', hint: 'Can edit it.' },
  {
    field: 'stakeholders',
    name: 'stakeholders',
    label: 'Stakeholders',
    hint: 'Are told of publication, review and retirement.',
  },
] as const satisfies { field: DetailField; name: string; label: string; hint: string }[];

export function Keepers({ form, may, onChange, error }: DetailsProps) {
  const peopleIn = (field: (typeof POSTS)[number]['field']): Chosen[] => [form[field] ?? []].flat();
  const gone = POSTS.flatMap(({ field }) => peopleIn(field)).filter(({ standing }) => standing === 'inactive');
  return (
    <Section title="Who looks after it">
      {gone.length > 0 && (
        <Notice tone="warning">No longer active: {listOf([...new Set(gone.map(({ name }) => name))])}.</Notice>
      )}
      {form.owner?.standing === 'unlisted' && (
        <Notice>“{form.owner.name}” is not a person on the roster, so nobody is told anything as its owner.</Notice>
      )}
      {POSTS.map(({ field, ...labelling }) => {
        const many = Array.isArray(form[field]);
        const people = peopleIn(field);
        if (!may(field)) return <Fixed key={field} label={labelling.label} values={people.map(({ name }) => name)} />;
        return (
          <PersonPicker
            key={field}
            {...{ ...labelling, many, people, error }}
            onChange={(chosen) => onChange({ [field]: many ? chosen : (chosen[0] ?? null) })}
          />
        );
      })}
    </Section>
  );
}

const suggestTags = async () => (await api<PolicyList>('/policies?limit=1')).facets.tags.map(({ value }) => value);

export function Filing(props: DetailsProps) {
  const { form, may, onChange, error } = props;
  const typeName = useTypeName(form.type);
  return (
    <Section title="How it is filed">
      {may('type') ? (
        <TypeFields value={form.type} onChange={(type) => onChange({ type })} error={error} />
      ) : (
        <Fixed label="Type" values={[typeName]} />
      )}
      {may('tags') ? (
        <ListInput
          name="tags"
          label="Tags"
          hint="Press Enter after each."
          values={form.tags}
          suggest={suggestTags}
          onChange={(tags) => onChange({ tags })}
          error={error}
        />
      ) : (
        <Fixed label="Tags" values={form.tags} />
      )}
      <ParentField {...props} />
      {may('classification') ? (
        <ClassificationField value={form.classification} onChange={(classification) => onChange({ classification })} />
      ) : (
        <Fixed label="Classification" values={[capitalized(form.classification)]} />
      )}
    </Section>
  );
}

function ParentField({ policy, form: { parent, hasHiddenParent }, may, onChange, error }: DetailsProps) {
  const hidden = hasHiddenParent ? [{ id: '', name: 'One that you may not see' }] : [];
  const chosen = parent ? [{ id: parent.id, name: parent.title }] : hidden;
  if (!may('parentId')) return <Fixed label="Parent document" values={chosen.map(({ name }) => name)} />;
  return (
    <Picker<ListedPolicy>
      name="parent"
      label="Parent document"
      hint="Its page will list this one."
      source="/policies"
      offer={({ id, title, typeName, organizationName }) =>
        id === policy.id ? null : { id, name: title, detail: `${typeName}, ${organizationName}` }
      }
      noneFound="No other document matches."
      chosen={chosen}
      onChange={([only]) =>
        onChange({ parent: only ? { id: only.id, title: only.name } : null, hasHiddenParent: false })
      }
      error={error}
    />
  );
}

export function SchoolField({ form: { school, schools }, may, onChange, error }: DetailsProps) {
  if (schools.length === 0) return null;
  if (!may('school')) return <Fixed label="School" values={schools.map(({ name }) => name)} />;
  return (
    <Select<string>
      name="school"
      label="School"
      hint="Once a school is saved, it can never be changed or removed."
      options={Object.fromEntries([['', 'Every school'], ...schools.map(({ code, name }) => [code, name])])}
      value={school ?? ''}
      onChoose={(code) => onChange({ school: code || null })}
      error={error}
    />
  );
}

export function References({ form: { citations }, may, onChange, error }: DetailsProps) {
  const edit = (index: number, change: Partial<DetailsForm['citations'][number]>) =>
    onChange({ citations: citations.map((each, at) => (at === index ? { ...each, ...change } : each)) });
  if (!may('citations')) {
    return (
      <Section title="References">{citations.length > 0 ? <Citations citations={citations} /> : <p>None</p>}</Section>
    );
  }
  return (
    <Section title="References">
      <Group name="references" label="Laws, standards and pages that it rests on" error={error}>
        <div class="stack">
          {citations.map(({ label, url }, index) => (
            <div key={index} class="reference">
              <div class="pairs">
                <Field
                  name="label"
                  label={`Reference ${index + 1}`}
                  dir="auto"
                  value={label}
                  onInput={typed((text) => edit(index, { label: text }))}
                />
                <Field
                  name="url"
                  label="Link, if any"
                  type="url"
                  value={url ?? ''}
                  onInput={typed((text) => edit(index, { url: text || null }))}
                />
              </div>
              <button
                type="button"
                class="button quiet"
                onClick={() => onChange({ citations: citations.filter((_, at) => at !== index) })}
              >
                Remove<span class="unseen"> reference {index + 1}</span>
              </button>
            </div>
          ))}
          <div class="cluster">
            <button
              type="button"
              class="button"
              onClick={() => onChange({ citations: [...citations, { label: '', url: null }] })}
            >
              Add a reference
            </button>
          </div>
        </div>
      </Group>
    </Section>
  );
}

export function Citations({ citations }: Pick<DetailsForm, 'citations'>) {
  return (
    <ul class="lines">
      {citations.map(({ label, url }, index) => (
        <li key={index}>
          {url ? (
            <a href={url} target="_blank" rel="noreferrer" dir="auto">
              {label}
            </a>
          ) : (
            <bdi>{label}</bdi>
          )}
        </li>
      ))}
    </ul>
  );
}
