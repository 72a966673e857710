import { useState } from 'preact/hooks';
import type { FieldValue } from '../../server/api-types.ts';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import type { PanelProps } from '../editor/panel-props.ts';
import { Section } from '../parts/layout.tsx';
import { ChangeSettings } from './change-settings.tsx';
import { FieldFacts } from './field-facts.tsx';
import { FieldInput, hasInput } from './field-input.tsx';
import { useDraftFields } from './use-draft-fields.ts';

export function FieldsPanel({ policyId, form, change, isFrozen }: PanelProps) {
  const resource = useDraftFields(policyId, form, form.original.language);
  const [isChanging, setChanging] = useState(false);
  const setValue = (key: string, value: FieldValue | undefined) =>
    change(({ fields: { [key]: _, ...others } = {} }) => ({
      fields: value === undefined ? others : { ...others, [key]: value },
    }));

  return (
    <Section title="Fields">
      <Loaded resource={resource}>
        {({ fields, strays }) => (
          <>
            <FieldFacts fields={fields.filter((field) => isFrozen || !hasInput(field))} isDraft />
            {!isFrozen && (
              <>
                <div class="cluster">
                  <button type="button" class="button" aria-haspopup="dialog" onClick={() => setChanging(true)}>
                    Change owner, tags…
                  </button>
                </div>
                {fields.filter(hasInput).map((field) => (
                  <FieldInput
                    key={field.key}
                    field={field}
                    value={field.isCustom ? form.fields?.[field.key] : (form.effectiveDate ?? undefined)}
                    onChange={(value) =>
                      field.isCustom
                        ? setValue(field.key, value)
                        : change(() => ({ effectiveDate: value ? String(value) : null }))
                    }
                  />
                ))}
                {strays.map(({ key, inText, problem }) => (
                  <Notice key={key} tone={problem ? 'danger' : undefined}>
                    {problem ?? `This type has no field “${key}” now. Its value is kept: ${inText}.`}{' '}
                    <button type="button" class="button quiet" onClick={() => setValue(key, undefined)}>
                      Remove<span class="unseen"> the value of {key}</span>
                    </button>
                  </Notice>
                ))}
              </>
            )}
          </>
        )}
      </Loaded>
      {isChanging && <ChangeSettings policyId={policyId} onClose={() => setChanging(false)} />}
    </Section>
  );
}
