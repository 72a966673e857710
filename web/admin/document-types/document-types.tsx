import './document-types.css';
import { useState } from 'preact/hooks';
import type { TypeSettings } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { textIn } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { may } from '../console-frame.ts';
import { ActionDialog } from '../parts/action.tsx';
import { Section } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { SettingsHead } from '../settings/settings-head.tsx';
import { TEMPLATES_PAGE } from '../templates/paths.ts';
import { PatternField } from './pattern-field.tsx';
import { pageOfType } from './words.ts';

export function DocumentTypes() {
  const settings = useResource<TypeSettings>('/document-types');
  return (
    <>
      <SettingsHead title="Document types" about="The fields that each type has, and how protocol codes are made.">
        <a class="button" href={TEMPLATES_PAGE}>
          Templates
        </a>
        {may('manage_installation') && (
          <a class="button primary" href={pageOfType()}>
            Add a type
          </a>
        )}
      </SettingsHead>
      <Loaded resource={settings}>
        {(loaded) => (
          <div class="columns">
            <ul class="rows">
              {loaded.types.map((type) => (
                <TypeRow key={type.key} type={type} settings={loaded} />
              ))}
            </ul>
            <Codes settings={loaded} onChanged={settings.reload} />
          </div>
        )}
      </Loaded>
    </>
  );
}

function TypeRow({ type, settings }: { type: TypeSettings['types'][number]; settings: TypeSettings }) {
  const required = settings.standardFields.filter(({ key }) => type.requiredFields.includes(key));
  const fields = [...required.map((field) => ({ ...field, isRequired: true })), ...type.fields];
  const count = plural(type.policies, 'document');
  return (
    <li class="type-row">
      <div class="stack tight">
        <h2>
          <bdi>{type.name}</bdi> <bdi class="badge plain">{type.abbreviation}</bdi>
        </h2>
        <p class="small">
          {fields.map(({ label, isRequired }) => (isRequired ? `${label} (required)` : label)).join(' · ') ||
            'Only the fields that every type has'}
        </p>
        <p class="soft small">
          {type.policies > 0 ? (
            <a href={`/admin/policies?${new URLSearchParams({ type: type.key })}`}>{count}</a>
          ) : (
            count
          )}
          {type.codePattern && (
            <>
              {' · '}
              <code>{type.codePattern}</code>
            </>
          )}
        </p>
      </div>
      {settings.actions.includes('manage') && (
        <a class="button" href={pageOfType(type.key)}>
          Edit<span class="unseen"> {type.name}</span>
        </a>
      )}
    </li>
  );
}

function Codes({ settings: { codePattern, actions }, onChanged }: { settings: TypeSettings; onChanged(): void }) {
  const mayManage = actions.includes('manage');
  const save = (fields: FormData) =>
    api('/document-types/code-pattern', { codePattern: textIn(fields, 'codePattern') }, 'PUT').then(onChanged);
  return (
    <div class="stack">
      <Section title="Protocol codes">
        <p class="small">Each document gets one when it is created. A type without a pattern of its own uses:</p>
        <p class="copyable">{codePattern}</p>
        <div class="cluster">
          {mayManage && (
            <ActionDialog
              label="Change the default"
              title="The default pattern"
              confirm="Save it"
              done="The pattern is saved."
              fields={['codePattern']}
              run={save}
            >
              {(error) => <DefaultPattern stored={codePattern} error={error} />}
            </ActionDialog>
          )}
          <a class="small" href="/admin/settings/categories">
            Category codes
          </a>
        </div>
      </Section>
      {mayManage && (
        <Section title="Many at once">
          <p class="small">
            The <a href="/admin/settings/workbook">setup workbook</a> loads types, fields and patterns from a
            spreadsheet.
          </p>
        </Section>
      )}
    </div>
  );
}

function DefaultPattern({ stored, error }: { stored: string; error?: ApiError }) {
  const [pattern, setPattern] = useState(stored);
  return <PatternField value={pattern} onChange={setPattern} error={error} />;
}
