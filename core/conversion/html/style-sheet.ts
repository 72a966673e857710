import type { Element } from 'hast';
import { toString as plainText } from 'hast-util-to-string';

export type Declarations = Map<string, string>;

export interface StyleSheet {
  /** What is set on the element itself, by its classes and its `style`. */
  of(element: Element): Declarations;
  forSelector(selector: string): Declarations | undefined;
}

export const classesOf = ({ properties: { className } }: Element): string[] =>
  Array.isArray(className) ? className.map(String) : [];

export const hasClass = (element: Element, pattern: RegExp): boolean =>
  classesOf(element).some((name) => pattern.test(name));

const declarationsOf = (text: string): [string, string][] =>
  text.split(';').flatMap((declaration) => {
    const colon = declaration.indexOf(':');
    const value = declaration.slice(colon + 1).replace('!important', '');
    return colon < 0 ? [] : [[declaration.slice(0, colon).trim().toLowerCase(), value.trim()]];
  });

/** As much CSS as word processors write: a rule for a class. Rules for some media only are passed over. */
export function readStyleSheet(elements: Element[]): StyleSheet {
  const css = elements
    .filter(({ tagName, properties }) => tagName === 'style' && properties.media !== 'print')
    .map(plainText)
    .join('\n')
    .replace(/\/\*.*?(?:\*\/|$)|<!--|-->/gs, '');
  const rules = new Map<string, Declarations>();
  let [depth, selectors, start] = [0, '', 0];
  for (const { 0: brace, index } of css.matchAll(/[{}]/g)) {
    const text = css.slice(start, index);
    start = index + 1;
    if (brace === '{' && depth++ === 0) selectors = text.slice(text.lastIndexOf(';') + 1);
    if (brace === '{' || depth === 0 || --depth > 0) continue;
    for (const selector of selectors.split(',').map((each) => each.replace(/\s+/g, ' ').replace(/ ?> ?/g, '>').trim()))
      rules.set(selector, new Map([...(rules.get(selector) ?? []), ...declarationsOf(text)]));
  }

  return {
    forSelector: (selector) => rules.get(selector),
    of: (element) =>
      new Map([
        ...classesOf(element)
          .flatMap((name) => [`.${name}`, `${element.tagName}.${name}`])
          .flatMap((selector) => [...(rules.get(selector) ?? [])]),
        ...declarationsOf(String(element.properties.style ?? '')),
      ]),
  };
}
