import { useLocation } from 'preact-iso';

const FILTERS = ['status', 'stage', 'type', 'category', 'owner', 'tag', 'classification', 'review', 'under'] as const;
const PARAMETERS = ['q', 'group', 'sort', ...FILTERS] as const;

export type FieldParameter = `field.${string}`;

export type View = Partial<Record<(typeof PARAMETERS)[number] | FieldParameter, string>>;

export const parameterOf = ({ key }: { key: string }): FieldParameter => `field.${key}`;

export const fieldFiltersIn = (view: View): FieldParameter[] =>
  Object.keys(view).filter((name): name is FieldParameter => name.startsWith('field.'));

export const filtersIn = (view: View) => [...FILTERS, ...fieldFiltersIn(view)].filter((name) => view[name]);

function queryOf(view: View): string {
  const query = new URLSearchParams(
    [...PARAMETERS, ...fieldFiltersIn(view)].flatMap((name) => (view[name] ? [[name, view[name]]] : [])),
  );
  return query.size > 0 ? `?${query}` : '';
}

/** In the API. The screen's own address is the same with `/admin` before it. */
export const pathOfView = (view: View): string => `/policies${queryOf(view)}`;

/** What the list shows, which lives in the address. */
export function useView(): [View, (change: View) => void] {
  const { url, route } = useLocation();
  const view: View = Object.fromEntries(new URL(url, location.origin).searchParams);
  return [view, (change) => route(`/admin${pathOfView({ ...view, ...change })}`, true)];
}
