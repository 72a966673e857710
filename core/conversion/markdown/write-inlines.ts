import type { Inline } from './blocks.ts';
import { escapeText, quoteAttribute } from './escape-text.ts';

interface Surroundings {
  before: string;
  after: string;
  /** A heading or a table's cell, where a line cannot end. */
  isOneLine?: boolean;
  isInLink?: boolean;
  isInStars?: boolean;
}

const DELIMITERS: Partial<Record<Inline['kind'], string>> = { strong: '**', em: '*', del: '~~' };

export const writeParagraph = (inlines: Inline[]): string => write(inlines, { before: '\n', after: '\n' });

export const writeOneLine = (inlines: Inline[]): string => write(inlines, { before: ' ', after: ' ', isOneLine: true });

function write(inlines: Inline[], around: Surroundings): string {
  let { before } = around;
  return inlines
    .map((inline, index) => {
      const written = writeInline(inline, { ...around, before, after: openingOf(inlines[index + 1]) ?? around.after });
      before = written.slice(-1);
      return written;
    })
    .join('');
}

/** Any markup begins with punctuation, and mostly that is all that matters. */
function openingOf(inline: Inline | undefined): string | undefined {
  if (!inline) return undefined;
  if (inline.kind === 'text') return inline.text[0];
  if (inline.kind === 'verbatim') return inline.markdown[0];
  return inline.kind === 'link' || inline.kind === 'note' ? '[' : (DELIMITERS[inline.kind]?.[0] ?? '<');
}

function writeInline(inline: Inline, around: Surroundings): string {
  switch (inline.kind) {
    case 'text':
      return escapeText(inline.text, around);
    case 'code':
      return writeCode(inline.text, around);
    case 'break':
      return around.isOneLine ? '<br>' : '\\\n';
    case 'anchor':
      return `<a id=${quoteAttribute(inline.id)}></a>`;
    case 'verbatim':
      // At the start of a line, a comment or a lone tag would begin a block of HTML.
      return around.before === '\n' && inline.markdown[0] === '<' ? `<span></span>${inline.markdown}` : inline.markdown;
    case 'note':
      return `[^${inline.label}]`;
    case 'image':
      return `![${escapeText(inline.alt, { before: '[', after: ']', isInLink: true })}](${destination(inline.src, inline.title)})`;
    case 'link':
      return writeLink(inline, around);
    default:
      return writeSpan(inline.kind, inline.children, around);
  }
}

function writeCode(text: string, around: Surroundings): string {
  // Neither reads back from between backticks in every place.
  if (!/`|\\\|/.test(text) && around.before !== '`') return `\`${text}\``;
  const escaped = escapeText(text, { ...around, before: '>', after: '<' });
  return `<code>${escaped.replace(/\\.|\[/g, (marks) => (marks === '[' ? '\\[' : marks))}</code>`;
}

const destination = (address: string, title?: string) =>
  address.replace(/[\s\p{Cc}<>\\|`]/gu, encodeURIComponent).replace(/[()]|&(?=#?\w+;)/g, '\\$&') +
  (title ? ` "${title.replace(/["&\\`\n]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"` : '');

function writeLink({ href, title, children }: Inline & { kind: 'link' }, around: Surroundings): string {
  const [only, second] = children;
  const words = only?.kind === 'text' && !second && !title ? only.text : '';
  if (href === words && /^https?:\/\/[^\s<>|\\]+$/.test(words)) return `<${words}>`;
  if (href === `mailto:${words}` && /^\w[\w.+-]*@[a-z\d]+(?:[.-][a-z\d]+)+$/i.test(words)) return `<${words}>`;
  const label = write(children, { ...around, before: '[', after: ']', isInLink: true });
  return `[${label.replace(/^\^/, '\\^')}](${destination(href, title)})`;
}

function writeSpan(kind: Inline['kind'], children: Inline[], around: Surroundings): string {
  const delimiter = DELIMITERS[kind];
  if (delimiter) {
    const edge = delimiter.slice(0, 1);
    const isStars = edge === '*';
    const inside = { ...around, before: edge, after: edge, isInStars: around.isInStars || isStars };
    const inner = writeStarsWithin(kind, children, inside) ?? write(children, inside);
    const fits = (outside: string, character = '') => canDelimit(outside, character, around.isInStars && isStars);
    if (around.before !== edge && fits(around.before, inner[0]) && fits(around.after, inner.at(-1)))
      return delimiter + inner + delimiter;
  }
  return `<${kind}>${write(children, { ...around, before: '>', after: '<' })}</${kind}>`;
}

/** Bold and italic may share an edge, as in `***both***`, where only plain words are involved. */
function writeStarsWithin(kind: Inline['kind'], children: Inline[], inside: Surroundings): string | undefined {
  const isPlain = (inline: Inline): boolean =>
    inline.kind === 'text'
      ? !/[*_~]/.test(inline.text)
      : (inline.kind === 'em' || inline.kind === 'strong') && inline.children.every(isPlain);
  if (kind === 'del' || !children.every(isPlain)) return undefined;
  const edgeOf = (inline?: Inline) => (inline?.kind === 'text' ? '*' : ' ');
  return write(children, { ...inside, before: edgeOf(children[0]), after: edgeOf(children.at(-1)) });
}

const isPunctuation = (character: string) => /[\p{P}\p{S}]/u.test(character);

/**
 * CommonMark sees no delimiter between a letter and punctuation inside, which is common in Japanese. Within other
 * stars, one must also be unable to face the other way. Half an emoji is punctuation to some parsers only.
 */
function canDelimit(outside: string, inside: string, isStrict = false): boolean {
  if (/\s/.test(outside)) return true;
  const isLetterInside = !isPunctuation(inside) && !/\p{Surrogate}/u.test(inside);
  if (isStrict) return isLetterInside && isPunctuation(outside) && !/[*~]/.test(outside);
  return isLetterInside || isPunctuation(outside);
}
