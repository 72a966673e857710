import { invalid } from '../errors.ts';
import { cleanLine, loosely, quoted } from '../text.ts';

/** The initials of several words, or the first three letters of one. */
export function abbreviate(name: string): string {
  const words = (loosely(name).match(/[\p{L}\p{N}]+/gu) ?? []).filter((word) => !/^(and|of|the|for)$/.test(word));
  const letters =
    words.length > 1 ? words.map(([initial]) => initial).slice(0, 4) : [...(words[0] ?? 'doc')].slice(0, 3);
  return letters.join('').toUpperCase();
}

/** A part of a protocol code, as somebody typed it. */
export function readAbbreviation(field: string, typed: string): string {
  const code = cleanLine(typed).toUpperCase();
  if (/^[\p{L}\p{N}]{1,10}$/u.test(code)) return code;
  const message = `${quoted(typed)} cannot be part of a protocol code. Use 1 to 10 letters and digits, such as HR.`;
  throw invalid('invalid_abbreviation', message, { field });
}
