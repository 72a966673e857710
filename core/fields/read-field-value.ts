import type { CustomField, FieldValue } from '../../db/schema/document-types.ts';
import { badValue, readDate, readLimitedText } from '../files/read-values.ts';
import { cleanLine, listOf, loosely, shorten, westernDigits } from '../text.ts';

const MAX_TEXT = 500;
/** With no exponent, as JavaScript would write one. */
const IN_FULL = { useGrouping: false, maximumFractionDigits: 10 };
const NUMBER = /^[-+]?(\d{1,15}|\d{1,3}(,\d{3}){1,4})(\.\d{1,10})?$/;

function readOption({ label, options }: CustomField, typed: string): string {
  const option = options.find((each) => loosely(each) === loosely(typed));
  if (option === undefined) throw badValue(label, typed, `Use ${shorten(listOf(options, 'or'), 400)}.`);
  return option;
}

function readOptions(field: CustomField, given: unknown): string[] | null {
  const whole = Array.isArray(given) ? undefined : asLine(field, given);
  const isOne = field.options.some((each) => loosely(each) === loosely(whole ?? ''));
  const items = whole === undefined || isOne ? [given].flat() : whole.split(/[,;|]/);
  const typed = items.map((item) => asLine(field, item)).filter(Boolean);
  const chosen = new Set(typed.map((item) => readOption(field, item)));
  return chosen.size > 0 ? field.options.filter((option) => chosen.has(option)) : null;
}

function asLine({ label }: CustomField, given: unknown): string {
  if (typeof given === 'object' && given !== null) throw badValue(label, JSON.stringify(given), 'Give one value.');
  return cleanLine(String(given ?? ''));
}

/** A value from a form or a file, as its field's type has it. Null for a blank. A person is left as they were named. */
export function readFieldValue(field: CustomField, given: unknown): FieldValue | null {
  const { label, type } = field;
  if (type === 'choices') return readOptions(field, given);
  const typed = typeof given === 'number' ? given.toLocaleString('en', IN_FULL) : asLine(field, given);
  if (typed === '') return null;
  switch (type) {
    case 'number': {
      const digits = westernDigits(typed);
      if (!NUMBER.test(digits)) throw badValue(label, typed, 'Write a number, such as 12 or 7.5.');
      // JSON has no negative zero.
      return Number(digits.replaceAll(',', '')) + 0;
    }
    case 'date':
      return readDate(label, readLimitedText(label, typed, MAX_TEXT));
    case 'boolean':
      if (!/^(yes|no|true|false|y|n)$/i.test(typed)) throw badValue(label, typed, 'Use yes or no.');
      return /^[yt]/i.test(typed);
    case 'choice':
      return readOption(field, typed);
    default:
      return readLimitedText(label, typed, MAX_TEXT);
  }
}
