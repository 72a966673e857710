import { useRef, useState } from 'preact/hooks';
import type { FieldFacet, Period } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import { Labelled, typed } from '../parts/controls.tsx';
import { useTypedValue } from './use-typed-value.ts';
import { fieldFiltersIn, parameterOf, type View } from './use-view.ts';

const [ANY, NONE] = ['*', '-'];
/** Stands in the list for whatever is typed beside it. */
const TYPED = '';

const PERIODS: Record<Period, string> = {
  last_30_days: 'In the last 30 days',
  last_12_months: 'In the last 12 months',
  this_year: 'This year',
  last_year: 'Last year',
  next_30_days: 'In the next 30 days',
  past: 'Before today',
  future: 'After today',
};

/** These have a filter of their own above. */
const COVERED = ['owner', 'tags'];

interface Props {
  view: View;
  fields?: FieldFacet[];
  onChange(change: View): void;
}

export function FieldFilters({ view, fields = [], onChange }: Props) {
  const inUse = fieldFiltersIn(view).filter((name) => view[name]);
  const unused = fields.filter((field) => !COVERED.includes(field.key) && !inUse.includes(parameterOf(field)));
  const adder = useRef<HTMLSelectElement>(null);
  const [chosen, setChosen] = useState('');
  function add() {
    if (chosen) onChange({ [chosen]: ANY });
    else adder.current?.focus();
    setChosen('');
  }
  return (
    <>
      {inUse.map((name) => {
        // A link may name a field that has been removed since.
        const field = fields.find((each) => parameterOf(each) === name);
        const label = field?.label ?? name.slice('field.'.length);
        const set = (value: string) => onChange({ [name]: value });
        function remove() {
          set('');
          adder.current?.focus();
        }
        return (
          <div key={name} class="field-filter">
            {field ? <Condition field={field} value={view[name] ?? ANY} onChange={set} /> : <p>{label}</p>}
            <button type="button" class="button quiet" onClick={remove}>
              Remove<span class="unseen"> the filter on {label}</span>
            </button>
          </div>
        );
      })}
      <div class="field-filter">
        <Labelled name="field" label="Filter by a field">
          {(wiring) => (
            <select {...wiring} ref={adder} value={chosen} onChange={typed(setChosen)}>
              <option value="">Choose one</option>
              {unused.map((field) => (
                <option key={field.key} value={parameterOf(field)}>
                  {field.label}
                </option>
              ))}
            </select>
          )}
        </Labelled>
        <button type="button" class="button" onClick={add}>
          Add the filter
        </button>
      </div>
    </>
  );
}

type Choice = [value: string, label: string];

function choicesFor({ type, values }: FieldFacet, value: string): Choice[] {
  const between: Choice = [TYPED, 'Between'];
  if (type === 'text') return [[TYPED, 'Contains']];
  if (type === 'number') return [between];
  if (type === 'date') return [...Object.entries(PERIODS), between];
  const known =
    type === 'boolean'
      ? Object.entries({ yes: 'Yes', no: 'No' })
      : values.map((each): Choice => [each.value, each.label]);
  // A link may ask for a value that no policy has.
  return [ANY, NONE, ...known.map(([each]) => each)].includes(value) ? known : [...known, [value, value]];
}

interface ConditionProps {
  field: FieldFacet;
  value: string;
  onChange(value: string): void;
}

function Condition({ field, value, onChange }: ConditionProps) {
  const choices: Choice[] = [
    [ANY, 'Has a value'],
    [NONE, field.key === 'departments' ? 'All departments' : 'Not set'],
    ...choicesFor(field, value),
  ];
  const isListed = choices.some(([each]) => each === value);
  // With nothing typed yet, any value fits.
  const [wantsToType, setWantsToType] = useState(!isListed || (value === ANY && /text|number/.test(field.type)));
  const isTyping = !isListed || (wantsToType && value === ANY);
  function choose(chosen: string) {
    setWantsToType(chosen === TYPED);
    onChange(chosen || ANY);
  }
  return (
    <>
      <Labelled name={field.key} label={field.key === 'review_cadence' ? `${field.label} in months` : field.label}>
        {(wiring) => (
          <select {...wiring} value={isTyping ? TYPED : value} onChange={typed(choose)}>
            {choices.map(([each, label]) => (
              <option key={each} value={each}>
                {label}
              </option>
            ))}
          </select>
        )}
      </Labelled>
      {isTyping && (
        <Typed
          field={field}
          value={isListed ? '' : value}
          onChange={(text) => onChange(text && text !== NONE ? text : ANY)}
        />
      )}
    </>
  );
}

/** A link may give a year or a month, which a date's input cannot show. */
function asDay(text: string, isEnd: boolean): string {
  const [year = 0, month, day] = text.split('-').map(Number);
  if (!year || day) return text;
  const instant = isEnd ? Date.UTC(year, month ?? 12, 0) : Date.UTC(year, (month ?? 1) - 1, 1);
  return Number.isNaN(instant) ? '' : new Date(instant).toISOString().slice(0, 10);
}

function Typed({ field: { key, label, type }, value, onChange }: ConditionProps) {
  const [text, setText] = useTypedValue(value, onChange);
  if (type === 'text')
    return (
      <Field name={`${key}-text`} label="Text" aria-label={`Text in ${label}`} value={text} onInput={typed(setText)} />
    );
  const [start = '', end = start] = text.split('..');
  const [from, to] = type === 'date' ? [asDay(start, false), asDay(end, true)] : [start, end];
  const setRange = (first: string, last: string) => setText(first || last ? `${first}..${last}` : '');
  const input = (name: string, own: string, set: (typing: string) => void) => (
    <Field
      {...(type === 'date' ? { type, max: '9999-12-31' } : { type: 'number', step: 'any' })}
      name={`${key}-${name}`}
      label={name}
      aria-label={`${name}, for ${label}`}
      value={own}
      onInput={typed(set)}
    />
  );
  return (
    <>
      {input('From', from, (first) => setRange(first, to))}
      {input('To', to, (last) => setRange(from, last))}
    </>
  );
}
