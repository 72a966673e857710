import { MAX_NESTING, nestedTooDeeply } from '../too-intricate.ts';
import { type Allowance, type Grid, gridAt } from './grid-table.ts';
import { isClause } from './is-clause.ts';
import { areAlike, isFirst, type Marker, markerOf } from './markers.ts';
import { type SourceLine, splitIndent } from './source-line.ts';

/** A line as CommonMark, and what it stands in for. */
export interface Rewritten {
  text: string;
  /** Those of the numbered and lettered items that begin on it, outermost first. */
  markers?: Marker[];
  grid?: Grid;
  /** It was Pandoc's in some small way that needs no putting back. */
  isMended?: boolean;
  /** It is code or HTML. */
  isVerbatim?: boolean;
}

interface Item {
  marker: Marker;
  /** The columns of its marker and of its content, as typed. */
  at: number;
  content: number;
  /** The column of its content once rewritten. */
  rewritten: number;
}

const MARGIN = { content: 0, rewritten: 0 };
const CODE_INDENT = 4;
export const PAGE_BREAK = /^\\(pagebreak|newpage|clearpage)\s*$/;
/** Under a pipe table's header, as Emacs draws it. */
const CROSSED_RULE = /^\|[-:]+(\+[-:]+)+\|\s*$/;
const ENDS_PARAGRAPH = /^(#{1,6}(\s|$)|[-=*_][-=*_\s]*$)/;
const BLOCK_HTML =
  /^<\/?(table|t[rdh]|tbody|thead|div|p|[uod]l|li|h\d|blockquote|details|section|figure|center)(\s|\/?>|$)/i;

/** What ends the fenced code, comment or HTML that a line opens. Nothing in between is Markdown. */
function endOfVerbatim(text: string): RegExp | undefined {
  const [, fence] = /^(`{3,}(?=[^`]*$)|~{3,})/.exec(text.slice(0, 500)) ?? [];
  if (fence) return new RegExp(`^${fence[0]}{${fence.length},}\\s*$`);
  if (text.startsWith('<!--')) return text.includes('-->') ? undefined : /-->/;
  if (/^<pre[\s>]/i.test(text)) return /<\/pre>/i.test(text) ? undefined : /<\/pre>/i;
  return BLOCK_HTML.test(text) ? /^$/ : undefined;
}

/**
 * Line for line, so that positions hold: lettered items become numbered ones at the indent that CommonMark wants,
 * and a grid table becomes a comment. Every other line stays as it is, or moves with the item that holds it.
 */
