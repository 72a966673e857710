import type { ElementContent, Root as HtmlRoot } from 'hast';
import type { Definition, Root, RootContent } from 'mdast';
import rehypeRaw from 'rehype-raw';
import remarkRehype, { type Options } from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { showUnknownTagsAsText } from '../../documents/parse-markdown.ts';

/** A text cannot forge these, since any tag that Ackord does not know has become text. */
export const OWN_TAGS = { note: 'ackord-note', reference: 'ackord-reference' };
/** Opens the comment before each outermost block, which goes on with that block's line. */
export const BOUNDARY = '\ufdd1';

const element = (tagName: string, label: string, children: ElementContent[] = []): ElementContent => ({
  type: 'element',
  tagName,
  properties: { title: label },
  children,
});

const handlers: Options['handlers'] = {
  footnoteReference: (_, node) => element(OWN_TAGS.reference, node.identifier),
  footnoteDefinition: (state, node) => element(OWN_TAGS.note, node.identifier, state.all(node)),
  // Front matter is never parsed here, so its node is free to stand for a boundary.
  yaml: (_, node) => ({ type: 'comment', value: BOUNDARY + node.value }),
};

const toHtml = unified().use(showUnknownTagsAsText).use(remarkRehype, { allowDangerousHtml: true, handlers }).freeze();
const settleHtml = unified().use(rehypeRaw).freeze();

/**
 * The HTML that readers are given, but with notes where they were written, addresses as they were typed, and comments.
 * A boundary that comes out at the top shows that no tag is open across it.
 */
export function toHtmlTree(tree: Root): { html: HtmlRoot; definitions: Definition[] } {
  const definitions = new Map<string, Definition>();
  let hasHtml = false;
  visit(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    hasHtml ||= node.type === 'html';
  });
  visit(tree, (node) => {
    const url = 'url' in node ? node.url : 'referenceType' in node && definitions.get(node.identifier)?.url;
    if (url && node.type !== 'definition')
      node.data = { hProperties: { [/^link/.test(node.type) ? 'href' : 'src']: url } };
  });

  const lineOf = (node?: RootContent) => node?.position?.start.line ?? 0;
  const children = tree.children.flatMap((node, index): RootContent[] =>
    lineOf(node) > lineOf(tree.children[index - 1]) ? [{ type: 'yaml', value: String(lineOf(node)) }, node] : [node],
  );
  const html = toHtml.runSync({ ...tree, children });
  return { html: hasHtml ? settleHtml.runSync(html) : html, definitions: [...definitions.values()] };
}
