import { remembered } from '../collections.ts';
import { badValue, readYesNo } from '../files/read-values.ts';
import { listOf, loosely } from '../text.ts';
import { addDays, addMonths, type CalendarDate, isCalendarDate } from '../time.ts';
import type { LibraryField } from './library-fields.ts';
import type { Facet } from './library-view.ts';

/** Whether a policy's values fit, on the day that it is where the policy belongs. */
type Filter = (values: Facet[], today: CalendarDate) => boolean;

type Range<End> = [from: End, to: End];

const [EARLIEST, LATEST] = ['0000-01-01', '9999-12-31'];
const yearOf = (day: CalendarDate): Range<CalendarDate> => [`${day.slice(0, 4)}-01-01`, `${day.slice(0, 4)}-12-31`];

const PERIODS = {
  last_30_days: (today) => [addDays(today, -30), today],
  last_12_months: (today) => [addMonths(today, -12), today],
  this_year: yearOf,
  last_year: (today) => yearOf(addMonths(today, -12)),
  next_30_days: (today) => [today, addDays(today, 30)],
  past: (today) => [EARLIEST, addDays(today, -1)],
  future: (today) => [addDays(today, 1), LATEST],
} satisfies Record<string, (today: CalendarDate) => Range<CalendarDate>>;

export type Period = keyof typeof PERIODS;

/** `*` is any value and `-` none. What else `text` may be depends on the field's type. */
export function readFilter(field: LibraryField, text: string): Filter {
  if (text === '*') return (values) => values.length > 0;
  if (text === '-') return (values) => values.length === 0;
  const fits = readCondition(field, text.trim());
  return (values, today) => values.some((each) => fits(each, today));
}

function readCondition({ type, label }: LibraryField, text: string): (value: Facet, today: CalendarDate) => boolean {
  if (type === 'number') {
    const [from, to] = endsOf(text).map((end) => (end === '' ? undefined : Number(end)));
    if (Number.isNaN(from) || Number.isNaN(to))
      throw badValue(label, text, 'Give a number, or a range such as 6..12, 6.. or ..12.');
    return ({ value }) => Number(value) >= (from ?? -Infinity) && Number(value) <= (to ?? Infinity);
  }
  if (type === 'date') {
    const rangeOn = readDays(label, text);
    const ranges = new Map<CalendarDate, Range<CalendarDate>>();
    return ({ value }, today) => {
      const [from, to] = remembered(ranges, today, () => rangeOn(today));
      return DAY_SHAPE.test(value) && value >= from && value <= to;
    };
  }
  const wanted = type === 'boolean' ? (readYesNo(label, text) ? 'yes' : 'no') : loosely(text);
  return type === 'text' ? (each) => loosely(each.label).includes(wanted) : ({ value }) => loosely(value) === wanted;
}

const DAY_SHAPE = /^\d{4}-\d\d-\d\d$/;

function endsOf(text: string): Range<string> {
  const dots = text.indexOf('..');
  return dots < 0 ? [text, text] : [text.slice(0, dots).trim(), text.slice(dots + 2).trim()];
}

function readDays(label: string, text: string): (today: CalendarDate) => Range<CalendarDate> {
  if (Object.hasOwn(PERIODS, text)) return PERIODS[text as Period];
  const [from, to] = endsOf(text);
  // A year or a month stands for all its days.
  const completed = (end: string, pattern: CalendarDate) => end + pattern.slice(end.length);
  if ([from, to].every((end) => /^(\d{4}(-\d\d){0,2})?$/.test(end) && isCalendarDate(completed(end, EARLIEST))))
    return () => [completed(from, EARLIEST), completed(to, LATEST)];
  const periods = listOf(Object.keys(PERIODS), 'or');
  throw badValue(label, text, `Give a day such as 2027-01-31, a range such as 2026-09..2027-06, or ${periods}.`);
}

export interface Heading {
  text: string;
  /** What the groups are sorted by. */
  rank: string | number;
}

const MONTH = new Intl.DateTimeFormat('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });

/** Dates are grouped by month, the latest first, and protocol codes by what comes before their last number. */
export function headingOf({ key, type }: LibraryField, { value, label }: Facet): Heading {
  if (type === 'date' && DAY_SHAPE.test(value)) {
    const month = Date.parse(value.slice(0, 7));
    return { text: MONTH.format(month), rank: -month };
  }
  if (key === 'review_cadence') return { text: value === '1' ? 'Every month' : `Every ${value} months`, rank: +value };
  if (type === 'number' && Number.isFinite(+value)) return { text: label, rank: +value };
  const text = key === 'protocol_code' ? label.replace(/[ ./_-]?\d+$/, '') || 'Numbered' : label;
  return { text, rank: `${loosely(text)} ${type === 'person' ? value : ''}` };
}
