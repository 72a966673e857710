import { Mark, Node } from '@tiptap/core';
import { Image } from '@tiptap/extension-image';
import { fieldToken } from '../field-token.ts';
import { isEmbeddedImage } from './addresses.ts';
import { stringAttribute } from './attributes.ts';

/** Above `p`, `sup` and the others that would take the same element. */
const priority = 60;

const INLINE_ATOM = { group: 'inline', inline: true, atom: true } as const;

/** `src` is the name of one of the text's files, or an address. Drawing it loads nothing: that is for a node view. */
const TextImage = Image.extend({
  addAttributes: () => ({
    src: {
      default: '',
      parseHTML: (element) => element.getAttribute('data-src') ?? element.getAttribute('src'),
      renderHTML: ({ src }) => (isEmbeddedImage(String(src)) ? { src } : { 'data-src': src }),
    },
    ...stringAttribute('alt', 'alt'),
    ...stringAttribute('title', 'title'),
  }),
  parseHTML: () => [{ tag: 'img[src]' }, { tag: 'img[data-src]' }],
}).configure({ inline: true });

const Field = Node.create({
  name: 'field',
  ...INLINE_ATOM,
  addAttributes: () => stringAttribute('key', 'data-field', { usual: '' }),
  parseHTML: () => [{ tag: 'span[data-field]', priority }],
  renderHTML: ({ node, HTMLAttributes }) => ['span', HTMLAttributes, fieldToken(node.attrs.key)],
  renderText: ({ node }) => fieldToken(node.attrs.key),
});

/** A label only ties a reference to its note. Readers see notes numbered in the order of their first mention. */
const FootnoteReference = Node.create({
  name: 'footnoteReference',
  ...INLINE_ATOM,
  addAttributes: () => stringAttribute('label', 'data-note', { usual: '' }),
  parseHTML: () => [{ tag: 'sup[data-note]', priority }],
  renderHTML: ({ HTMLAttributes }) => ['sup', HTMLAttributes],
});

/** It may stand anywhere among the outermost blocks. Readers see it at the end, and only if something refers to it. */
const Footnote = Node.create({
  name: 'footnote',
  content: 'block+',
  defining: true,
  isolating: true,
  addAttributes: () => stringAttribute('label', 'data-footnote', { usual: '' }),
  parseHTML: () => [{ tag: 'div[data-footnote]', priority }],
  renderHTML: ({ HTMLAttributes }) => ['div', HTMLAttributes, 0],
});

/** A place that links lead to. It shows nothing. */
const Anchor = Node.create({
  name: 'anchor',
  ...INLINE_ATOM,
  selectable: false,
  addAttributes: () => stringAttribute('id', 'data-anchor', { usual: '' }),
  parseHTML: () => [
    { tag: 'span[data-anchor]', priority },
    { tag: 'a[id]:not([href]):empty', priority, getAttrs: (link) => ({ id: link.getAttribute('id') }) },
  ],
  renderHTML: ({ HTMLAttributes }) => ['span', HTMLAttributes],
});

/** An HTML comment, which readers never see. */
const hidden = (name: string, tag: string, place: object) =>
  Node.create({
    name,
    ...place,
    addAttributes: () => stringAttribute('text', 'data-hidden', { usual: '' }),
    parseHTML: () => [{ tag: `${tag}[data-hidden]`, priority }],
    renderHTML: ({ node, HTMLAttributes }) => [tag, HTMLAttributes, String(node.attrs.text).trim()],
  });

export const CONTAINER_TAG = /^(div|section|d[ltd])$/;

/** HTML that only groups blocks, such as a list of definitions. What it holds is edited like any other text. */
const Container = Node.create({
  name: 'container',
  group: 'block',
  content: 'block+',
  defining: true,
  addAttributes: () => stringAttribute('tag', 'data-container', { usual: 'div', allowed: CONTAINER_TAG }),
  parseHTML: () => [{ tag: 'div[data-container]', priority }],
  renderHTML: ({ HTMLAttributes }) => ['div', HTMLAttributes, 0],
});

const markFor = (name: string, tag: string) =>
  Mark.create({ name, parseHTML: () => [{ tag }], renderHTML: () => [tag, 0] });

export const OWN_NODES = [
  TextImage,
  Field,
  FootnoteReference,
  Footnote,
  Anchor,
  hidden('hiddenInline', 'span', INLINE_ATOM),
  hidden('hiddenBlock', 'div', { group: 'block', atom: true }),
  Container,
  markFor('inserted', 'ins'),
  markFor('keyboard', 'kbd'),
];
