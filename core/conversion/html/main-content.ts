import type { Element, Root } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { cleanLine, shorten } from '../../text.ts';
import { isContentsHeading } from '../contents-heading.ts';
import { elementsOf, isElement } from '../html-tree.ts';
import { hasClass } from './style-sheet.ts';

export const CODE = /^(script|style|template|noscript|link|meta|title|xml|base)$/;
const CONTROLS = /^(nav|dialog|select|datalist|textarea)$/;
const ROLES = /^(navigation|banner|contentinfo|search|dialog|alertdialog)$/;
const CLASSES = /^(Mso(Toc|Tof)(\d|Heading)?|toc|toc-macro|breadcrumbs?|skip-link|headerlink|cookie-banner)$/;

const roleOf = ({ properties }: Element) => String(properties.role ?? '');
const textOf = (element: Element | undefined) => cleanLine(element ? plainText(element) : '');

/** The part of the page that is the document, and its title, which is taken out of it. */
export function findMainContent(page: Root): { main: Element | undefined; title?: string } {
  const all = elementsOf(page);
  const only = (test: (element: Element) => boolean) => {
    const [first, second] = all.filter(test);
    return second ? undefined : first;
  };
  const body = all.find(({ tagName }) => tagName === 'body');
  const main = [
    only(({ properties }) => properties.id === 'main-content'),
    only((element) => element.tagName === 'main' || roleOf(element) === 'main'),
    only(({ tagName }) => tagName === 'article'),
  ].find((candidate) => textOf(candidate) !== '');

  const stated = textOf(all.find(({ tagName }) => tagName === 'title'));
  const content = main ?? body;
  if (content) removeSurroundings(content, content === body);
  const heading = content && titleHeadingIn(content);
  // Confluence puts the space's name before the page's.
  const title = textOf(heading) || (main?.properties.id === 'main-content' ? stated.replace(/^.*? : /, '') : stated);
  if (heading && title.length <= 200) heading.children = [];
  return { main: content, title: shorten(title, 200) || undefined };
}

/** A heading is the title if it is styled as one, or opens the text as the only one of its rank. */
function titleHeadingIn(content: Element): Element | undefined {
  const blocks = elementsOf(content).filter((each) => /^(p|h\d)$/.test(each.tagName) && textOf(each) !== '');
  const styled = blocks.slice(0, 10).find((block) => hasClass(block, /^(MsoTitle|title)$/));
  const [first, second] = blocks.filter(({ tagName }) => tagName === 'h1');
  return styled ?? (first && !second && blocks.indexOf(first) < 3 ? first : undefined);
}

function removeSurroundings(parent: Element, isPageLevel: boolean): void {
  const isSurrounding = (element: Element) =>
    CODE.test(element.tagName) ||
    CONTROLS.test(element.tagName) ||
    ROLES.test(roleOf(element)) ||
    hasClass(element, CLASSES) ||
    isContentsEntry(element) ||
    (isPageLevel && /^(header|footer)$/.test(element.tagName) && holdsLinks(element));
  const worded = parent.children.filter(isElement).filter((child) => child.tagName !== 'p' || textOf(child) !== '');
  const removed = new Set<unknown>(
    worded.filter((child, index) => isSurrounding(child) || headsContents(child, worded[index + 1])),
  );
  parent.children = parent.children.filter((child) => !removed.has(child));
  for (const child of parent.children.filter(isElement))
    removeSurroundings(child, isPageLevel && !/^(article|section)$/.test(child.tagName));
}

const headsContents = (element: Element, next: Element | undefined) =>
  next !== undefined &&
  /^(p|h\d)$/.test(element.tagName) &&
  isContentsHeading(textOf(element)) &&
  [next, ...elementsOf(next)].some((each) => isContentsEntry(each) || hasClass(each, CLASSES));

/** A site's header and footer lead elsewhere. A document's own may hold its title and date. */
const holdsLinks = (element: Element) =>
  elementsOf(element).some(({ tagName }) => tagName === 'a' || tagName === 'nav');

/** A table of contents may be marked only by what it is: paragraphs that are wholly links to headings. */
function isContentsEntry(element: Element): boolean {
  if (element.tagName !== 'p') return false;
  const links = elementsOf(element).filter(({ properties }) =>
    /^#(h\.|_Toc|__RefHeading)/.test(String(properties.href)),
  );
  const letters = (text: string) => text.replace(/\s/g, '');
  return links.length > 0 && letters(links.map(plainText).join('')) === letters(plainText(element));
}
