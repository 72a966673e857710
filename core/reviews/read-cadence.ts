import { badValue } from '../files/read-values.ts';
import { meansNever } from '../text.ts';
import { MAX_REVIEW_MONTHS } from './review-dates.ts';

const NAMED = new Map([
  ['monthly', 1],
  ['quarterly', 3],
  ['semiannual', 6],
  ['semiannually', 6],
  ['halfyearly', 6],
  ['yearly', 12],
  ['annual', 12],
  ['annually', 12],
]);

/** "6", "6 months", "2 years", "yearly" or "never", as months. */
export function readCadence(field: string, given: string): number | null {
  const text = given.toLowerCase().replace(/^every /, '');
  if (meansNever(text)) return null;
  const [, count, unit] = text.match(/^(\d+) ?(?:(month|year)s?)?$/) ?? [];
  const months = NAMED.get(text.replace('-', '')) ?? Number(count) * (unit === 'year' ? 12 : 1);
  if (months >= 1 && months <= MAX_REVIEW_MONTHS) return months;
  throw badValue(field, given, `Write up to ${MAX_REVIEW_MONTHS} months, like "12 months", or "never".`);
}
