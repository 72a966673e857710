import type { Element, ElementContent, Properties } from 'hast';
import type { Span } from './blocks.ts';

export const tag = (tagName: string, children: ElementContent[] = [], properties: Properties = {}): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
});

export const textNode = (value: string): ElementContent => ({ type: 'text', value });

const MARKS: [string, (span: Span) => unknown][] = [
  ['code', ({ look }) => look.isCode],
  ['sub', ({ look }) => look.position === 'subscript'],
  ['sup', ({ look }) => look.position === 'superscript'],
  // The underline of a link often spills onto the full stop after it.
  ['u', ({ look, href, text }) => look.isUnderlined && !href && !/^\s*[.,;]\s*$/.test(text)],
  ['del', ({ look }) => look.isStruck],
  ['em', ({ look }) => look.isItalic],
  ['strong', ({ look }) => look.isBold],
  ['mark', ({ look }) => look.isHighlighted],
];

/** Each span stands alone: the Markdown writer joins those that look alike. `without` names marks to leave off. */
export const writeSpans = (spans: Span[], without: string[]): ElementContent[] =>
  spans.flatMap((span) => {
    const { element, text, href } = span;
    let nodes = element ? [element] : linesOf(text.replaceAll('\xad', ''));
    for (const [name, has] of element ? [] : MARKS)
      if (has(span) && !without.includes(name)) nodes = [tag(name, nodes)];
    return href && element?.tagName !== 'sup' ? tag('a', nodes, { href }) : nodes;
  });

const linesOf = (text: string) => text.split(/(\n)/).map((line) => (line === '\n' ? tag('br') : textNode(line)));
