import type { CategoryCode, TypeSettings } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Loaded } from '../../ui/feedback.tsx';
import { Field, textIn } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import { ApiError } from '../../ui/request.ts';
import { loadFrame, may } from '../console-frame.ts';
import { ActionDialog } from '../parts/action.tsx';
import { SettingsHead } from './settings-head.tsx';

export function Categories() {
  const settings = useResource<TypeSettings>('/document-types');
  async function add(fields: FormData) {
    const { added } = await api<{ added: boolean }>('/categories', { name: textIn(fields, 'name') });
    if (!added) throw new ApiError(409, { detail: 'That is already a category.', field: 'name' });
    await loadFrame();
    settings.reload();
  }
  return (
    <>
      <SettingsHead
        title="Categories"
        about="Every policy has one, and its code is the HR in HR-POL-0042. Only a system administrator adds to the list."
      >
        {may('manage_installation') && (
          <ActionDialog
            label="Add a category"
            look="primary"
            title="Add a category"
            confirm="Add it"
            done="The category is added."
            fields={['name']}
            run={add}
          >
            {(error) => (
              <Field
                name="name"
                label="Name"
                hint="Readers see it as you write it. It cannot be renamed or removed, since published policies keep it."
                maxLength={80}
                error={error}
              />
            )}
          </ActionDialog>
        )}
      </SettingsHead>
      <Loaded resource={settings}>
        {({ categories, actions }) => (
          <div class="card">
            <ul class="category-list">
              {categories
                .toSorted((a, b) => a.category.localeCompare(b.category))
                .map((each) => (
                  <li key={each.category}>
                    <bdi>{each.category}</bdi>
                    <bdi class="protocol-code small">{each.code}</bdi>
                    {actions.includes('manage') && <ChangeCode {...each} onChanged={settings.reload} />}
                  </li>
                ))}
            </ul>
          </div>
        )}
      </Loaded>
    </>
  );
}

function ChangeCode({ category, code, onChanged }: CategoryCode & { onChanged(): void }) {
  const save = (fields: FormData) =>
    api('/document-types/category-code', { category, code: textIn(fields, 'code') }, 'PUT').then(onChanged);
  return (
    <ActionDialog
      label="Change"
      about={`the code of ${category}`}
      look="quiet"
      title={`The code of ${category}`}
      confirm="Save it"
      done="The code is saved."
      fields={['code']}
      run={save}
    >
      {(error) => (
        <Field
          name="code"
          label="Code"
          hint="Up to 10 letters and digits. Documents that have a protocol code keep it."
          defaultValue={code}
          maxLength={10}
          error={error}
        />
      )}
    </ActionDialog>
  );
}
