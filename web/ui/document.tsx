import { type ComponentChildren, type ComponentType, h } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { DocumentAttributes, DocumentNode, PolicyText } from '../server/api-types.ts';
import { t } from './language.ts';

export interface CarriedImage {
  hash: string;
  alt: string;
}

export interface LinkToFile {
  hash: string;
  children: ComponentChildren;
}

export interface LinkToPolicy {
  name: string;
  section?: string;
  children: ComponentChildren;
}

interface Props {
  text: Pick<PolicyText, 'document' | 'language'>;
  /** Draws an image that came with the text as a file. Without it, the image's description stands in. */
  Image?: ComponentType<CarriedImage>;
  /** Draws a link to one of the text's attachments. Without it, the link's words stand alone. */
  FileLink?: ComponentType<LinkToFile>;
  /** The same for a link to another policy. */
  PolicyLink?: ComponentType<LinkToPolicy>;
}

export const textOf = (node: DocumentNode): string =>
  typeof node === 'string'
    ? node
    : (node.attributes?.alt ?? node.children.map(textOf).join(/^(tr|table|t?body|[uod]l)$/.test(node.tag) ? ' ' : ''));

const hasLink = (node: DocumentNode): boolean =>
  typeof node !== 'string' && (node.tag === 'a' || node.children.some(hasLink));

const NUMERALS = { 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' };

/** HTML has no way to ask for `(a)`, and CSS cannot tell `type="a"` from `type="A"`. */
export const markerClass = ({ type = '1', delimiter }: DocumentAttributes = {}) =>
  `${NUMERALS[type]}-${delimiter === ')' ? 'closed' : 'enclosed'}`;

/** Builds elements from the document tree. No string is ever parsed as HTML. */
function draw(node: DocumentNode, carried: Omit<Props, 'text'>): ComponentChildren {
  if (typeof node === 'string') return node;
  const { tag, attributes: { delimiter, ...attributes } = {} } = node;
  const { Image, FileLink, PolicyLink } = carried;
  const { file, attachment, policy, section, alt = '', href, id } = attributes;
  if (file) return Image ? <Image hash={file} alt={alt} /> : <em>[{alt}]</em>;

  const children = node.children.map((child) => draw(child, carried));
  if (attachment) return <span id={id}>{FileLink ? <FileLink hash={attachment}>{children}</FileLink> : children}</span>;
  if (policy) return <span id={id}>{PolicyLink ? h(PolicyLink, { name: policy, section, children }) : children}</span>;
  if (/^h\d$/.test(tag) && id && textOf(node).trim() && !hasLink(node)) {
    return h(
      tag,
      { id },
      <a class="section-link" href={`#${id}`}>
        {children}
      </a>,
    );
  }
  const leavesTheApp = href?.toLowerCase().startsWith('http');
  const element = h(
    tag,
    {
      ...attributes,
      ...(delimiter && { class: markerClass(node.attributes) }),
      ...(leavesTheApp && { target: '_blank', rel: 'noopener noreferrer' }),
    },
    ...children,
  );
  if (tag !== 'table') return element;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must be scrollable by keyboard
    <div class="scroller" tabIndex={0}>
      {element}
    </div>
  );
}

export function PolicyDocument({ text, Image, FileLink, PolicyLink }: Props) {
  // A link to a section arrives before the text does, so the browser could not follow it.
  useEffect(() => {
    const anchor = new URLSearchParams(`id=${location.hash.slice(1)}`).get('id');
    if (anchor) document.getElementById(anchor)?.scrollIntoView();
  }, []);
  const body = useMemo(
    () => text.document.map((node) => draw(node, { Image, FileLink, PolicyLink })),
    [text, Image, FileLink, PolicyLink],
  );
  return (
    <article class="card document" lang={text.language} dir="auto">
      {body.length > 0 ? body : <p class="soft">{t('This policy has no text beyond its title.')}</p>}
    </article>
  );
}
