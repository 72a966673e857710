import { diffChars, diffWordsWithSpace } from 'diff';
import type * as Y from 'yjs';

/** Texts that differ by more steps than this are not worth matching up. */
const MOST_STEPS = 1000;

export const wordsIn = (text: Y.Text): string =>
  text
    .toDelta()
    .map(({ insert }: { insert: string }) => insert)
    .join('');

/** Makes a shared text read as `wanted`, touching only what differs. */
export function editText(text: Y.Text, wanted: string, by: 'letters' | 'words'): void {
  const held = wordsIn(text);
  if (held === wanted) return;
  const changes = (by === 'letters' ? diffChars : diffWordsWithSpace)(held, wanted, { maxEditLength: MOST_STEPS }) ?? [
    { value: held, added: false, removed: true },
    { value: wanted, added: true, removed: false },
  ];
  let at = 0;
  for (const { value, added, removed } of changes) {
    if (added) text.insert(at, value);
    if (removed) text.delete(at, value.length);
    else at += value.length;
  }
}
