import type { DocumentAttributes } from './document-tree.ts';

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

export function roman(number: number): string {
  let [rest, text] = [number, ''];
  for (const [letters, worth] of ROMAN) {
    text += letters.repeat(Math.floor(rest / worth));
    rest %= worth;
  }
  return text;
}

export function numeral(number: number, type = '1'): string {
  if (type === '1' || number < 1 || number > 3999) return String(number);
  const letters = (n: number): string =>
    n === 0 ? '' : letters(Math.floor((n - 1) / 26)) + String.fromCharCode(97 + ((n - 1) % 26));
  const text = type.toLowerCase() === 'a' ? letters(number) : roman(number);
  return type === type.toUpperCase() ? text.toUpperCase() : text;
}

/** A numeral as its list writes it: `a.`, `a)` or `(a)`. */
export const delimited = (text: string, delimiter?: DocumentAttributes['delimiter']): string =>
  `${delimiter === '()' ? '(' : ''}${text}${delimiter ? ')' : '.'}`;

export const itemLabel = (number: number, list: DocumentAttributes = {}): string =>
  delimited(numeral(number, list.type), list.delimiter);
