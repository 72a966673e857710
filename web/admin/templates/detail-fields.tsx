import type { TemplateSummary } from '../../server/api-types.ts';
import { Field } from '../../ui/form.tsx';
import type { ApiError } from '../../ui/request.ts';
import { Select, typed } from '../parts/controls.tsx';
import { KINDS, languageOptions } from '../parts/words.ts';

export type Details = Pick<TemplateSummary, 'name' | 'description' | 'language' | 'kind'>;

export const detailsOf = ({ name, description, language, kind }: Details): Details => ({
  name,
  description,
  language,
  kind,
});

interface Props {
  details: Details;
  onChange(change: Partial<Details>): void;
  error?: ApiError;
}

export function DetailFields({ details, onChange, error }: Props) {
  return (
    <>
      <Field
        name="name"
        label="Name"
        dir="auto"
        autocomplete="off"
        value={details.name}
        onInput={typed((name) => onChange({ name }))}
        error={error}
      />
      <Field
        name="description"
        label="What it is for"
        hint="Optional. A sentence that helps someone to choose it."
        dir="auto"
        value={details.description}
        onInput={typed((description) => onChange({ description }))}
        error={error}
      />
      <div class="pairs">
        <Select
          name="kind"
          label="Readers are usually asked to"
          options={KINDS}
          value={details.kind}
          onChoose={(kind) => onChange({ kind })}
        />
        <Select<string>
          name="language"
          label="Written in"
          options={languageOptions()}
          value={details.language}
          onChoose={(language) => onChange({ language })}
        />
      </div>
    </>
  );
}
