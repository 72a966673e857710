import { DamagedWorkbook, unescaped, walkXml } from '../../files/workbook/xml.ts';
import { unconvertible } from '../formats.ts';

/** Names come without their prefix, so that strict files and unusual prefixes read alike. */
export interface Xml {
  name: string;
  attributes: Record<string, string>;
  children: Xml[];
  text: string;
}

const MAX_DEPTH = 250;
const MAX_ELEMENTS = 3_000_000;
const NO_ATTRIBUTES = {};

/** Most of a long file, and of no use to a text. */
const LAYOUT = new Set(
  'tabs spacing szCs bCs iCs color noProof proofErr tcBorders tcMar tcW tblBorders latentStyles'.split(' '),
);
/** Their attributes only say in which sitting they were typed. */
const PLAIN = new Set(['p', 'r', 't', 'tr']);

export const damaged = (cause: string) =>
  unconvertible(`The file is damaged: ${cause}. Open it in Word, which may repair it, and save it again.`);

export function parseXml(bytes: Uint8Array, path: string): Xml {
  const top: Xml = { name: '', attributes: NO_ATTRIBUTES, children: [], text: '' };
  const parents: Xml[] = [];
  let [current, skipping, count] = [top, 0, 0];
  const malformed = () => damaged(`its part ${path} cannot be read`);
  try {
    walkXml(bytes, {
      open(name, attributes) {
        if (skipping > 0 || LAYOUT.has(name)) return void skipping++;
        if (++count > MAX_ELEMENTS) throw unconvertible('The document is too long. Split it into several policies.');
        if (parents.push(current) > MAX_DEPTH)
          throw unconvertible('Its tables or text boxes are nested too deeply. Simplify them in Word.');
        const element = { name, attributes: PLAIN.has(name) ? NO_ATTRIBUTES : attributes(), children: [], text: '' };
        current.children.push(element);
        current = element;
      },
      text(text) {
        if (skipping === 0) current.text += text;
      },
      close() {
        if (skipping > 0) skipping--;
        else current = parents.pop() ?? top;
      },
    });
  } catch (error) {
    throw error instanceof DamagedWorkbook ? malformed() : error;
  }
  const [root] = top.children;
  if (!root || current !== top) throw malformed();
  return root;
}

export const child = (element: Xml | undefined, name: string): Xml | undefined =>
  element?.children.find((each) => each.name === name);

export const childrenNamed = (element: Xml | undefined, name: string): Xml[] =>
  element?.children.filter((each) => each.name === name) ?? [];

/** The outermost elements of this name, however deep. */
export function descendants(element: Xml | undefined, name: string, found: Xml[] = []): Xml[] {
  for (const each of element?.children ?? []) {
    if (each.name === name) found.push(each);
    else descendants(each, name, found);
  }
  return found;
}

/** One with a prefix comes before one without: a picture has both `r:id` and `id`. */
export function attribute(element: Xml | undefined, name: string): string | undefined {
  if (!element) return undefined;
  const { attributes } = element;
  const value =
    attributes[`w:${name}`] ?? attributes[Object.keys(attributes).find((key) => key.endsWith(`:${name}`)) ?? name];
  return value && unescaped(value);
}

export const setting = (parent: Xml | undefined, name: string): string | undefined =>
  attribute(child(parent, name), 'val');

export function wholeNumber(text: string | undefined): number | undefined {
  return text !== undefined && /^-?\d{1,9}(\.\d+)?$/.test(text) ? Math.trunc(Number(text)) : undefined;
}

export const numberSetting = (parent: Xml | undefined, name: string): number | undefined =>
  wholeNumber(setting(parent, name));

export const isOn = (element: Xml): boolean => !/^(0|false|off|none)$/.test(attribute(element, 'val') ?? '');

export function isSet(parent: Xml | undefined, name: string): boolean {
  const element = child(parent, name);
  return element !== undefined && isOn(element);
}

/** Word gives a newer drawing twice, the second time for older programs. */
export function chosenAlternative(alternatives: Xml): Xml[] {
  const [choice, fallback] = [child(alternatives, 'Choice'), child(alternatives, 'Fallback')];
  const isUnderstood = ['drawing', 'oMath', 't'].some((name) => descendants(choice, name).length > 0);
  return (isUnderstood ? choice : (fallback ?? choice))?.children ?? [];
}

/** For what is quoted rather than carried over. */
export function wordsIn(element: Xml): string {
  if (element.name === 't' || element.name === 'delText') return element.text;
  const inner = element.name === 'AlternateContent' ? chosenAlternative(element) : element.children;
  return inner.map(wordsIn).join('') + (/^(p|tab|br)$/.test(element.name) ? ' ' : '');
}
