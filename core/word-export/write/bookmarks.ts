import type { DocumentElement, DocumentNode } from '../../documents/document-tree.ts';
import { targetOf } from '../../pdf/typeset/cross-references.ts';

const elementsBelow = (nodes: DocumentNode[]): DocumentElement[] =>
  nodes.flatMap((node) => (typeof node === 'string' ? [] : [node, ...elementsBelow(node.children)]));

const OF_A_NOTE = /^s-fn(ref)?-/;

/** A name for each place that a link leads to, by its id. Word allows only 40 letters, digits and underscores. */
export function bookmarksIn(document: DocumentNode[]): Map<string, string> {
  const attributes = elementsBelow(document).flatMap((element) => element.attributes ?? []);
  const linked = new Set(attributes.flatMap(({ href }) => (href?.startsWith('#') ? [targetOf(href)] : [])));
  const places = attributes.flatMap(({ id }) => (id && linked.has(id) && !OF_A_NOTE.test(id) ? [id] : []));
  return new Map(places.map((id, index) => [id, `ackord_place_${index + 1}`]));
}
