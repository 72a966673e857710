import type { Field } from './blocks.ts';
import { symbolOf } from './symbols.ts';
import { attribute, child, childrenNamed, isSet, numberSetting, type Xml } from './xml-tree.ts';

const argumentsOf = (instruction: string): string[] =>
  [...instruction.matchAll(/"([^"]*)"|\S+/g)].map(([whole, inner]) => inner ?? whole);

const optionIn = (words: string[], name: string) => (words.includes(name) ? words[words.indexOf(name) + 1] : undefined);

export const isContents = ({ instruction }: Field): boolean => /^\s*TOC\b/i.test(instruction);

/** These number a paragraph as it is laid out, and leave no result in the file. */
export const isUnsavedNumber = ({ instruction, isShowing }: Field): boolean =>
  !isShowing && /^\s*(LISTNUM|AUTONUM)/i.test(instruction);

export const withAnchor = (address: string | undefined, anchor: string | undefined): string | undefined =>
  anchor ? `${address ?? ''}#${anchor}` : address;

export function hrefOf({ instruction }: Field): string | undefined {
  const [name = '', ...rest] = argumentsOf(instruction);
  if (/^(PAGE|NOTE)?REF$/i.test(name)) return withAnchor(undefined, rest[0]);
  if (!/^HYPERLINK$/i.test(name)) return undefined;
  const address = rest.find((word, at) => !/^\\[a-z*]$/.test(word) && !/^\\[lot*]$/.test(rest[at - 1] ?? ''));
  return withAnchor(address?.replaceAll('\\\\', '\\'), optionIn(rest, '\\l'));
}

/** What the few fields show whose text lies in their instruction. */
export function textWithoutResult({ instruction }: Field): string {
  const [name = '', first, ...rest] = argumentsOf(instruction);
  if (/^(MACRO|GOTO)BUTTON$/i.test(name)) return rest.join(' ');
  return /^SYMBOL$/i.test(name) ? (symbolOf(optionIn(rest, '\\f') ?? '', Number(first)) ?? '') : '';
}

export const checkBox = (isTicked: boolean): string => (isTicked ? '☒' : '☐');

/** What a check box or drop-down list of the older kind shows. */
export function formFieldText(data: Xml | undefined): string {
  const [box, list] = [child(data, 'checkBox'), child(data, 'ddList')];
  if (box) return checkBox(isSet(box, child(box, 'checked') ? 'checked' : 'default'));
  const chosen = numberSetting(list, 'result') ?? numberSetting(list, 'default') ?? 0;
  return attribute(childrenNamed(list, 'listEntry')[chosen], 'val') ?? '';
}
