import { slug } from 'github-slugger';
import type { Element, Root } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { groupBy } from '../../collections.ts';
import { decodeAddress } from '../../documents/decode-address.ts';
import { elementsOf, isHeadingElement } from '../html-tree.ts';

export interface LinkTargets {
  /** The places that need an anchor written. */
  anchors: Map<Element, string>;
  addressOf(href: string): string;
}

const idOf = ({ tagName, properties }: Element) => properties.id ?? (tagName === 'a' ? properties.name : undefined);

/** Only a place that is linked to gets an anchor, and a heading needs none where its own words name it. */
export function findLinkTargets(roots: Root[]): LinkTargets {
  const elements = roots.flatMap((root) => elementsOf(root));
  const fragmentOf = (href: unknown) =>
    typeof href === 'string' && href[0] === '#' ? decodeAddress(href.slice(1)) : '';
  const wanted = new Set(elements.map(({ properties }) => fragmentOf(properties.href)).filter(Boolean));
  const anchors = new Map<Element, string>();
  const names = new Map<unknown, string>();

  const headings = wanted.size > 0 ? elements.filter(isHeadingElement) : [];
  const bySlug = groupBy(headings, (heading) =>
    slug(
      plainText(heading)
        .trim()
        .replace(/[ \t\n]+/g, ' '),
    ),
  );
  for (const [name, [heading, twin]] of bySlug) {
    const parts = heading && !twin && /^[\w-]+$/.test(name) ? [heading, ...elementsOf(heading)] : [];
    if (parts.some(({ tagName, properties }) => /^(br|img)$/.test(tagName) || 'dataNote' in properties)) continue;
    for (const id of parts.map(idOf)) if (id !== undefined && !names.has(id)) names.set(id, name);
  }

  for (const element of elements) {
    const id = idOf(element);
    if (typeof id !== 'string' || !wanted.has(id) || names.has(id)) continue;
    const name = /^[\w.-]+$/.test(id) && !bySlug.has(id) ? id : `place-${anchors.size + 1}`;
    names.set(id, name);
    anchors.set(element, name);
  }
  return { anchors, addressOf: (href) => (names.has(fragmentOf(href)) ? `#${names.get(fragmentOf(href))}` : href) };
}
