import type { FieldValue } from '../../db/schema/document-types.ts';
import { baseOf, type Translate } from '../languages/translate.ts';
import { isCalendarDate } from '../time.ts';
import type { Field } from './read-fields.ts';

/** What a finished text shows for a field that has no value. */
export const NONE = '–';

/** A value as a text in `t.language` shows it, which may be a language that Ackord itself does not speak. */
export function formatValue({ key, type }: Pick<Field, 'key' | 'type'>, value: FieldValue | null, t: Translate) {
  const language = t.language ?? t.locale;
  const locales = [language, 'en-GB'];
  if (value === null) return key === 'departments' ? t('All departments') : null;
  if (Array.isArray(value)) return value.join(t.locale === 'ar' ? '، ' : ', ');
  if (typeof value === 'boolean') return value ? t('Yes') : t('No');
  if (typeof value === 'number') {
    const unit = key === 'review_cadence' ? ({ style: 'unit', unit: 'month', unitDisplay: 'long' } as const) : {};
    // Four digits may well be a year.
    const useGrouping = Math.abs(value) >= 10_000;
    return value.toLocaleString(locales, { ...unit, useGrouping, maximumFractionDigits: 10, numberingSystem: 'latn' });
  }
  if (type !== 'date' || !isCalendarDate(value)) return value;
  if (baseOf(language) === t.locale) return t.date(value);
  return new Date(value).toLocaleDateString(locales, { dateStyle: 'long', timeZone: 'UTC', calendar: 'gregory' });
}
