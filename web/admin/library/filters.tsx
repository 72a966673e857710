import type { PolicyList } from '../../server/api-types.ts';
import { Labelled, typed } from '../parts/controls.tsx';
import { FieldFilters } from './field-filters.tsx';
import type { View } from './use-view.ts';
import { CLASSIFICATIONS, STATUSES } from './words.ts';

interface Props {
  view: View;
  facets?: PolicyList['facets'];
  onChange(change: View): void;
}

type Choices = [value: string, label: string][];

function filtersFor(facets: Props['facets']): { name: keyof View; label: string; choices: Choices }[] {
  const from = (facet: 'types' | 'categories' | 'owners' | 'tags'): Choices =>
    facets?.[facet].map(({ value, label }) => [value, label]) ?? [];
  const stages = { draft: 'Being written', in_review: 'In review', approved: 'Approved' };
  return [
    { name: 'status', label: 'Status', choices: Object.entries(STATUSES) },
    { name: 'stage', label: 'Next version', choices: Object.entries(stages) },
    { name: 'type', label: 'Type', choices: from('types') },
    { name: 'category', label: 'Category', choices: from('categories') },
    { name: 'owner', label: 'Owner', choices: [['mine', 'Me'], ['none', 'Nobody'], ...from('owners')] },
    { name: 'tag', label: 'Tag', choices: from('tags') },
    {
      name: 'classification',
      label: 'Classification',
      choices: Object.entries(CLASSIFICATIONS).map(([value, { label }]) => [value, label]),
    },
    { name: 'review', label: 'Review', choices: [['overdue', 'Overdue']] },
  ];
}

export function Filters({ view, facets, onChange }: Props) {
  return (
    <div class="card library-filters">
      {filtersFor(facets).map(({ name, label, choices }) => {
        const value = view[name] ?? '';
        // A link may ask for a value that no policy has.
        const asked: Choices = value && !choices.some(([each]) => each === value) ? [[value, value]] : [];
        const all: Choices = [['', 'Any'], ...choices, ...asked];
        return (
          <Labelled key={name} name={name} label={label}>
            {(wiring) => (
              <select {...wiring} value={value} onChange={typed((chosen) => onChange({ [name]: chosen }))}>
                {all.map(([each, text]) => (
                  <option key={each} value={each}>
                    {text}
                  </option>
                ))}
              </select>
            )}
          </Labelled>
        );
      })}
      <FieldFilters view={view} fields={facets?.fields} onChange={onChange} />
    </div>
  );
}
