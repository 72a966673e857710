import type { Nodes } from 'hast';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { tooIntricate } from '../documents/too-intricate.ts';
import { sha256 } from '../evidence/hashes.ts';
import { FIELD_TOKEN } from '../rich-text/field-token.ts';

export interface TokenPlace {
  key: string;
  from: number;
}

/** Characters for private use, one for each token. */
const FIRST_MARK = 0xe000;
const MAX_TOKENS = 4000;
const MARKED = /\{\{([\ue000-\uefff])/g;

const CACHED_TEXTS = 100;
const cache = new Map<string, TokenPlace[]>();

function isEscaped(markdown: string, at: number): boolean {
  let backslashes = 0;
  while (markdown[at - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** The marks that a reader would see as words: not in code, an address, an attribute or a comment. */
function marksIn(node: Nodes): string[] {
  if (node.type === 'text') return [...node.value.matchAll(MARKED)].map(([, mark = '']) => mark);
  if (node.type === 'element' && ['code', 'pre', 'kbd', 'tt'].includes(node.tagName)) return [];
  const marks = 'children' in node ? node.children.flatMap(marksIn) : [];
  const address = node.type === 'element' ? String(node.properties.href ?? '') : '';
  return marks.filter((mark) => !address.includes(encodeURI(mark)));
}

/** Only the parser knows what is code. So each token is marked, at its own length, and looked for in the parsed text. */
function findPlaces(markdown: string, tokens: TokenPlace[]): TokenPlace[] {
  if (tokens.length > MAX_TOKENS) throw tooIntricate('The text holds over 4,000 fields.');
  const markOf = (index: number) => String.fromCharCode(FIRST_MARK + index);
  const marked = tokens.map(
    ({ from }, index) => `{{${markOf(index)}${markdown.slice(from + 3, tokens[index + 1]?.from)}`,
  );
  const seen = new Set(marksIn(parseMarkdown(markdown.slice(0, tokens[0]?.from) + marked.join(''))));
  return tokens.filter((_, index) => seen.has(markOf(index)));
}

/** Where a text has the tokens of these fields, in order. */
export function placesOf(markdown: string, keys: Iterable<string>): TokenPlace[] {
  const known = new Set(keys);
  const tokens = [...markdown.matchAll(FIELD_TOKEN)]
    .map(({ 1: key = '', index }) => ({ key, from: index }))
    .filter(({ key, from }) => known.has(key) && !isEscaped(markdown, from));
  if (tokens.length === 0) return [];
  const id = sha256([...new Set(tokens.map(({ key }) => key)), '', markdown].join('\n'));
  const places = cache.get(id) ?? findPlaces(markdown, tokens);
  if (cache.size >= CACHED_TEXTS) cache.clear();
  cache.set(id, places);
  return places;
}
