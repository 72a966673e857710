import type { Value } from './header.ts';

interface FieldType {
  /** Completes "Write …". */
  example: string;
  accepts(value: Value): boolean;
}

const textThat = (example: string, test: (text: string) => boolean): FieldType => ({
  example,
  accepts: (value) => typeof value === 'string' && test(value.trim()),
});

const textLike = (example: string, pattern: RegExp) => textThat(example, (text) => pattern.test(text));

function isDate(text: string): boolean {
  const day = new Date(`${text}T00:00Z`);
  return /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(day.getTime()) && day.toISOString().startsWith(text);
}

export const FIELD_TYPES = new Map<string, FieldType>([
  ['text', textThat('one text, not a list or keys', () => true)],
  ['number', textLike('a number, such as 2.5', /^[-+]?\d+(\.\d+)?$/)],
  ['integer', textLike('a whole number, such as 14', /^[-+]?\d+$/)],
  ['boolean', textLike('true or false', /^(true|false|yes|no)$/i)],
  ['date', textThat('a date as year-month-day, such as 2027-01-31', isDate)],
  ['email', textLike('an email address', /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/)],
  ['url', textLike('an address that begins with https:// or http://', /^https?:\/\/[^\s/]\S*$/i)],
  ['list', { example: 'a list, such as [one, two]', accepts: Array.isArray }],
]);
