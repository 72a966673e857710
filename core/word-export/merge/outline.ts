import { unescape as unescapeUrl } from 'node:querystring';
import type { RootContent } from 'hast';
import { visit } from 'unist-util-visit';
import { parseMarkdown } from '../../documents/parse-markdown.ts';

/** A paragraph, heading, list or table at the top of a Markdown text. */
export interface SourceBlock {
  source: string;
  /** What follows it and shows nothing there: blank lines, comments and definitions. */
  tail: string;
  /** Its letters alone, which a journey through Word leaves as they were. */
  letters: string;
  tag: string;
}

export interface Note {
  label: string;
  /** Its definition, from the label on. */
  source: string;
}

export interface Outline {
  /** What comes before the first block. */
  head: string;
  blocks: SourceBlock[];
  /** One for each reference, in the order of the text. */
  notes: Note[];
}

const isNotes = (node: RootContent) => node.type === 'element' && 'dataFootnotes' in node.properties;

function textOf(node: RootContent): string {
  if (node.type === 'element') return node.children.map(textOf).join('');
  return node.type === 'text' ? node.value : '';
}

const isShown = (node: RootContent) => !isNotes(node) && (node.type === 'element' || textOf(node).trim() !== '');

/** Cuts a text at whole lines, so that its pieces joined are the text again. */
export function outlineOf(markdown: string): Outline {
  const root = parseMarkdown(markdown);
  const lines = markdown.split(/(?<=\n)/);
  const linesBetween = (first: number, last: number) => lines.slice(first - 1, last).join('');
  const shown = root.children.filter(isShown);

  const spans: { first: number; last: number; text: string; tag: string }[] = [];
  for (const node of shown) {
    const before = spans.at(-1);
    const { start, end } = node.position ?? {};
    const last = end ? end.line : Number.POSITIVE_INFINITY;
    // Raw HTML can put several on one line, or leave one without a place.
    if (before && (!start || start.line <= before.last))
      Object.assign(before, { last: Math.max(before.last, last), text: before.text + textOf(node) });
    else
      spans.push({
        first: start?.line ?? 1,
        last,
        text: textOf(node),
        tag: node.type === 'element' ? node.tagName : 'p',
      });
  }
  const blocks = spans.map(({ first, last, text, tag }, index) => {
    const whole = linesBetween(first, (spans[index + 1]?.first ?? lines.length + 1) - 1);
    const placed = linesBetween(first, last);
    // The parser does not know where every block ends, a grid table for one.
    const rest = whole.slice(placed.length);
    const source = (rest.trim() && parseMarkdown(rest).children.some(isShown) ? whole : placed).trimEnd();
    return { source, tail: whole.slice(source.length), letters: text.replace(/\P{L}+/gu, '') || tag, tag };
  });

  const definitions = new Map<string, string>();
  for (const section of root.children.filter(isNotes)) {
    visit(section, 'element', ({ tagName, properties: { id }, position }) => {
      if (tagName === 'li' && id && position)
        definitions.set(`#${id}`, linesBetween(position.start.line, position.end.line).trim());
    });
  }
  const notes: Note[] = [];
  visit({ type: 'root' as const, children: shown }, 'element', ({ properties: { href } }) => {
    const source = definitions.get(String(href));
    if (source) notes.push({ label: unescapeUrl(String(href).replace(/^#fn-/, '')), source });
  });
  return { head: linesBetween(1, (spans[0]?.first ?? lines.length + 1) - 1), blocks, notes };
}
