import type { List } from './blocks.ts';

const ROMAN_ONES = ['', 'i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix'];
const MAX_ROMAN = 39;

const roman = (number: number) => 'x'.repeat(number / 10) + ROMAN_ONES[number % 10];
const letter = (number: number) => String.fromCharCode(96 + number);

/** Each item's marker with the space after it. Undefined if they would be read back as another numbering. */
export function markersOf({ numbering, start, items }: List): string[] | undefined {
  const numbers = items.map((_, index) => start + index);
  if (!numbering) return numbers.map(() => '- ');
  if (numbering === '1') return start < 0 ? undefined : numbers.map((number) => `${number}. `);

  const isRoman = numbering.toLowerCase() === 'i';
  if (start < 1 || start + items.length - 1 > (isRoman ? MAX_ROMAN : 26)) return undefined;
  const labels = numbers.map(isRoman ? roman : letter);
  if (isRoman ? labels[0] === 'v' || labels[0] === 'x' : labels[0] === 'i') return undefined;
  // Two spaces tell a capital from an initial, as in "B. Smith".
  return labels.map((label) => (/[AI]/.test(numbering) ? `${label.toUpperCase()}.  ` : `${label}. `));
}
