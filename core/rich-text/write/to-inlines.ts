import type { Node, Mark as NodeMark } from '@tiptap/pm/model';
import type { Inline, Leaf, Style } from '../../conversion/markdown/blocks.ts';
import { type Mark, nestRuns, type Run } from '../../conversion/markdown/nest-runs.ts';
import { FIELD_TOKEN, fieldToken } from '../field-token.ts';
import { isAllowedAddress, isFileName } from '../schema/addresses.ts';
import { marksOf } from '../schema/atom-marks.ts';

export interface Setting {
  /** Some link is defined by a label, so words in brackets might be taken for it. */
  hasDefinitions: boolean;
  isInNote?: boolean;
}

const STYLES: Record<string, Style> = {
  bold: 'strong',
  italic: 'em',
  strike: 'del',
  underline: 'u',
  inserted: 'ins',
  highlight: 'mark',
  keyboard: 'kbd',
  subscript: 'sub',
  superscript: 'sup',
};

const verbatim = (markdown: string, html = markdown): Leaf => ({ kind: 'verbatim', markdown, html });

/** Attributes come from other people's editors, so none is trusted to be fit for Markdown. */
export const labelOf = ({ attrs }: Node): string =>
  String(attrs.label)
    .toLowerCase()
    .replace(/[\s[\]\\|`<]/g, '-')
    .slice(0, 500) || '-';

export const commentOf = ({ attrs }: Node): string => String(attrs.text).replace(/^(-?)>|(--!?)>/g, '$1$2 >');

export function toInlines(block: Node, setting: Setting): Inline[] {
  return withTextKept(nestRuns(withBlanksKept(block.children.flatMap(runsOf))), setting);
}

function runsOf(node: Node): Run[] {
  const own = marksOf(node);
  const isCode = own.some(({ type }) => type.name === 'code');
  const leaf = leafOf(node, isCode);
  // A note's number is a link already.
  const marks = own.flatMap((mark) => (leaf?.kind === 'note' && mark.type.name === 'link' ? [] : markOf(mark)));
  return leaf ? [{ leaf, marks }] : [];
}

function markOf({ type, attrs }: NodeMark): Mark[] {
  const style = STYLES[type.name];
  if (style) return [style];
  return type.name === 'link' && isAllowedAddress(attrs.href) ? [`@${attrs.href}\0${attrs.title ?? ''}`] : [];
}

function leafOf(node: Node, isCode: boolean): Leaf | undefined {
  const { type, attrs, text } = node;
  if (text) return { kind: isCode ? 'code' : 'text', text: text.replace(/[\ufdd0\ufdd1]/g, '') };
  switch (type.name) {
    case 'hardBreak':
      return { kind: 'break' };
    case 'field': {
      const token = fieldToken(String(attrs.key));
      return token.match(FIELD_TOKEN)?.[0] === token ? verbatim(token) : { kind: 'text', text: token };
    }
    case 'footnoteReference':
      return { kind: 'note', label: labelOf(node) };
    case 'anchor':
      return { kind: 'anchor', id: String(attrs.id) };
    case 'hiddenInline':
      return verbatim(`<!--${commentOf(node).replace(/\s*[\r\n]\s*/g, ' ')}-->`);
    case 'image': {
      const [src, alt] = [String(attrs.src), String(attrs.alt ?? '').replace(/[\s\p{Cc}]+/gu, ' ')];
      const title = src && attrs.title ? String(attrs.title) : undefined;
      return { kind: 'image', src: isFileName(src) ? src.replaceAll('%', '%25') : src, alt, title };
    }
    default:
      return undefined;
  }
}

/** Spaces that a page shows even at the start of a line, such as the one that indents a Japanese paragraph. */
const FIRM_SPACES = /([\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]+)/;

function splitOffBlanks({ leaf, marks }: Run): Run[] {
  if (!('text' in leaf)) return [{ leaf, marks }];
  const start = leaf.text.length - leaf.text.trimStart().length;
  const end = Math.max(start, leaf.text.trimEnd().length);
  const blanks = (part: string) => part.split(FIRM_SPACES).map((text) => ({ kind: 'text' as const, text }));
  return [
    ...blanks(leaf.text.slice(0, start)),
    { ...leaf, text: leaf.text.slice(start, end) },
    ...blanks(leaf.text.slice(end)),
  ]
    .filter(({ text }) => text !== '')
    .map((part) => ({ leaf: part, marks }));
}

/** Converting a file tidies away the breaks and firm spaces at the ends of lines. Here someone has put them there. */
function withBlanksKept(given: Run[]): Run[] {
  const runs = given.flatMap(splitOffBlanks);
  const isBlank = ({ leaf }: Run) => leaf.kind === 'break' || ('text' in leaf && /^[\s\p{Cc}]*$/u.test(leaf.text));
  for (let start = 0, end = 0; start < runs.length; start = ++end) {
    for (let run = runs[end]; run && isBlank(run); run = runs[end]) end++;
    const gap = runs.slice(start, end);
    const isAtEdge = start === 0 || end === runs.length;
    const [only, second] = gap;
    const partsMarks = runs[start - 1]?.marks.some((mark) => runs[end]?.marks.includes(mark));
    // Nor is a plain space between two bold words made bold.
    if (partsMarks && !second && only?.leaf.kind === 'text' && only.leaf.text === ' ' && only.marks.length === 0)
      only.leaf = verbatim(' ');
    if (!isAtEdge && !gap.some(({ leaf }) => leaf.kind === 'break')) continue;
    for (const run of gap) {
      if (run.leaf.kind === 'break' && isAtEdge) Object.assign(run, { leaf: verbatim('<br>'), marks: [] });
      else if (run.leaf.kind === 'text' && FIRM_SPACES.test(run.leaf.text))
        Object.assign(run, { leaf: verbatim(run.leaf.text.replaceAll('\u00a0', '&nbsp;')), marks: [] });
    }
  }
  return runs;
}

/** What was typed as text must not be read as a field, a site generator's link, or a link by its label. */
function withTextKept(inlines: Inline[], setting: Setting): Inline[] {
  return inlines.flatMap((inline, at): Inline[] => {
    if (inline.kind === 'link') {
      const [href = '', title] = inline.href.split('\0');
      return [{ ...inline, href, title, children: withTextKept(inline.children, setting) }];
    }
    if ('children' in inline) return [{ ...inline, children: withTextKept(inline.children, setting) }];
    if (inline.kind !== 'text') return [inline];
    // Also within HTML, a backslash would make text of a field after it.
    const words = inlines[at + 1]?.kind === 'verbatim' ? inline.text.replace(/\\$/, '\0$&\0') : inline.text;
    const marked = words
      .replace(FIELD_TOKEN, (token) => `{\0{\0${token.slice(2)}`)
      .replace(/(?<=^|\]: )\{(?=\{[<%]|%|\{ ?site\.)/g, '\0{\0');
    return (setting.hasDefinitions ? marked.replaceAll('[', '\0[\0') : marked).split('\0').flatMap((text, index) => {
      if (index % 2 === 1) return [verbatim(`\\${text}`, `&#${text.charCodeAt(0)};`)];
      return text ? [{ kind: 'text', text }] : [];
    });
  });
}
