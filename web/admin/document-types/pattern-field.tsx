import { useRef } from 'preact/hooks';
import { Field } from '../../ui/form.tsx';
import { useResource } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { typed } from '../parts/controls.tsx';
import { useSettled } from '../parts/use-settled.ts';

const PARTS = {
  '{area}': 'the category’s code',
  '{type}': 'the type’s code',
  '{organization}': 'the organization’s code',
  '{year}': 'the year in which it is created',
  '{sequence:4}': 'the next number, in four digits',
};

interface Props {
  value: string;
  onChange(pattern: string): void;
  /** What the example is of. */
  type?: { name: string; abbreviation: string };
  /** The pattern that holds while this one is blank. */
  fallback?: string;
  error?: ApiError;
}

export function PatternField({ value, onChange, type, fallback, error }: Props) {
  const query = useSettled(String(new URLSearchParams({ codePattern: value, ...type })));
  const answer = useResource<{ code: string }>(`/document-types/example-code?${query}`);
  // The last answer stays until the next has come, so that nothing jumps while someone types.
  const example = useRef(answer);
  if (answer.data || answer.error) example.current = answer;
  const { data, error: fault } = example.current;
  return (
    <div class="stack tight">
      <Field
        name="codePattern"
        label="Code pattern"
        hint={`${fallback ? 'Leave it empty to use the default. ' : ''}Documents that have a code keep it.`}
        placeholder={fallback}
        maxLength={80}
        autocomplete="off"
        spellcheck={false}
        value={value}
        onInput={typed(onChange)}
        error={error}
      />
      <p class="code-example" role="status">
        {fault && fault.message !== error?.message && <span class="field-error">{fault.message}</span>}
        {data && (
          <>
            For example: <bdi class="protocol-code">{data.code}</bdi>
          </>
        )}
      </p>
      <dl class="pattern-parts small">
        {Object.entries(PARTS).map(([part, meaning]) => (
          <div key={part}>
            <dt>
              <code>{part}</code>
            </dt>
            <dd class="soft">{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
