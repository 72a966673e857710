import './document-types.css';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import type { TypeSettings } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { Field, Form, Submit } from '../../ui/form.tsx';
import { Back } from '../../ui/frame.tsx';
import { useAction, useResource } from '../../ui/hooks.ts';
import { ApiError } from '../../ui/request.ts';
import { ActionDialog } from '../parts/action.tsx';
import { Check, Group, toggled, typed } from '../parts/controls.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { listOf } from '../parts/words.ts';
import { FieldRows, rowsFor } from './field-rows.tsx';
import { PatternField } from './pattern-field.tsx';
import { TYPES_PAGE } from './words.ts';

const isSpeltLike = (name: string) => (other: string) =>
  name.trim().localeCompare(other, 'en', { sensitivity: 'base' }) === 0;

export function TypePage() {
  const { key } = useLocation().query;
  const settings = useResource<TypeSettings>('/document-types');
  return (
    <>
      <Back href={TYPES_PAGE}>Document types</Back>
      <Loaded resource={settings}>
        {(loaded) => {
          const type = loaded.types.find((each) => each.key === key);
          const refusal = loaded.actions.includes('manage')
            ? key && !type && 'There is no such document type.'
            : 'Only a system administrator can change document types.';
          return (
            <>
              <PageHead title={type?.name ?? 'New document type'} />
              {refusal ? <Notice>{refusal}</Notice> : <TypeForm key={key} type={type} settings={loaded} />}
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function TypeForm({ type, settings }: { type?: TypeSettings['types'][number]; settings: TypeSettings }) {
  const { route } = useLocation();
  const [name, setName] = useState(type?.name ?? '');
  const [abbreviation, setAbbreviation] = useState(type?.abbreviation ?? '');
  const [codePattern, setCodePattern] = useState(type?.codePattern ?? '');
  const [requiredFields, setRequired] = useState(type?.requiredFields ?? []);
  const [rows, setRows] = useState(() => rowsFor(type?.fields ?? []));

  const save = useAction(async () => {
    // Saved under a name that is taken, a new type would replace the old one's fields.
    if (!type && settings.types.some((each) => [each.name, each.key].some(isSpeltLike(name))))
      throw new ApiError(409, { detail: 'There is a type of that name already.', field: 'name' });
    const fields = rows.map(({ field }) => field);
    const form = { name, abbreviation, codePattern, requiredFields, fields };
    await api('/document-types', { ...form, key: type?.key, revision: type?.revision ?? 0 });
    toast('The type is saved.');
    route(TYPES_PAGE);
  });
  const remove = (key: string) =>
    api(`/document-types/${encodeURIComponent(key)}`, undefined, 'DELETE').then(() => route(TYPES_PAGE));
  const { error } = save;

  return (
    <div class="stack type-form">
      <Form action={save} fields={['name', 'abbreviation', 'codePattern', 'fields']}>
        <Section title="Name and code">
          <div class="pairs">
            <Field name="name" label="Name" maxLength={40} value={name} onInput={typed(setName)} error={error} />
            <Field
              name="abbreviation"
              label="Code"
              placeholder={type?.abbreviation ?? 'Made from the name'}
              maxLength={10}
              value={abbreviation}
              onInput={typed(setAbbreviation)}
              error={error}
            />
          </div>
          <PatternField
            value={codePattern}
            onChange={setCodePattern}
            type={{ name: type?.key ?? name, abbreviation }}
            fallback={settings.codePattern}
            error={error}
          />
        </Section>
        <Section title="Fields that every type has">
          <p class="soft small">
            Ackord fills in the {listOf(settings.systemFields.map(({ label }) => label.toLowerCase()))}. Authors fill in
            the others.
          </p>
          <Group name="requiredFields" label="Required before a draft is submitted">
            <div class="cluster">
              {settings.standardFields.map(({ key, label }) => (
                <Check
                  key={key}
                  label={label}
                  checked={requiredFields.includes(key)}
                  onCheck={(isIn) => setRequired(toggled(requiredFields, key, isIn))}
                />
              ))}
            </div>
          </Group>
        </Section>
        <FieldRows rows={rows} onChange={setRows} error={error} />
        <div class="cluster">
          <Submit isBusy={save.isBusy}>Save the type</Submit>
          <a class="button" href={TYPES_PAGE}>
            Cancel
          </a>
        </div>
      </Form>
      {type && !type.isBuiltIn && type.policies === 0 && (
        <div class="cluster">
          <ActionDialog
            label="Remove this type"
            look="quiet"
            title={`Remove ${type.name}?`}
            confirm="Remove it"
            isDestructive
            done="The type is removed."
            run={() => remove(type.key)}
          >
            {() => <p>No document has this type. Its fields and its pattern go with it.</p>}
          </ActionDialog>
        </div>
      )}
    </div>
  );
}
