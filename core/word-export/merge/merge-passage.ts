import { isDeepStrictEqual } from 'node:util';
import { toString as plainText } from 'hast-util-to-string';
import { buildDocument } from '../../documents/build-document.ts';
import { compareTexts } from '../../documents/compare.ts';
import { parseMarkdown } from '../../documents/parse-markdown.ts';
import { hunksBetween } from './hunks.ts';

/** One stretch of a policy, three times over. */
export interface Passage {
  /** As its author wrote it. */
  original: string;
  /** As it comes back from Word untouched. */
  unedited: string;
  edited: string;
}

const tokensOf = (text: string) => text.match(/[\p{L}\p{M}\p{N}]+|\s+|\\?./gsu) ?? [];

/** What the comparison would show as removed and added. */
function changesBetween(before: string, after: string) {
  const textOf = (markdown: string) => ({
    title: '',
    document: buildDocument(parseMarkdown(markdown), ''),
    clauses: [],
    files: [],
  });
  return compareTexts(textOf(before), textOf(after)).flatMap(({ stretches }) =>
    stretches.filter(({ change }) => change),
  );
}

const wordsOf = (markdown: string) => plainText(parseMarkdown(markdown)).replace(/\s+/g, '');

/** What is left of Markdown without its words. */
const markupOf = (markdown: string) => markdown.replace(/[\p{L}\p{M}\p{N},;'’]+|(?<=\S) +/gu, '');

/** Both sets of changes to the unedited text at once. Where they overlap, the editor's stands. */
function withBothChanges({ original, unedited, edited }: Passage): string {
  const base = tokensOf(unedited);
  const changesIn = (tokens: string[]) =>
    hunksBetween(base, tokens).map(({ from, to, start, end }) => ({
      from,
      to,
      text: tokens.slice(start, end).join(''),
    }));
  const edits = changesIn(tokensOf(edited));
  const spellings = changesIn(tokensOf(original)).filter(({ from, to }) =>
    edits.every((edit) => edit.to <= from || to <= edit.from),
  );
  let [text, at] = ['', 0];
  for (const change of [...spellings, ...edits].sort((a, b) => a.from - b.from || a.to - b.to)) {
    text += base.slice(at, change.from).join('') + change.text;
    at = change.to;
  }
  return text + base.slice(at).join('');
}

const INLINE_LINK = /!?\[([^[\]\n]{0,500})\]\(([^()\n]{1,2000})\)/g;

/** A link to an attachment or another policy travels as its words, and a WebP as its description. */
function withLinksRestored(merged: string, { original, unedited }: Passage, lose: (target: string) => void): string {
  let text = merged;
  for (const [link, words = '', target = ''] of original.matchAll(INLINE_LINK)) {
    if (/^(https?:|mailto:|tel:|#)/i.test(target) || [unedited, text].some((each) => each.includes(`](${target}`)))
      continue;
    const description = words ? `Image: ${words}` : 'Image';
    const forms = link.startsWith('!') ? [`\\[${description}\\]`, `\\[${description}]`, `[${description}]`] : [words];
    const [before, after, again] = text.split(forms.find((form) => form && text.includes(form)) ?? '\0');
    if (after !== undefined && again === undefined) text = before + link + after;
    else lose(target);
  }
  return text;
}

/** The edits, made in the author's own Markdown where that reads as they were meant. `lose` hears of dropped links. */
export function mergePassage(passage: Passage, lose: (target: string) => void): string {
  const { original, unedited, edited } = passage;
  if (unedited === edited) return original;
  if (unedited === original || edited === '') return edited;
  const merged = withBothChanges(passage);
  const isFaithful =
    isDeepStrictEqual(changesBetween(original, merged), changesBetween(unedited, edited)) ||
    changesBetween(merged, edited).length === 0 ||
    (markupOf(unedited) === markupOf(edited) && wordsOf(merged) === wordsOf(edited));
  return withLinksRestored(isFaithful ? merged : edited, passage, lose);
}
