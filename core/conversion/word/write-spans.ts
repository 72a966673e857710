import type { Element, ElementContent, Properties } from 'hast';
import { hasWords, type Span } from './blocks.ts';

export const tag = (tagName: string, children: ElementContent[] = [], properties: Properties = {}): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
});

export const textNode = (value: string): ElementContent => ({ type: 'text', value });

/** From the outside in. */
const MARKS: [string, (span: Span) => unknown][] = [
  ['mark', ({ look }) => look.isHighlighted],
  ['strong', ({ look }) => look.isBold],
  ['em', ({ look }) => look.isItalic],
  ['del', ({ look }) => look.isStruck],
  ['u', ({ look, href }) => look.isUnderlined && !href],
  ['sup', ({ look }) => look.position === 'superscript'],
  ['sub', ({ look }) => look.position === 'subscript'],
  ['code', ({ look }) => look.isCode],
];

interface Piece {
  node: ElementContent;
  /** Tag names, and for a link `a` with its address after a space. Undefined for a space, which fits in any. */
  marks?: string[];
}

/** Word cuts text into runs at will. This joins them, and keeps spaces off the edges of emphasis. */
export function writeSpans(spans: Span[], without: string[] = []): ElementContent[] {
  const pieces: Piece[] = [];
  let gap = '';
  const add = (node: ElementContent, marks: string[]) => {
    if (gap && pieces.length > 0) pieces.push({ node: gap.includes('\n') ? tag('br') : textNode(' ') });
    pieces.push({ node, marks });
    gap = '';
  };
  for (const span of spans) {
    const link = span.href ? [`a ${span.href}`] : [];
    if (span.element) add(span.element, span.element.tagName === 'img' ? link : []);
    else if (!hasWords(span)) gap += span.text;
    else {
      const marks = [...MARKS.filter(([name, has]) => has(span) && !without.includes(name)).map(([name]) => name)];
      for (const line of span.text.split(/(\n)/)) {
        const words = line.trim();
        gap += line.slice(0, line.length - line.trimStart().length);
        if (!words) continue;
        add(textNode(words.replace(/[ \t]+/g, ' ').replace(/[\p{Cc}\xad]/gu, '')), [...marks, ...link]);
        gap = line.slice(line.trimEnd().length);
      }
    }
  }
  return nest(pieces);
}

/** Of the marks that begin at one place, the one that runs longest goes outside. */
function nest(pieces: Piece[], open: string[] = []): ElementContent[] {
  const nodes: ElementContent[] = [];
  for (let at = 0; at < pieces.length; ) {
    const { node, marks = [] } = pieces[at] as Piece;
    const [longest] = marks
      .filter((mark) => !open.includes(mark))
      .map((mark) => ({ mark, end: endOf(mark, pieces, at) }))
      .sort((a, b) => b.end - a.end);
    const last = nodes.at(-1);
    if (longest) {
      const { mark, end } = longest;
      const children = nest(pieces.slice(at, end), [...open, mark]);
      nodes.push(mark.startsWith('a ') ? tag('a', children, { href: mark.slice(2) }) : tag(mark, children));
    } else if (node.type === 'text' && last?.type === 'text') last.value += node.value;
    else nodes.push(node);
    at = longest?.end ?? at + 1;
  }
  return nodes;
}

function endOf(mark: string, pieces: Piece[], start: number): number {
  let end = start + 1;
  for (let at = end; at < pieces.length && pieces[at]?.marks?.includes(mark) !== false; at++)
    if (pieces[at]?.marks) end = at + 1;
  return end;
}
