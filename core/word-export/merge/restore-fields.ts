import { diffArrays } from 'diff';
import { escapeText } from '../../conversion/markdown/escape-text.ts';
import { placesOf } from '../../fields/token-places.ts';
import { fieldToken } from '../../rich-text/field-token.ts';

type Values = Record<string, string>;

/** Past this many words added and removed, the text has been rewritten. */
const MOST_EDITS = 3000;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+|./gsu) ?? [];

/** The keys of the fields that `edited` has in fewer places. */
export function fieldsLost(values: Values, unedited: string, edited: string): string[] {
  const [before = [], after = []] = [unedited, edited].map((text) => placesOf(text, Object.keys(values)));
  const count = (places: typeof before, key: string) => places.filter((place) => place.key === key).length;
  return Object.keys(values).filter((key) => count(after, key) < count(before, key));
}

/** Some word processors turn a field into plain text. Where its value still stands in its place, it is a field again. */
export function restoreFields(values: Values, unedited: string, edited: string): string {
  if (fieldsLost(values, unedited, edited).length === 0) return edited;
  const shown: string[] = [];
  const fields: { token: string; start: number; length: number }[] = [];
  let at = 0;
  for (const { key, from } of placesOf(unedited, Object.keys(values))) {
    for (const word of wordsOf(unedited.slice(at, from))) shown.push(word);
    const value = wordsOf(escapeText(values[key] ?? '', { before: ' ', after: ' ' }));
    fields.push({ token: fieldToken(key), start: shown.length, length: value.length });
    shown.push(...value);
    at = from + fieldToken(key).length;
  }
  const words = wordsOf(edited);
  const changes = diffArrays(shown.concat(wordsOf(unedited.slice(at))), words, { maxEditLength: MOST_EDITS }) ?? [];

  let [before, after] = [0, 0];
  for (const { added, removed, count } of changes) {
    const kept = fields.filter(({ start, length }) => start >= before && start + length <= before + count);
    for (const { token, start, length } of added || removed ? [] : kept) {
      const place = after + start - before;
      words.fill('', place, place + length)[place] = token;
    }
    if (!added) before += count;
    if (!removed) after += count;
  }
  return words.join('');
}
