import { invalid } from '../errors.ts';
import { cleanLine, quoted } from '../text.ts';

export const DEFAULT_CODE_PATTERN = '{area}-{type}-{sequence:4}';

export type CodeParts = Record<'area' | 'type' | 'organization' | 'year', string>;

const MAX_PATTERN = 80;
const NAMED_PART = /\{(area|type|organization|year)\}/g;
const SEQUENCE = /\{sequence(?::([1-9]))?\}/g;

/** The pattern as it is stored. The case and spacing of its parts do not count. */
export function readCodePattern(typed: string, field = 'codePattern'): string {
  const refuse = (advice: string) =>
    invalid('invalid_code_pattern', `The pattern ${quoted(typed)} cannot be used. ${advice}`, { field });
  const line = cleanLine(typed);
  if (line.length > MAX_PATTERN) throw refuse(`Shorten it to ${MAX_PATTERN} characters.`);
  const pattern = line.replace(/\{[^{}]*\}/g, (part) =>
    part.toLowerCase().replaceAll(' ', '').replace('organisation', 'organization'),
  );
  const rest = pattern.replace(NAMED_PART, '.').replace(SEQUENCE, '.');
  const [unknown] = rest.match(/\{[^{}]*\}/) ?? [];
  if (unknown)
    throw refuse(`${unknown} is none of {area}, {type}, {organization}, {year} and {sequence:4}, with 1 to 9 digits.`);
  if (!/^[\p{L}\p{N} ./_-]*$/u.test(rest))
    throw refuse('Between its parts, use only letters, digits, spaces and - . _ or /.');
  if (pattern.match(SEQUENCE)?.length !== 1) throw refuse(`Put {sequence} in it once, as in ${DEFAULT_CODE_PATTERN}.`);
  return pattern;
}

/** What all the codes that count together have in common. */
export const seriesOf = (pattern: string, parts: CodeParts): string =>
  pattern.replace(SEQUENCE, '#').replace(NAMED_PART, (_, name: keyof CodeParts) => parts[name]);

export const formatCode = (pattern: string, parts: CodeParts, sequence: number): string =>
  pattern
    .replace(SEQUENCE, (_, digits = '1') => String(sequence).padStart(Number(digits), '0'))
    .replace(NAMED_PART, (_, name: keyof CodeParts) => parts[name]);
