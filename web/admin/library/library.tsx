import { InheritedPolicies } from './inherited.tsx';
import './library.css';
import { useState } from 'preact/hooks';
import type { ListedPolicy, PolicyList } from '../../server/api-types.ts';
import { Loaded, Moment, ShowMore } from '../../ui/feedback.tsx';
import { Field } from '../../ui/form.tsx';
import { Icon } from '../../ui/icon.tsx';
import { may } from '../console-frame.ts';
import { OpenImports } from '../library-import/earlier-imports.tsx';
import { IMPORT_PAGE } from '../library-import/words.ts';
import { Select, typed } from '../parts/controls.tsx';
import { PageHead } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { Filters } from './filters.tsx';
import { PolicyRows } from './policy-rows.tsx';
import { usePolicyList } from './use-policy-list.ts';
import { useTypedValue } from './use-typed-value.ts';
import { filtersIn, parameterOf, useView, type View } from './use-view.ts';
import { STATUSES } from './words.ts';

const GROUPS = {
  '': 'One list',
  type: 'By type',
  category: 'By category',
  status: 'By status',
  owner: 'By owner',
  hierarchy: 'Hierarchy',
};

const HEADINGS: Partial<Record<string, (policy: ListedPolicy) => string>> = {
  type: ({ typeName }) => typeName,
  category: ({ category }) => category,
  status: ({ status }) => STATUSES[status],
  owner: ({ ownerName, owner }) => ownerName ?? owner ?? 'No owner',
};

/** Leaves an abbreviation alone. */
const uncapitalized = (label: string) => label.replace(/^\p{Lu}(?=\p{Ll})/u, (initial) => initial.toLowerCase());

export function Library() {
  const [view, change] = useView();
  const list = usePolicyList(view);
  const { facets, actions } = list.data ?? {};
  const mayCreate = actions?.includes('create');
  const isEmpty = facets?.types.length === 0;
  return (
    <>
      <PageHead title="Policies">
        {facets && !isEmpty && (
          <a class="button" href="/api/v1/library.zip" download title="All that you may see, as a zip of Markdown">
            Export
          </a>
        )}
        {may('import_policies') && (
          <a class="button" href={IMPORT_PAGE}>
            Import
          </a>
        )}
        {mayCreate && (
          <a class="button primary" href="/admin/policies/new">
            New policy
          </a>
        )}
      </PageHead>
      {may('import_policies') && <OpenImports />}
      {!isEmpty && <Toolbar view={view} facets={facets} onChange={change} />}
      {isEmpty ? (
        <Moment icon="book">
          <h2>No policies yet</h2>
          <p class="soft">
            {mayCreate
              ? 'Create your first one, or bring those that you have. Each stays a draft until you publish it.'
              : 'Those that you may see will be listed here.'}
          </p>
          {mayCreate && may('import_policies') && (
            <a class="button" href={IMPORT_PAGE}>
              Import Word, PDF or Markdown files
            </a>
          )}
        </Moment>
      ) : (
        <div class="stack" aria-busy={list.isStale && !list.error}>
          <Loaded resource={list}>{(shown) => <Results {...shown} onChange={change} />}</Loaded>
          <ShowMore more={list.more} />
        </div>
      )}
      <InheritedPolicies />
    </>
  );
}

interface ViewProps {
  view: View;
  onChange(change: View): void;
}

function Toolbar({ view, facets, onChange }: ViewProps & { facets?: PolicyList['facets'] }) {
  const inUse = filtersIn(view).length;
  // Open where a link has set any, so that it is plain why the list is short.
  const [isOpen, setOpen] = useState(inUse > 0);
  const sorts = {
    '': view.q ? 'Best match' : 'Title',
    ...(view.q && { title: 'Title' }),
    next_review: 'Next review',
    code: 'Protocol code',
  };
  const byFields = facets?.fields
    .filter(({ key }) => key !== 'owner')
    .map((field) => [parameterOf(field), `By ${uncapitalized(field.label)}`]);
  return (
    <search class="stack">
      <div class="library-tools">
        <SearchBox view={view} onChange={onChange} />
        <Select<string>
          name="group"
          label="View"
          options={{ ...GROUPS, ...Object.fromEntries(byFields ?? []) }}
          value={view.group ?? ''}
          onChoose={(group) => onChange({ group })}
        />
        <Select<string>
          name="sort"
          label="Sort by"
          options={sorts as Record<string, string>}
          value={view.sort && view.sort in sorts ? view.sort : ''}
          onChoose={(sort) => onChange({ sort })}
        />
        <button type="button" class="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Filters{inUse > 0 && ` (${inUse})`}
          <Icon name={isOpen ? 'up' : 'down'} />
        </button>
      </div>
      {isOpen && <Filters view={view} facets={facets} onChange={onChange} />}
    </search>
  );
}

function SearchBox({ view: { q = '' }, onChange }: ViewProps) {
  const [text, setText] = useTypedValue(q, (typing) => onChange({ q: typing }));
  return (
    <Field
      name="q"
      label="Search"
      type="search"
      placeholder="Title, code, tag or text"
      autocomplete="off"
      maxLength={200}
      value={text}
      onInput={typed(setText)}
    />
  );
}

function Results({ items, total, facets, view, onChange }: PolicyList & ViewProps) {
  const headingOf = HEADINGS[view.group ?? ''];
  const groups = new Map<string, ListedPolicy[]>();
  for (const policy of items) {
    const heading = policy.group ?? headingOf?.(policy) ?? '';
    groups.set(heading, [...(groups.get(heading) ?? []), policy]);
  }
  const filters = filtersIn(view);
  const isFiltered = filters.length > 0;
  return (
    <>
      <div class="head">
        <p class="soft small" role="status">
          {plural(total, 'policy', 'policies')}
          {(view.q || isFiltered) && ' found'}
        </p>
        {isFiltered && (
          <button
            type="button"
            class="button quiet"
            onClick={() => onChange(Object.fromEntries(filters.map((name) => [name, ''])))}
          >
            Clear the filters
          </button>
        )}
      </div>
      {total === 0 && (
        <Moment icon="book">
          <h2>Nothing matches</h2>
          <p class="soft">{isFiltered ? 'Try it with fewer filters.' : 'Try fewer words, or other ones.'}</p>
        </Moment>
      )}
      {[...groups].map(([heading, policies]) => (
        <section key={heading} class="stack tight">
          <h2 class={heading ? 'library-group' : 'unseen'}>
            <bdi>{heading || 'The list'}</bdi>
          </h2>
          <PolicyRows policies={policies} fields={facets.fields} />
        </section>
      ))}
    </>
  );
}
