import { markerOf } from '../documents/dialect/markers.ts';

/** What is markup anywhere in a line, and any mark at either end, where it could join its neighbour. */
const MARKUP = /[\\`*_~[\]<>&|{}]|^[ -/:-@]|[!#:]$/g;
/** What makes a bare address a link, even when it is escaped. */
const ADDRESS = /(?<=\S@|www|:\/)(?=[^\s&])/gi;

/** Unlike a backslash, this works inside HTML too. */
const reference = (character: string) => `&#${character.codePointAt(0)};`;

/** Whether the first character would be read as a clause's number, or as the name of a tag or a note. */
function opensMarkup(text: string, before: string, after: string): boolean {
  if (/(<\/?|&#?|\[\^)$/.test(before)) return true;
  const words = before.slice(before.lastIndexOf('|') + 1).split(/[\s>]+/);
  const touching = words.pop() ?? '';
  return words.every((word) => word === '' || markerOf(word)) && markerOf(touching + text + after) !== undefined;
}

/** One line of text as Markdown that reads as that text and no more, between these parts of its line. */
export function asLiteral(text: string, before: string, after: string): string {
  const escaped = text.replace(MARKUP, reference).replace(ADDRESS, '<!---->');
  return opensMarkup(escaped, before, after) ? escaped.replace(/^[^&]/u, reference) : escaped;
}
