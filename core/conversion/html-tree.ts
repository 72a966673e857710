import type { Element, Parents, RootContent } from 'hast';

export const isElement = (node: RootContent): node is Element => node.type === 'element';

export const isHeadingElement = ({ tagName }: Element): boolean => /^h[1-6]$/.test(tagName);

/** Every element below `parent`, in reading order. */
export function elementsOf(parent: Parents, found: Element[] = []): Element[] {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    found.push(child);
    elementsOf(child, found);
  }
  return found;
}
