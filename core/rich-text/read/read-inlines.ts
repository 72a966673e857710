import type { Attrs, Mark, Node } from '@tiptap/pm/model';
import type { Element, RootContent } from 'hast';
import { decodeAddress } from '../../documents/decode-address.ts';
import { isAllowedAddress, isFileName } from '../schema/addresses.ts';
import { storedMarks } from '../schema/atom-marks.ts';
import { documentSchema } from '../schema.ts';
import { splitAtFields, undisguised } from './disguise-fields.ts';
import { BOUNDARY, OWN_TAGS } from './to-html-tree.ts';

export type Marks = readonly Mark[];

const MARK_NAMES = new Map(
  Object.entries({
    bold: ['strong', 'b'],
    italic: ['em', 'i', 'cite'],
    strike: ['del', 's', 'strike'],
    code: ['code', 'tt'],
    underline: ['u'],
    inserted: ['ins'],
    highlight: ['mark'],
    keyboard: ['kbd'],
    subscript: ['sub'],
    superscript: ['sup'],
  }).flatMap(([name, tags]) => tags.map((tag) => [tag, name] as const)),
);

const stringOf = (value: unknown) => (typeof value === 'string' && value !== '' ? undisguised(value) : null);

const atom = (name: string, attributes: Attrs, marks: Marks) =>
  documentSchema.node(name, { ...attributes, marks: storedMarks(marks) }, undefined, marks);

export function marksWithin({ tagName, properties }: Element, marks: Marks): Marks {
  const [name, href] = [MARK_NAMES.get(tagName), stringOf(properties.href)];
  if (name) return documentSchema.mark(name).addToSet(marks);
  if (tagName !== 'a' || !isAllowedAddress(href)) return marks;
  return documentSchema.mark('link', { href, title: stringOf(properties.title) }).addToSet(marks);
}

export function anchorOf({ tagName, properties }: Element): Node | undefined {
  const id = stringOf(properties.id ?? (tagName === 'a' ? properties.name : undefined));
  return id ? atom('anchor', { id }, []) : undefined;
}

/** Undefined for an element that holds other things. */
export function leavesOf(node: RootContent, marks: Marks): Node[] | undefined {
  if (node.type === 'text') return textOf(node.value, marks);
  if (node.type === 'comment') {
    const saysNothing = node.value.trim() === '' || node.value.startsWith(BOUNDARY);
    return saysNothing ? [] : [atom('hiddenInline', { text: undisguised(node.value) }, marks)];
  }
  if (node.type !== 'element') return [];
  const { src, alt, title, checked } = node.properties;
  switch (node.tagName) {
    case 'br':
      return [atom('hardBreak', {}, marks)];
    case 'img':
      return [atom('image', { src: nameOf(stringOf(src) ?? ''), alt: stringOf(alt), title: stringOf(title) }, marks)];
    case 'input':
      return textOf(checked ? '☑' : '☐', marks);
    case OWN_TAGS.reference:
      return [atom('footnoteReference', { label: stringOf(title) }, marks)];
    default:
      return undefined;
  }
}

function textOf(value: string, marks: Marks): Node[] {
  const text = value.replace(/[ \t\r\n\f]+/g, ' ');
  const parts = marks.some(({ type }) => type.name === 'code' || type.name === 'keyboard')
    ? [undisguised(text)]
    : splitAtFields(text);
  return parts.flatMap((part, index) => {
    if (index % 2 === 1) return [atom('field', { key: part }, marks)];
    return part === '' ? [] : [documentSchema.text(part, marks)];
  });
}

/** A file is known by its name, not by how an address spells it. */
const nameOf = (src: string) => (isFileName(src) ? decodeAddress(src) : src);

const isUnseen = ({ type }: Node) => type.name === 'anchor' || type.name === 'hiddenInline';

/** An editor shows every space, so those that a page would not show must go. */
export function withoutIdleSpaces(inlines: Node[]): Node[] {
  const kept: Node[] = [];
  let lastShown = -1;
  const trimEnd = () => {
    const last = kept[lastShown];
    if (last?.text === ' ') kept.splice(lastShown, 1);
    else if (last?.text?.endsWith(' ')) kept[lastShown] = last.cut(0, last.nodeSize - 1);
  };
  for (const node of inlines) {
    const last = kept[lastShown];
    const isIdle = node.text?.[0] === ' ' && (!last || last.type.name === 'hardBreak' || last.text?.endsWith(' '));
    if (isIdle && node.text === ' ') continue;
    if (node.type.name === 'hardBreak') trimEnd();
    kept.push(isIdle ? node.cut(1) : node);
    if (!isUnseen(node)) lastShown = kept.length - 1;
  }
  trimEnd();
  return kept;
}
