import { firstOfMonth, readChoice, readDate } from '../files/read-values.ts';
import type { CalendarDate } from '../time.ts';
import { asList } from './field-reader.ts';

const STATUSES = ['active', 'draft', 'retired'] as const;

const OTHER_WORDS = {
  active: 'published, approved, adopted, final, current, effective, in force, in effect, live, issued, released',
  draft: 'in review, under review, review, pending, pending review, pending approval, proposed, in progress, wip',
  retired: 'archived, deprecated, obsolete, superseded, withdrawn, rescinded, repealed, inactive',
};

const SAME_AS = Object.fromEntries(
  STATUSES.flatMap((status) => OTHER_WORDS[status].split(', ').map((word) => [word, status] as const)),
);

export const readStatus = (field: string, text: string) => readChoice(field, text, STATUSES, SAME_AS);

/** As written, be it a person, a role or a team. Of `{name, email}`, the address, by which the roster knows them. */
export function readOwner(field: string, value: unknown): string {
  const named = [value].flat().map((each) => {
    if (typeof each !== 'object' || each === null) return each;
    const parts = new Map(Object.entries(each));
    return ['email', 'name', 'role', 'team'].map((part) => parts.get(part)).find(Boolean) ?? each;
  });
  return asList(field, named).join(', ');
}

const UNSET = /^(tb[acd]|todo|n\/?a|none|never|pending|unknown|[-–—?]+|[ymd]{2,4}[-/.][md]{2}[-/.][ymd]{2,4})$/i;

/** Templates leave review dates as "TBD", and people name only the month. Neither is worth refusing a library for. */
export function readReviewDate(field: string, text: string, warn: (message: string) => void): CalendarDate | undefined {
  if (UNSET.test(text)) {
    warn(`${field} is "${text}", which is no date. It is ignored.`);
    return undefined;
  }
  const first = firstOfMonth(text);
  if (!first) return readDate(field, text);
  warn(`${field} names no day, so it is taken as ${first}.`);
  return first;
}
