import { DateTime, Info } from 'luxon';
import { remembered } from '../../collections.ts';
import { type DateOrder, dateReadings } from '../../files/read-values.ts';
import type { CalendarDate } from '../../time.ts';

const LOCALES = ['en', 'es', 'fr', 'de', 'pt', 'it', 'nl'];
const LONGEST_DATE = 60;
const TIME_OF_DAY = /[T ]\d\d?:\d\d.*$/i;
const PARTS = /(\d+)(st|nd|rd|th)?|\p{L}+/giu;

/** How one date is written, such as `Jun 1 2018`, `31/01/2024` or `2024年1月5日`. */
export interface Spelling {
  /** The day that it names. */
  date: CalendarDate;
  /** Another day, written the same way. */
  write(date: CalendarDate): string;
}

/** The order of day and month that some date among these gives away. */
export function orderAmong(texts: string[]): DateOrder | undefined {
  for (const text of texts) {
    const { 'day-first': dayFirst, 'month-first': monthFirst } = dateReadings(text, { shortYears: true });
    if (!dayFirst !== !monthFirst) return dayFirst ? 'day-first' : 'month-first';
  }
  return texts.some((text) => /^\d\d?\.\d\d?\.\d{4}$/.test(text)) ? 'day-first' : undefined;
}

/** Undefined if the text is no date, or could be either of two. */
export function spellingOf(text: string, order = orderAmong([text])): Spelling | undefined {
  if (text.length > LONGEST_DATE) return undefined;
  const time = text.match(TIME_OF_DAY)?.[0] ?? '';
  const written = text.slice(0, text.length - time.length);
  const format = formatOf(written, order);
  if (!format) return undefined;
  const { pattern, locale, suffix } = format;
  const plain = written.replace(/(?<=\d)(st|nd|rd|th)/i, '').replace(/\bsept\b/i, locale === 'en' ? 'Sep' : '$&');
  const read = DateTime.fromFormat(plain, pattern, { locale, zone: 'UTC' });
  if (!read.isValid) return undefined;
  const isCapitals = /\p{Lu}{3}/u.test(written);
  return {
    date: read.toISODate(),
    write(date) {
      const day = DateTime.fromISO(date, { locale, zone: 'UTC' });
      const result = day.toFormat(suffix ? pattern.replace(/\bd+\b/, `d'${ordinalEnding(day.day)}'`) : pattern);
      return (isCapitals ? result.toUpperCase() : result) + time;
    },
  };
}

const ordinalEnding = (day: number) =>
  Math.floor(day / 10) === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][day % 10] ?? 'th');

/** As a pattern for Luxon. */
function formatOf(written: string, order: DateOrder | undefined) {
  if (/^\d{8}$/.test(written)) return { pattern: 'yyyyMMdd', locale: 'en', suffix: false };
  if (written.includes("'")) return undefined;
  const parts = [...written.matchAll(PARTS)];
  const numbers = parts.flatMap(([, digits]) => digits ?? []);
  const words = parts.flatMap(([word, digits]) => (digits ? [] : [word]));
  const monthLocale = LOCALES.find((each) => words.some((word) => nameToken(word, each)?.startsWith('M')));
  const locale = monthLocale ?? 'en';
  const roles = rolesOf(numbers, monthLocale !== undefined, order);
  if (roles?.length !== numbers.length) return undefined;

  const small = numbers.filter((_, index) => roles[index] !== 'y');
  const isPadded =
    small.some((each) => each.startsWith('0')) ||
    (!monthLocale && words.length === 0 && small.every((each) => each.length === 2));
  let next = 0;
  const pattern = written.replace(PARTS, (word, digits?: string) => {
    if (!digits) return nameToken(word, locale) ?? `'${word}'`;
    const role = roles[next++] ?? '';
    return role.repeat(role === 'y' ? digits.length : isPadded ? 2 : 1);
  });
  return { pattern, locale, suffix: parts.some(([, , ending]) => ending) };
}

/** Which of the numbers is the year, the month and the day. */
function rolesOf(numbers: string[], hasMonthName: boolean, order: DateOrder | undefined): string | undefined {
  const isYearFirst = numbers[0]?.length === 4;
  if (hasMonthName) return numbers.length === 1 ? 'y' : isYearFirst ? 'yd' : 'dy';
  if (isYearFirst) return 'yMd';
  return order && (order === 'day-first' ? 'dMy' : 'Mdy');
}

const tokensByLocale = new Map<string, Map<string, string>>();

/** Luxon's token for the name of a month or a weekday. */
function nameToken(word: string, locale: string): string | undefined {
  const tokens = remembered(tokensByLocale, locale, () => {
    const names = {
      EEE: Info.weekdays('short', { locale }),
      EEEE: Info.weekdays('long', { locale }),
      MMM: [...Info.months('short', { locale }), ...(locale === 'en' ? ['Sept'] : [])],
      MMMM: Info.months('long', { locale }),
    };
    return new Map(Object.entries(names).flatMap(([token, each]) => each.map((name) => [name.toLowerCase(), token])));
  });
  return tokens.get(word.toLowerCase());
}

/** A day in the spelling of the first of these dates that has one, or else as year-month-day. */
export function spellLike(date: CalendarDate, models: string[], order = orderAmong(models)): string {
  // "May" does not tell whether months are shortened.
  const telling = models.toSorted((a, b) => Number(/may/i.test(a)) - Number(/may/i.test(b)));
  for (const model of telling) {
    const spelling = spellingOf(model, order);
    if (spelling) return spelling.write(date);
  }
  return date;
}
