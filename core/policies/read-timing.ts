import type { ReminderPlan } from '../../db/schema/people.ts';
import type { Renewal } from '../../db/schema/policies.ts';
import { invalid } from '../errors.ts';
import { badValue, readChoice, readWholeNumber, readYesNo } from '../files/read-values.ts';
import { MAX_PLAN_DAYS } from '../reminders/plan.ts';
import { meansNever } from '../text.ts';
import { isCalendarDate } from '../time.ts';
import { asList, asText } from './field-reader.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** "12 months", "2 years", "yearly", "1 September" or "never". */
export function readRenewal(field: string, given: string): Renewal | null {
  const text = given.toLowerCase().replace(/^(every|each|on) /, '');
  if (/^(never|off|no|false)$/.test(text)) return null;
  if (/^(year|yearly|annual|annually)$/.test(text)) return { months: 12 };
  const [, count, unit] = text.match(/^(\d+) ?(month|year)s?$/) ?? [];
  const months = Number(count) * (unit === 'year' ? 12 : 1);
  if (months >= 1 && months <= 120) return { months };

  const [, before, month = '', after] = text.match(/^(\d\d?)?(?:st|nd|rd|th)? ?([a-z]{3,9}) ?(\d\d?)?$/) ?? [];
  const day = [MONTHS.indexOf(month.slice(0, 3)) + 1, before ?? after]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
  // Checked against a year that has no 29 February.
  if (isCalendarDate(`2001-${day}`)) return { day };
  throw badValue(
    field,
    given,
    'Write up to 120 months, like "12 months", or a day that every year has, like "1 September".',
  );
}

const REMINDER_FIELDS = ['on_assignment', 'before', 'overdue_every', 'manager_after', 'owner_after'] as const;

/** `off`, `default`, or a map of the fields above. */
export function readReminders(field: string, value: unknown): Partial<ReminderPlan> | null {
  if (value === 'default') return null;
  if (typeof value === 'string' && meansNever(value))
    return { before: [], overdueEvery: null, managerAfter: null, ownerAfter: null };
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw invalid(
      'invalid_reminders',
      `${field} must be off, default, or have indented below it any of: ${REMINDER_FIELDS.join(', ')}.`,
    );
  }
  const plan: Partial<ReminderPlan> = {};
  for (const [name, given] of Object.entries(value)) {
    const days = () =>
      meansNever(asText(name, given)) ? null : readWholeNumber(name, asText(name, given), 1, MAX_PLAN_DAYS);
    switch (readChoice(`A field under ${field}`, name, REMINDER_FIELDS)) {
      case 'on_assignment':
        plan.onAssignment = readYesNo(name, asText(name, given));
        break;
      case 'before':
        plan.before = asList(name, given, /,/).flatMap((item) =>
          meansNever(item) ? [] : [readWholeNumber(name, item, 0, MAX_PLAN_DAYS)],
        );
        break;
      case 'overdue_every':
        plan.overdueEvery = days();
        break;
      case 'manager_after':
        plan.managerAfter = days();
        break;
      case 'owner_after':
        plan.ownerAfter = days();
    }
  }
  return plan;
}
