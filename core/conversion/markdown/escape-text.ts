import { markerOf } from '../../documents/dialect/markers.ts';

export interface TextPlace {
  /** The character before, in the Markdown: a line feed at the start of a line. */
  before: string;
  /** The character after: a line feed at the end of a paragraph. */
  after: string;
  isInLink?: boolean;
}

const SUSPECT = /[\\`[\]<&!(]|\*+|_+|~+/g;
const BLOCK_OPENING =
  /^(?:#+(?=\s|$)|>|[-+*:](?=\s|$)|[-=|:+][-=|:+ ]*$|[_*][_* ]{2,}$|\[[ xX]\]|\[(?=.*\]:)|\\(?:pagebreak|newpage|clearpage)\s*$)/;

const isSpace = (character: string) => /\s/.test(character);
const escaped = (marks: string) => marks.replace(/./g, '\\$&');

/** Backslashes only where Markdown would otherwise see markup. */
export function escapeText(text: string, place: TextPlace): string {
  const inline = withAddressesIntact(
    text.replace(SUSPECT, (marks, at) => (isMarkup(marks, at, text, place) ? escaped(marks) : marks)),
    place,
  );
  // After a note's mark, a colon would make the line that note's text.
  if (place.before === ']' && inline[0] === ':') return `\\${inline}`;
  if (place.before !== '\n') return inline;
  if (BLOCK_OPENING.test(inline)) return `\\${inline}`;
  const end = (markerOf(inline)?.text.length ?? 0) - 1;
  return end < 0 ? inline : `${inline.slice(0, end)}\\${inline.slice(end)}`;
}

function isMarkup(marks: string, at: number, text: string, place: TextPlace): boolean {
  const end = at + marks.length;
  const before = text[at - 1] ?? place.before;
  const after = text[end] ?? place.after;
  switch (marks[0]) {
    case '\\':
      return end === text.length || /[!-/:-@[-`{-~]/.test(after);
    case '*':
      return !isSpace(before) || !isSpace(after);
    // What cannot open emphasis is harmless, since none is ever opened with this mark.
    case '_':
      return !isSpace(after) && !/[\p{L}\p{N}]/u.test(before);
    case '~':
      return marks.length > 1 || /[~*]/.test(before + after);
    case '[':
      return place.isInLink || after === '^' || (before === '\n' && !text.includes(']'));
    case ']':
      return place.isInLink === true;
    case '(':
      return before === ']';
    case '!':
      return end === text.length && after === '[';
    case '<':
      return end === text.length ? !isSpace(after) : /^(?:[a-z/!?]|[^\s<>@]*@)/i.test(text.slice(end, end + 80));
    case '&':
      return /^#?\w{1,32};/.test(text.slice(end, end + 35));
    default:
      return true;
  }
}

/** A bare address swallows all up to the next space, backslashes and markup too, unless its start is disguised. */
function withAddressesIntact(markdown: string, { after, isInLink }: TextPlace): string {
  if (isInLink || !/:\/\/|www\./i.test(markdown)) return markdown;
  return markdown.replace(/[^ ]+/g, (word, at) => {
    const touchesMarkup = word.includes('\\') || (at + word.length === markdown.length && !isSpace(after));
    return touchesMarkup ? word.replace(/(?<=https?):(?=\/\/)|(?<=www)\./gi, '\\$&') : word;
  });
}

export const escapeHtml = (text: string): string => text.replace(/&(?=[#\w])/g, '&amp;').replaceAll('<', '&lt;');

export const quoteAttribute = (value: string): string =>
  `"${escapeHtml(value).replaceAll('"', '&quot;').replaceAll('\n', '&#10;')}"`;
