import { useState } from 'preact/hooks';
import type { PolicyOverview, TypeSettings } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { Check, Group, Select, typed } from '../parts/controls.tsx';
import { CLASSIFICATIONS, capitalized } from './words.ts';

interface Props<Value> {
  value: Value;
  onChange(value: Value): void;
  disabled?: boolean;
  error?: ApiError;
}

export function TypeFields({ value, onChange, disabled, error }: Props<string>) {
  const types = useResource<TypeSettings>('/document-types').data?.types ?? [{ key: value, name: capitalized(value) }];
  const options = { ...Object.fromEntries(types.map(({ key, name }) => [key, name])), '': 'Another type…' };
  const [wantsAnother, setWantsAnother] = useState(false);
  const isCustom = wantsAnother || !types.some(({ key }) => key === value);
  function choose(type: string) {
    setWantsAnother(type === '');
    onChange(type);
  }
  return (
    <>
      <Select<string>
        name="usual_type"
        label="Type"
        options={options}
        disabled={disabled}
        value={isCustom ? '' : value}
        onChoose={choose}
      />
      {isCustom && (
        <Field name="type" label="Name of the type" {...{ value, disabled, error }} onInput={typed(onChange)} />
      )}
    </>
  );
}

type Classification = PolicyOverview['classification'];

export function ClassificationField({ value, onChange, disabled, error }: Props<Classification>) {
  return (
    <Group name="classification" label="Classification" error={error}>
      {(Object.keys(CLASSIFICATIONS) as Classification[]).map((each) => (
        <Check
          key={each}
          type="radio"
          name="classification"
          {...CLASSIFICATIONS[each]}
          disabled={disabled}
          checked={each === value}
          onCheck={() => onChange(each)}
        />
      ))}
    </Group>
  );
}