export function rewriteLines(source: string[], allowance: Allowance, depth = 0): Rewritten[] {
  const lines = source.map((line) => splitIndent(line));
  const result: Rewritten[] = [];
  const items: Item[] = [];
  let verbatim: RegExp | undefined;
  let previous: 'paragraph' | 'code' | 'other' = 'other';

  function place({ indent, text }: SourceLine, mostExtra = Number.POSITIVE_INFINITY): string {
    const { content, rewritten } = items.at(-1) ?? MARGIN;
    const column = rewritten + Math.min(Math.max(indent - content, 0), mostExtra);
    return column === indent ? (source[result.length] ?? '') : ' '.repeat(column) + text;
  }

  /** Opens the item that a line begins, and any that begin inside it on the same line, as in `1. (a) Text`. */
  function openItems(line: SourceLine, first: Marker, mostExtra: number): Rewritten {
    const markers: Marker[] = [];
    let [rest, marker]: [SourceLine, Marker | undefined] = [line, first];
    let text = ' '.repeat(splitIndent(place(line, mostExtra)).indent);
    while (marker) {
      const end: number = rest.indent + marker.text.length;
      const after = splitIndent(rest.text.slice(marker.text.length), end);
      const holdsCode: boolean = !marker.isLettered && after.indent - end > CODE_INDENT;
      const gap = after.text === '' || holdsCode ? 1 : after.indent - end;
      text += marker.isLettered ? '1) ' : marker.text + ' '.repeat(gap);
      if (items.push({ marker, at: rest.indent, content: end + gap, rewritten: text.length }) + depth > MAX_NESTING)
        throw nestedTooDeeply();
      const isOrdered: boolean = marker.readings.length > 0;
      if (isOrdered) markers.push(marker);
      if (holdsCode) text += ' '.repeat(after.indent - end - 1);
      rest = after;
      marker = holdsCode ? undefined : markerOf(rest.text);
      if (marker?.isLettered && !(isOrdered && isFirst(marker) && !/^[A-Z]\./.test(marker.text))) marker = undefined;
    }
    verbatim = endOfVerbatim(rest.text);
    previous = verbatim || rest.text === '' || ENDS_PARAGRAPH.test(rest.text) ? 'other' : 'paragraph';
    return { text: text + rest.text, markers };
  }

  function quotation({ indent }: SourceLine, margin: string): Rewritten[] {
    if (depth >= MAX_NESTING) throw nestedTooDeeply();
    const inside: string[] = [];
    for (let at = result.length; lines[at]?.indent === indent && lines[at]?.text.startsWith('>'); at++)
      inside.push(lines[at]?.text.replace(/^> ?/, '') ?? '');
    return rewriteLines(inside, allowance, depth + 1).map((line, at) => ({
      ...line,
      text: margin + (line.text === inside[at] ? lines[result.length + at]?.text : `> ${line.text}`),
    }));
  }

  function rewrite(line: SourceLine): Rewritten[] {
    const index = result.length;
    if (verbatim && (line.text === '' || line.indent >= (items.at(-1) ?? MARGIN).content)) {
      if (verbatim.test(line.text)) verbatim = undefined;
      return [{ text: place(line), isVerbatim: true }];
    }
    verbatim = undefined;
    const isInParagraph = previous === 'paragraph';
    if (line.text === '' || (PAGE_BREAK.test(line.text) && line.indent < CODE_INDENT)) {
      if (isInParagraph) previous = 'other';
      return [line.text === '' ? { text: place(line) } : { text: '', isMended: true }];
    }
    if (isInParagraph && CROSSED_RULE.test(line.text) && lines[index - 1]?.text.startsWith('|'))
      return [{ text: place(line).replaceAll('+', '|'), isMended: true }];

    let marker = markerOf(line.text);
    const holding = (given?: Marker) => items.findLastIndex((item) => holds(item, line.indent, given)) + 1;
    const isNested = holding(marker) > 0;
    const open = items.map((item) => item.marker);
    if (marker?.isLettered && !isClause(marker, { lines, index, open, isNested, isInParagraph })) marker = undefined;
    const kept = holding(marker);
    const parent = items[kept - 1];
    // As in CommonMark, only a list that starts at 1 can break into a paragraph.
    const isWrapped = isInParagraph && kept === items.length && marker?.isLettered === false;
    if (isWrapped && marker && (marker.text === line.text || (marker.readings[0]?.value ?? 1) !== 1))
      marker = undefined;

    const mayStray = marker && (parent ? marker.isLettered || parent.marker.isLettered : marker.delimiter === '()');
    const isIndented = line.indent - (parent ?? MARGIN).content >= CODE_INDENT && !(mayStray && previous !== 'code');
    const opensBlock = marker || endOfVerbatim(line.text) || ENDS_PARAGRAPH.test(line.text) || line.text[0] === '>';
    const grid = isIndented ? undefined : gridAt(lines, index, allowance);
    if (isInParagraph && !grid && (isIndented || !opensBlock))
      return [{ text: kept === items.length ? place(line) : (source[index] ?? '') }];

    const leavesClause = items.splice(kept).some((item) => item.marker.isLettered);
    previous = isIndented ? 'code' : 'other';
    if (isIndented) return [{ text: place(line), isVerbatim: true }];
    const mostExtra = leavesClause || mayStray || marker?.isLettered ? 0 : CODE_INDENT;
    if (marker) return [openItems(line, marker, mostExtra)];
    const text = place(line, mostExtra);
    const margin = ' '.repeat(splitIndent(text).indent);
    if (grid) return [{ text: `${margin}<!---->`, grid }, ...Array(grid.height - 1).fill({ text: '' })];
    if (line.text[0] === '>') return quotation(line, margin);
    verbatim = endOfVerbatim(line.text);
    if (!opensBlock) previous = 'paragraph';
    return [{ text }];
  }

  for (let line = lines[0]; line; line = lines[result.length]) for (const each of rewrite(line)) result.push(each);
  return result;
}

/** Around lettered items people indent by eye: two columns further in is inside, unless it is the next of a kind. */
function holds(item: Item, indent: number, marker?: Marker): boolean {
  if (indent >= item.content) return true;
  const isByEye = item.marker.isLettered || marker?.isLettered === true;
  return isByEye && indent >= item.at + 2 && !(marker && areAlike(item.marker, marker));
}
