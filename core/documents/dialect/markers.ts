import type { DocumentAttributes } from '../document-tree.ts';
import { numeral } from '../numerals.ts';

export type Numbering = NonNullable<DocumentAttributes['type']>;

/** One way to take a marker. `i.` has two: the first numeral, and the ninth letter. */
export interface Reading {
  type: Numbering;
  value: number;
}

export interface Marker {
  /** As typed, such as `(iv)`. */
  text: string;
  /** The likelier first. A bullet has none. */
  readings: Reading[];
  delimiter?: DocumentAttributes['delimiter'];
  /** CommonMark does not know it. */
  isLettered: boolean;
}

const MARKER = /^(?:[-+*]|\d{1,9}[.)]|(\()?([a-z]{1,9}|[A-Z]{1,9}|\d{1,3})([.)]))(?=[ \t]|$)/;
const RULE = /^([-*])[ \t]*\1[ \t]*\1[-* \t]*$/;
/** Past these, a numeral is more likely a word, such as "mix" or "DC". */
const ROMAN = new Map(Array.from({ length: 399 }, (_, index) => [numeral(index + 1, 'i'), index + 1]));
const LETTERS = new Map(Array.from({ length: 26 * 3 }, (_, index) => [numeral(index + 1, 'a'), index + 1]));

/** The list marker that a line could be opening with. */
export function markerOf(line: string): Marker | undefined {
  const [text, opening, label, closing] = MARKER.exec(line) ?? [];
  if (!text || RULE.test(line)) return undefined;
  if (!label) {
    const readings: Reading[] = text.length > 1 ? [{ type: '1', value: Number.parseInt(text, 10) }] : [];
    return { text, readings, isLettered: false };
  }
  const readings = readingsOf(label);
  if (readings.length === 0 || (opening && closing !== ')')) return undefined;
  return { text, readings, delimiter: opening ? '()' : closing === ')' ? ')' : undefined, isLettered: true };
}

function readingsOf(label: string): Reading[] {
  if (/^\d/.test(label)) return [{ type: '1', value: Number(label) }];
  const small = label.toLowerCase();
  const [letter, roman] = [LETTERS.get(small), ROMAN.get(small)];
  const asLetter: Reading[] = letter ? [{ type: small === label ? 'a' : 'A', value: letter }] : [];
  const asRoman: Reading[] = roman ? [{ type: small === label ? 'i' : 'I', value: roman }] : [];
  return roman === 1 || label.length > 1 ? [...asRoman, ...asLetter] : [...asLetter, ...asRoman];
}

export const isFirst = ({ readings }: Marker): boolean => readings[0]?.value === 1;

/** The reading of `earlier` by which `later` is the very next. */
export const leadingTo = (earlier: Marker, later: Marker | undefined): Reading | undefined =>
  earlier.delimiter === later?.delimiter
    ? earlier.readings.find((one) =>
        later?.readings.some(({ type, value }) => type === one.type && value === one.value + 1),
      )
    : undefined;

/** Whether the two could be items of one list, counted out or repeated. */
export const areAlike = (earlier: Marker, later: Marker): boolean =>
  earlier.delimiter === later.delimiter &&
  (earlier.readings[0]?.type === later.readings[0]?.type || leadingTo(earlier, later) !== undefined);
