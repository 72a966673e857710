import { prosemirrorToYXmlFragment, yXmlFragmentToProseMirrorRootNode } from '@tiptap/y-tiptap';
import * as Y from 'yjs';
import { buildDocument } from '../../core/documents/build-document.ts';
import { parseMarkdown } from '../../core/documents/parse-markdown.ts';
import { documentSchema } from '../../core/rich-text/schema.ts';

/** The document as another person's editor gets it. */
export function throughYjs(doc) {
  const [here, there] = [new Y.Doc(), new Y.Doc()];
  prosemirrorToYXmlFragment(doc, here.getXmlFragment('text'));
  Y.applyUpdate(there, Y.encodeStateAsUpdate(here));
  return yXmlFragmentToProseMirrorRootNode(there.getXmlFragment('text'), documentSchema);
}

const INLINE = /^(a|strong|em|u|del|ins|mark|code|kbd|sub|sup|br|img)$/;
const isBlock = (node) => typeof node !== 'string' && !INLINE.test(node.tag);

/** The document tree that readers get, but for the white space that no page shows. */
export function treeOf(markdown, files = []) {
  function tidy(nodes, isInline = false) {
    const joined = [];
    for (const node of nodes) {
      if (typeof node === 'string' && typeof joined.at(-1) === 'string') joined.push(joined.pop() + node);
      else joined.push(node);
    }
    const isEdge = (node) => (node === undefined ? !isInline : isBlock(node) || node.tag === 'br');
    return joined.flatMap((node, index) => {
      if (node.tag === 'pre') return [node];
      if (typeof node !== 'string') return [{ ...node, children: tidy(node.children, !isBlock(node)) }];
      let text = node.replace(/[ \t\n\f]+/g, ' ');
      if (isEdge(joined[index - 1])) text = text.replace(/^ /, '');
      if (isEdge(joined[index + 1])) text = text.replace(/ $/, '');
      return text ? [text] : [];
    });
  }
  return tidy(buildDocument(parseMarkdown(markdown), '', files));
}

/** Lists each image that a text names as one of its files, so that the tree tells them apart. */
export const imagesOf = (markdown) =>
  Array.from(markdown.matchAll(/images\/[\w.-]+/g), ([name]) => ({ use: 'image', name, hash: name }));
