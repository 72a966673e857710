import './library.css';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { InheritedPolicy, NamedPerson, PolicyOverview, TemplateList } from '../../server/api-types.ts';
import { allPages, api } from '../../ui/api.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Field, Form, Submit, textIn } from '../../ui/form.tsx';
import { Back } from '../../ui/frame.tsx';
import { useAction, useResource } from '../../ui/hooks.ts';
import { frame, may } from '../console-frame.ts';
import { Select } from '../parts/controls.tsx';
import { PageHead } from '../parts/layout.tsx';
import { OrganizationSelect } from '../parts/organization-select.tsx';
import { PersonPicker } from '../parts/person-picker.tsx';
import { KINDS, languageOptions } from '../parts/words.ts';
import { TemplateChoice, useTemplateChoice } from '../templates/template-choice.tsx';
import { ClassificationField, TypeFields } from './filing-fields.tsx';

export function NewPolicy() {
  const templates = useResource<TemplateList>('/templates');
  return (
    <>
      <Back href="/admin/policies">Policies</Back>
      <PageHead title="New policy" about="It starts as a draft, which readers cannot see." />
      {may('create_policy') ? (
        <Loaded resource={templates}>{(list) => <StartForm templates={list} />}</Loaded>
      ) : (
        <Notice>Only an administrator can create a policy.</Notice>
      )}
    </>
  );
}

function StartForm({ templates }: { templates: TemplateList }) {
  const { route } = useLocation();
  const [type, setType] = useState('policy');
  const [language, setLanguage] = useState('en');
  const choice = useTemplateChoice(templates, type, language);
  const [kind, setKind] = useState<PolicyOverview['kind']>();
  const [classification, setClassification] = useState<PolicyOverview['classification']>('internal');
  const [owners, setOwners] = useState<NamedPerson[]>([]);
  const [organization, setOrganization] = useState(frame.value.organizations[0]?.code ?? '');
  const [replaced, setReplaced] = useState('');
  const { data: overridable = [] } = useResource(organization, () =>
    allPages<InheritedPolicy>(`/inherited-policies?organization=${encodeURIComponent(organization)}`),
  );
  const action = useAction(async (fields: FormData) => {
    const names = ['title', 'key', 'organization', 'category', 'kind', 'language'];
    const given = Object.fromEntries(names.map((name) => [name, textIn(fields, name)]));
    const { id } = await api<PolicyOverview>('/policies', {
      ...given,
      ...(replaced && { key: replaced }),
      type,
      template: choice.chosen?.id ?? null,
      classification,
      owner: owners[0]?.id,
    });
    route(`/admin/policies/${id}/edit`, true);
  });
  const { error } = action;
  return (
    <div class="card new-policy">
      <Form action={action} fields={['title', 'type', 'template', 'category', ...(replaced ? [] : ['key'])]}>
        <Field name="title" label="Title" dir="auto" autocomplete="off" error={error} />
        <div class="pairs">
          <Select name="category" label="Category" options={frame.value.categories} value="General" error={error} />
          <TypeFields value={type} onChange={setType} error={error} />
        </div>
        <p class="soft small">Its protocol code is made from these now, and stays the same if they change.</p>
        <TemplateChoice {...choice} error={error} />
        <div class="pairs">
          <Select
            name="kind"
            label="Readers are asked to"
            options={KINDS}
            value={kind ?? choice.chosen?.kind ?? 'acknowledgement'}
            onChoose={setKind}
          />
          <Select<string>
            name="language"
            label="Written in"
            options={languageOptions()}
            value={language}
            onChoose={setLanguage}
          />
        </div>
        <PersonPicker
          name="owner"
          label="Owner"
          hint="The owner edits it, publishes it once it is approved, and keeps it up to date. You can choose one later."
          people={owners}
          onChange={setOwners}
        />
        <ClassificationField value={classification} onChange={setClassification} />
        <h2>What cannot change later</h2>
        <div class="pairs">
          <OrganizationSelect
            value={organization}
            onChoose={(code) => {
              setOrganization(code);
              setReplaced('');
            }}
          />
          {overridable.length > 0 && (
            <Select<string>
              name="replaces"
              label="In the place of"
              hint="Your people then get this policy instead."
              options={{
                '': 'No other policy',
                ...Object.fromEntries(
                  overridable.map(({ key, title, organizationName }) => [key, `${title} (${organizationName})`]),
                ),
              }}
              value={replaced}
              onChoose={setReplaced}
            />
          )}
        </div>
        {!replaced && (
          <Field
            name="key"
            label="Key"
            hint="Optional. What files and other systems call it. Left empty, it is made from the name above."
            autocomplete="off"
            autocapitalize="none"
            spellcheck={false}
            error={error}
          />
        )}
        <div class="cluster">
          <Submit isBusy={action.isBusy}>Create the policy</Submit>
        </div>
      </Form>
    </div>
  );
}
