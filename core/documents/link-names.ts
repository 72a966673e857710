import { unescape as unescapeUrl } from 'node:querystring';

const DOCUMENT_ENDING = /(\.[a-z]{2}([-_][a-z]{2,4})?)?\.(mdx?|markdown|mdown|doc[xm]?|pdf|html?)$/i;
const OTHER_ENDING = /\.[a-z]{2,5}$/i;

/** File names, slugs and keys compare without regard to case or punctuation. */
export const plainName = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .split(/[^\p{L}\p{M}\p{N}_.]+/u)
    .filter(Boolean)
    .join('-');

/**
 * What a relative link calls the policy that it leads to: `hr/leave` where it names a folder, `./leave` for a
 * neighbour, and else `leave`. The same text always gives the same name, whatever the library holds.
 */
export function linkNameOf(href: string): string | undefined {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)) return undefined;
  const path = unescapeUrl(href.replace(/[?#].*/s, '')).replaceAll('\\', '/');
  if (OTHER_ENDING.test(path) && !DOCUMENT_ENDING.test(path)) return undefined;
  const names = path
    .replace(DOCUMENT_ENDING, '')
    .split('/')
    .filter((name) => !/^(\.*|_?index)$/i.test(name))
    .map(plainName)
    .filter(Boolean);
  if (names.length === 0) return undefined;
  return names.length === 1 && !/^(\.\.)?\//.test(path) ? `./${names[0]}` : names.slice(-2).join('/');
}
