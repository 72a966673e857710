import { invalid } from '../errors.ts';
import { listOf, quoted, westernDigits } from '../text.ts';
import { type CalendarDate, canonicalTimeZone } from '../time.ts';
import { nameKey } from './names.ts';

// Each reader takes the field's name for its message, and the text as somebody typed it.

export const badValue = (field: string, text: string, advice: string) =>
  invalid('invalid_value', `${field} is ${quoted(text)}. ${advice}`, { field });

/** One of a closed list, in any letter case, singular or plural. */
export function readChoice<const Choice extends string>(
  field: string,
  text: string,
  choices: readonly Choice[],
  synonyms: Record<string, NoInfer<Choice>> = {},
): Choice {
  const typed = nameKey(text);
  const spellings = [...choices.map((choice) => [choice, choice] as const), ...Object.entries(synonyms)];
  const match = spellings.find(([spelling]) => [typed, typed.replace(/s$/, '')].includes(nameKey(spelling)));
  if (!match) throw badValue(field, text, `Use ${listOf(choices, 'or')}.`);
  return match[1];
}

export function readYesNo(field: string, text: string): boolean {
  if (/^(true|yes|y|on|1)$/i.test(text)) return true;
  if (/^(false|no|n|off|0)$/i.test(text)) return false;
  throw badValue(field, text, 'Use true or false.');
}

export function readWholeNumber(field: string, text: string, min: number, max: number): number {
  const number = /^\d+(\.0)?$/.test(text) ? Number(text) : Number.NaN;
  if (!(number >= min && number <= max)) throw badValue(field, text, `Use a whole number from ${min} to ${max}.`);
  return number;
}

export function readLimitedText(field: string, text: string, limit: number): string {
  if (text.length > limit) throw badValue(field, text, `Shorten it to ${limit} characters.`);
  return text;
}

export function readTimeZone(field: string, text: string): string {
  const zone = canonicalTimeZone(text);
  if (!zone) throw badValue(field, text, 'Use a time zone name such as Europe/London or America/Chicago.');
  return zone;
}

export function readLanguage(field: string, text: string): string {
  const tag = text.replaceAll('_', '-');
  if (/^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(tag)) return new Intl.Locale(tag).toString();
  throw badValue(field, text, 'Use a language code such as en, es or pt-BR.');
}

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTHS_ABROAD = [
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  'januar februar märz april mai juni juli august september oktober november dezember',
].flatMap((names) => names.split(' '));

const monthNamed = (word: string) =>
  MONTHS.findIndex((month) => word.length > 2 && month.startsWith(word)) + 1 || (MONTHS_ABROAD.indexOf(word) % 12) + 1;

/** The day that a text names in each order, if any. Where the order does not come into it, both are the same. */
export function dateReadings(text: string, { shortYears = false } = {}): Record<DateOrder, CalendarDate | undefined> {
  const words = westernDigits(text)
    .toLowerCase()
    .replace(/[t ]\d\d?:\d\d.*$/, '')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, '')
    .replace(/(?<=\d)(st|nd|rd|th|er)\b/, '')
    .replace(/ (of|de) |[年月日년월일]/g, ' ')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1 $2 $3')
    .split(/[-/.,\s]+/)
    .filter(Boolean);
  const [first = '', second = '', third = ''] = words.length === 3 ? words : [];
  const isYearFirst = /^\d{4}$/.test(first);
  const year = shortYears && /^\d\d$/.test(third) ? `${Number(third) < 50 ? 20 : 19}${third}` : third;
  const [dayFirst, monthFirst] = isYearFirst
    ? [dayOf(first, second, third)]
    : [dayOf(year, second, first), dayOf(year, first, second)];
  if (!isYearFirst && /^\d+$/.test(first + second)) return { 'day-first': dayFirst, 'month-first': monthFirst };
  return { 'day-first': dayFirst ?? monthFirst, 'month-first': dayFirst ?? monthFirst };
}

function dayOf(year: string, monthWord: string, day: string): CalendarDate | undefined {
  if (!/^[1-9]\d{3}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const month = /^\d\d?$/.test(monthWord) ? Number(monthWord) : monthNamed(monthWord);
  const date = new Date(Date.UTC(Number(year), month - 1, Number(day)));
  return date.getUTCMonth() === month - 1 ? date.toISOString().slice(0, 10) : undefined;
}

/** Any spelling of a date that can mean only one day, or does so in the order given. */
export const readDate = (field: string, text: string, order?: DateOrder): CalendarDate =>
  chooseDate(field, text, dateReadings(text), order);

export function chooseDate(
  field: string,
  text: string,
  readings: ReturnType<typeof dateReadings>,
  order?: DateOrder,
): CalendarDate {
  const { 'day-first': dayFirst, 'month-first': monthFirst } = readings;
  if (!order && dayFirst && monthFirst && dayFirst !== monthFirst)
    throw badValue(field, text, `That could be ${dayFirst} or ${monthFirst}. Write the one you mean.`);
  const date = order ? readings[order] : (dayFirst ?? monthFirst);
  if (date) return date;
  if (dayFirst ?? monthFirst) throw badValue(field, text, `There is no such day when dates are read ${order}.`);
  if (/^\d{5}([.,]\d+)?$/.test(text))
    throw badValue(field, text, 'That looks like a spreadsheet’s day number. Format the column as dates.');
  throw badValue(field, text, 'Write a date as year-month-day, like 2027-01-31.');
}

/** Whether it is safe to show as a link. */
export const isWebAddress = (text: string): boolean =>
  text.length <= 2000 && /^https?:\/\/\S+$/i.test(text) && URL.canParse(text);

export function readWebAddress(field: string, text: string): string {
  if (isWebAddress(text)) return text;
  throw invalid('invalid_value', `${quoted(text)} is not a full web address. Begin it with https://.`, { field });
}

const MONTH_ALONE = /^(\p{L}{3,12}\.?,? \d{4}|\d{4}-\d\d)$/u;

/** For a text that names only a month, such as "June 2027". */
export const firstOfMonth = (text: string): CalendarDate | undefined =>
  MONTH_ALONE.test(text) ? dateReadings(/^\d/.test(text) ? `${text}-01` : `1 ${text}`)['day-first'] : undefined;
