import { useEffect, useRef } from 'preact/hooks';
import type { CustomField, FieldForm } from '../../server/api-types.ts';
import { Notice } from '../../ui/feedback.tsx';
import { errorAt, Field } from '../../ui/form.tsx';
import { Icon } from '../../ui/icon.tsx';
import type { ApiError } from '../../ui/request.ts';
import { ListInput } from '../parts/chips.tsx';
import { Check, Select, typed } from '../parts/controls.tsx';
import { Section } from '../parts/layout.tsx';
import { FIELD_KINDS } from './words.ts';

interface FieldRow {
  /** Follows the row when it moves. */
  id: number;
  field: FieldForm;
  /** As it was saved. */
  stored?: CustomField;
}

export const rowsFor = (fields: CustomField[]): FieldRow[] => fields.map((field, id) => ({ id, field, stored: field }));

interface Props {
  rows: FieldRow[];
  onChange(rows: FieldRow[]): void;
  error?: ApiError;
}

export function FieldRows({ rows, onChange, error }: Props) {
  const section = useRef<HTMLDivElement>(null);
  // A row that is moved or removed takes the focus with it.
  const toFocus = useRef('');
  useEffect(() => {
    if (toFocus.current) section.current?.querySelector<HTMLElement>(toFocus.current)?.focus();
    toFocus.current = '';
  });
  function change(next: FieldRow[], focus: string) {
    toFocus.current = focus;
    onChange(next);
  }
  function add() {
    const id = Math.max(-1, ...rows.map((row) => row.id)) + 1;
    change([...rows, { id, field: { label: '', type: 'text' } }], `[name="label-${id}"]`);
  }
  function move(row: FieldRow, step: number) {
    const to = rows.indexOf(row) + step;
    if (rows[to]) change(rows.filter((each) => each !== row).toSpliced(to, 0, row), `[name="move-${row.id}:${step}"]`);
  }
  const message = errorAt(error, 'fields');

  return (
    <div ref={section}>
      <Section title="Its own fields">
        <p class="soft small">
          Authors fill them in beside the text, in this order, and can place them in it. They also filter and group the
          library. Versions keep the values of a field that you remove.
        </p>
        {message && (
          <div tabIndex={-1} data-fault>
            <Notice tone="danger">{message}</Notice>
          </div>
        )}
        {rows.map((row, index) => {
          const name = row.field.label || `field ${index + 1}`;
          const others = rows.filter((each) => each !== row);
          return (
            <fieldset key={row.id} class="field-row stack">
              <legend class="unseen">Field {index + 1}</legend>
              <Definition {...row} onChange={(field) => onChange(rows.with(index, { ...row, field }))} />
              <div class="head">
                <Check
                  label="Required"
                  checked={row.field.isRequired ?? false}
                  onCheck={(isRequired) => onChange(rows.with(index, { ...row, field: { ...row.field, isRequired } }))}
                />
                <div class="cluster">
                  {(['up', 'down'] as const).map((way) => {
                    const step = way === 'up' ? -1 : 1;
                    return (
                      <button
                        key={way}
                        type="button"
                        class="button quiet"
                        name={`move-${row.id}:${step}`}
                        aria-label={`Move ${name} ${way}`}
                        aria-disabled={!rows[index + step]}
                        onClick={() => move(row, step)}
                      >
                        <Icon name={way} />
                      </button>
                    );
                  })}
                  <button type="button" class="button quiet" onClick={() => change(others, '[name="add"]')}>
                    Remove<span class="unseen"> {name}</span>
                  </button>
                </div>
              </div>
            </fieldset>
          );
        })}
        <div class="cluster">
          <button type="button" class="button" name="add" onClick={add}>
            Add a field
          </button>
        </div>
      </Section>
    </div>
  );
}

function Definition({ id, field, stored, onChange }: FieldRow & { onChange(field: FieldForm): void }) {
  return (
    <>
      <div class="pairs">
        <Field
          name={`label-${id}`}
          label="Label"
          maxLength={80}
          value={field.label}
          onInput={typed((label) => onChange({ ...field, label }))}
        />
        <Select
          name={`kind-${id}`}
          label="Kind"
          options={FIELD_KINDS}
          value={field.type}
          onChoose={(type) => onChange({ ...field, type })}
        />
        <Field
          name={`key-${id}`}
          label="Key in files"
          placeholder="Made from the label"
          maxLength={40}
          disabled={stored !== undefined}
          value={field.key ?? ''}
          onInput={typed((key) => onChange({ ...field, key }))}
        />
      </div>
      {(field.type === 'choice' || field.type === 'choices') && (
        <ListInput
          name={`options-${id}`}
          label="Choices"
          hint="Press Enter after each."
          values={field.options ?? []}
          onChange={(options) => onChange({ ...field, options })}
        />
      )}
      {stored && stored.type !== field.type && (
        <Notice tone="warning">With another kind, authors may have to fill this field in again.</Notice>
      )}
    </>
  );
}
