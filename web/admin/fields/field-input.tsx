import { useState } from 'preact/hooks';
import type { DraftFields, FieldValue, NamedPerson } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import { ApiError } from '../../ui/request.ts';
import { Check, Group, type Labelling, Select, toggled, typed } from '../parts/controls.tsx';
import { PersonPicker } from '../parts/person-picker.tsx';

interface Props {
  field: DraftFields['fields'][number];
  value: FieldValue | undefined;
  /** Undefined is no value. */
  onChange(value: FieldValue | undefined): void;
}

type InputProps = Props & { labelling: Labelling };

/** The others are the system's, or the policy's own settings. */
export const hasInput = ({ key, isCustom }: Props['field']) => isCustom || key === 'effective_date';

const idOf = (key: string) => `field-input-${key}`;

export const focusField = (key: string) =>
  document.getElementById(idOf(key))?.querySelector<HTMLElement>('input, select, button')?.focus();

export function FieldInput(props: Props) {
  return (
    <div id={idOf(props.field.key)}>
      <InputOfType {...props} />
    </div>
  );
}

function InputOfType(props: Props) {
  const { field, value, onChange } = props;
  const name = `fields.${field.key}`;
  const labelling = {
    name,
    label: field.isRequired ? `${field.label} (required)` : field.label,
    error: field.problem ? new ApiError(400, { detail: field.problem, field: name }) : undefined,
  };
  const text = String(value ?? '');
  const onInput = typed((typing) => onChange(typing || undefined));
  // An option that the field has lost stays in sight for as long as it is chosen.
  const options = [...new Set([...field.options, ...[value ?? []].flat().map(String)])];

  switch (field.type) {
    case 'number':
      return <NumberInput {...props} labelling={labelling} />;
    case 'person':
      return <PersonInput {...props} labelling={labelling} />;
    case 'date':
      return <Field {...labelling} type="date" max="9999-12-31" value={text} onChange={onDate(onChange)} />;
    case 'boolean':
      return (
        <Select<string>
          {...labelling}
          options={{ '': 'Not set', true: 'Yes', false: 'No' }}
          value={text}
          onChoose={(chosen) => onChange(chosen ? chosen === 'true' : undefined)}
        />
      );
    case 'choice':
      return (
        <Select<string>
          {...labelling}
          options={['', ...options]}
          value={text}
          onChoose={(chosen) => onChange(chosen || undefined)}
        />
      );
    case 'choices': {
      const chosen = [value ?? []].flat().map(String);
      const choose = (option: string, isIn: boolean) => {
        const next = options.filter((each) => toggled(chosen, option, isIn).includes(each));
        onChange(next.length > 0 ? next : undefined);
      };
      return (
        <Group {...labelling}>
          {options.map((option) => (
            <Check
              key={option}
              label={option}
              checked={chosen.includes(option)}
              onCheck={(isIn) => choose(option, isIn)}
            />
          ))}
        </Group>
      );
    }
    default:
      return <Field {...labelling} dir="auto" maxLength={500} value={text} onInput={onInput} />;
  }
}

const onDate = (onChange: Props['onChange']) => typed((date) => onChange(date || undefined));

const asNumber = (typing: string) => (/^-?\d+(\.\d*)?$/.test(typing) ? Number(typing) : typing || undefined);

/** Keeps "7." and "7.50" as they are typed, until someone else changes the number. */
function NumberInput({ labelling, value, onChange }: InputProps) {
  const [typing, setTyping] = useState('');
  function type(text: string) {
    setTyping(text);
    onChange(asNumber(text.trim()));
  }
  const shown = asNumber(typing.trim()) === value ? typing : String(value ?? '');
  return <Field {...labelling} inputMode="decimal" value={shown} onInput={typed(type)} />;
}

function PersonInput({ labelling, field, value, onChange }: InputProps) {
  const [picked, setPicked] = useState<NamedPerson>();
  const name = picked && picked.id === value ? picked.name : field.value === value ? field.name : undefined;
  function pick([person]: NamedPerson[]) {
    setPicked(person);
    onChange(person?.id);
  }
  return (
    <PersonPicker
      {...labelling}
      people={value ? [{ id: String(value), name: name ?? String(value) }] : []}
      onChange={pick}
    />
  );
}
