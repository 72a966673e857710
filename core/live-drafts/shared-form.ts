// How a DraftForm lies in a Yjs document. The console uses this too, so it touches neither Node nor the database.
import * as Y from 'yjs';
import type { DraftForm } from '../policies/draft-form.ts';
import { editText } from './shared-words.ts';

export type SharedForm = Omit<DraftForm, 'basedOn'>;

export const FORM = 'form';
export const FRAGMENT_NAME = /^(original|translation:.{1,20})$/;

/** Typed by hand, and so merged letter by letter. Of two choices made at once in any other field, one wins whole. */
const PROSE = new Set(['title', 'description', 'changeSummary', 'reason', 'ticketUrl', 'clauses', 'text']);
/** Merged item by item. */
const LISTS = new Set(['translations', 'clauses', 'quiz', 'files']);

/** The original's language can be changed, so its text does not go by that. */
export const fragmentOf = (doc: Y.Doc, translation?: string): Y.XmlFragment =>
  doc.getXmlFragment(translation === undefined ? 'original' : `translation:${translation}`);

/** The form with each of its texts, which are fragments, set to what `markdownOf` gives. */
export function readForm(doc: Y.Doc, markdownOf: (translation?: string) => string = () => ''): SharedForm {
  const form = doc.getMap(FORM).toJSON() as SharedForm;
  return {
    ...form,
    original: { ...form.original, markdown: markdownOf() },
    translations: form.translations.map((text) => ({ ...text, markdown: markdownOf(text.language) })),
  };
}

/** Changes as little as it can, so that what others change at the same time survives. It writes no text. */
export function writeForm(doc: Y.Doc, form: SharedForm): void {
  const map = doc.getMap<unknown>(FORM);
  const withoutText = <Text extends { markdown: string }>({ markdown, ...rest }: Text) => rest;
  const before = map.size > 0 ? readForm(doc).translations.map(({ language }) => language) : [];
  // A version lists its translations by language, and here they keep their places.
  const placeOf = ({ language }: { language: string }) => [...before, language].indexOf(language);
  const translations = [...form.translations].sort((a, b) => placeOf(a) - placeOf(b)).map(withoutText);
  doc.transact(() => {
    const list = map.get('translations');
    for (const [index, language] of [...before.entries()].reverse()) {
      if (translations.some((text) => text.language === language) || !(list instanceof Y.Array)) continue;
      list.delete(index);
      const fragment = fragmentOf(doc, language);
      fragment.delete(0, fragment.length);
    }
    writeMap(map, { ...form, original: withoutText(form.original), translations });
  });
}

type Values = Record<string, unknown>;

const isValues = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** As text that is the same for the same values, in whatever order their keys came. */
export const canonical = (value: unknown): string =>
  JSON.stringify(value instanceof Y.AbstractType ? value.toJSON() : value, (_, each: unknown) =>
    isValues(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );

function create(key: string, value: unknown): unknown {
  if (typeof value === 'string' && PROSE.has(key)) return new Y.Text(value);
  if (Array.isArray(value) && LISTS.has(key)) return Y.Array.from(value.map((item) => create(key, item) as Values));
  // A file's name and hash belong together.
  if (!isValues(value) || key === 'files') return value;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return new Y.Map(entries.map(([name, each]) => [name, create(name, each)]));
}

/** False if `held` has to be replaced. */
function update(key: string, held: unknown, value: unknown): boolean {
  if (held instanceof Y.Text && typeof value === 'string') editText(held, value, 'letters');
  else if (held instanceof Y.Array && Array.isArray(value)) writeList(key, held, value);
  else if (held instanceof Y.Map && isValues(value)) writeMap(held, value);
  else return canonical(held) === canonical(value);
  return true;
}

function writeMap(map: Y.Map<unknown>, values: Values): void {
  for (const key of [...map.keys()]) if (values[key] === undefined) map.delete(key);
  for (const [key, value] of Object.entries(values))
    if (!update(key, map.get(key), value)) map.set(key, create(key, value));
}

function writeList(key: string, list: Y.Array<unknown>, items: unknown[]): void {
  const held = list.toArray();
  const isSame = (index: number) => canonical(held.at(index)) === canonical(items.at(index));
  const shorter = Math.min(held.length, items.length);
  let [start, kept] = [0, 0];
  while (start < shorter && isSame(start)) start++;
  // Translations are in their places already.
  while (key !== 'translations' && start + kept < shorter && isSame(-1 - kept)) kept++;
  while (start + kept < shorter && update(key, held[start], items[start])) start++;
  list.delete(start, held.length - kept - start);
  const added = items.slice(start, items.length - kept).map((item) => create(key, item));
  if (added.length > 0) list.insert(start, added);
}
