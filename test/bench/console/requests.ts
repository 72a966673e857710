import { LIBRARY_GROUPS } from '../../../core/reports/library-view.ts';

// Turns the OpenAPI document into the GET requests to time.

/** These files read the whole ledger or the whole log, in slices. */
const LONG_DOWNLOADS = ['/library/as-of.csv', '/library.zip', '/pack.zip'];

/** What any reader may use is no part of the console. */
const isOfConsole = (path) => !/^\/(me|auth)\b/.test(path) && !LONG_DOWNLOADS.includes(path);

/** It is typeset whole before its first byte, off the event loop, and takes seconds at its limit of rows. */
const UNTIMED = ['/reports/completion.pdf'];

/** Filters that are worse together than alone. */
const COMBINED = {
  '/policies': () => [
    ...[...LIBRARY_GROUPS, 'field.publication_date', 'field.tags'].map((group) => ({ group })),
    { 'field.effective_date': 'last_12_months', 'field.protocol_code': 'pol' },
  ],
  '/reports/breakdown': ({ id }) => ['unit', 'department', 'manager'].map((by) => ({ by, policy: id })),
  '/reports/people': ({ id, school, department }) => [
    { policy: id, status: 'overdue' },
    { policy: id, status: 'waived' },
    { policy: id, q: 'nobody' },
    { policy: id, school },
    { school, status: 'overdue' },
    { department, status: 'open' },
    { manager: '', status: 'overdue' },
  ],
};

/**
 * Each route with what it requires, and then with each value of each of its parameters in turn. `samples` gives the
 * values by name, or by "path name" for one route alone. A required parameter without any is an error.
 */
export function requestsIn({ paths }, samples) {
  const unknown = [];
  const unvaried = [];
  const routes = Object.entries(paths)
    .map(([path, methods]) => ({ path: path.replace('/api/v1', ''), get: methods.get }))
    .filter(({ path, get }) => get && isOfConsole(path) && !UNTIMED.includes(path));

  const requests = routes.flatMap(({ path, get: { parameters = [] } }) => {
    const varied = parameters
      .filter(({ name }) => name !== 'cursor' && name !== 'limit')
      .map(({ name, required, schema }) => {
        // Only under /policies is `id` a policy's.
        const byName = name === 'id' && !path.startsWith('/policies/') ? undefined : samples[name];
        const values = [samples[`${path} ${name}`] ?? schema.enum ?? byName ?? []].flat();
        if (values.length === 0) (required ? unknown : unvaried).push(`${path} ${name}`);
        return { name, required, values };
      });
    const base = Object.fromEntries(
      varied.filter(({ required }) => required).map(({ name, values }) => [name, values[0]]),
    );
    const variants = [
      {},
      ...varied.flatMap(({ name, required, values }) =>
        values.slice(required ? 1 : 0).map((value) => ({ [name]: value })),
      ),
      ...(COMBINED[path]?.(samples) ?? []),
    ];
    return variants.map((variant) => ({ path, values: { ...base, ...variant } }));
  });
  if (unknown.length > 0) throw new Error(`The benchmark has no sample for: ${unknown.join(', ')}.`);
  return { requests, unvaried };
}

export function urlOf({ path, values }) {
  const query = Object.entries(values).filter(([name]) => !path.includes(`{${name}}`));
  return `${path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(values[name]))}?${new URLSearchParams(query)}`;
}

const MOST_PAGES_FOLLOWED = 5;

/** The cursor of a list's last page, or of one close to it. `pageAt` reads a page; `lastPersonId` is late by name. */
export async function lateCursor(next, pageAt, lastPersonId) {
  if (/^\d+$/.test(next)) {
    let [low, high] = [Number(next), Number.POSITIVE_INFINITY];
    while (high > low * 1.1) {
      const offset = high === Number.POSITIVE_INFINITY ? low * 8 : Math.ceil((low + high) / 2);
      if ((await pageAt(offset)).items.length > 0) low = offset;
      else high = offset;
    }
    return low;
  }
  const late = next.replace(/[\da-f]{8}-[\da-f-]{27}/, lastPersonId);
  if (late !== next && (await pageAt(late)).items) return late;
  let cursor = next;
  for (let page = 0; page < MOST_PAGES_FOLLOWED; page++) cursor = (await pageAt(cursor)).next ?? cursor;
  return cursor;
}
