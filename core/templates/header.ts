/** Nothing is read as a number, so version 1.10 stays "1.10". No value is the empty text. */
export type Value = string | Value[] | Fields;

export interface Field {
  line: number;
  value: Value;
}

export type Fields = Map<string, Field>;

/** A Markdown file's front matter, or the data of a diagram's first page. */
export interface Header {
  line: number;
  fields: Fields;
  isOfDiagram?: boolean;
}

export const VERSION_KEY = 'x-trestle-template-version';
export const TYPE_KEY = 'x-trestle-template-type';
export const IGNORE_KEY = 'x-trestle-ignore';
export const RULES_KEY = 'x-trestle-fields';
export const SECTIONS_KEY = 'x-trestle-required-sections';

export const FIRST_VERSION = '0.0.1';

export function textAt(header: Header, key: string): string | undefined {
  const value = header.fields.get(key)?.value;
  return (typeof value === 'string' && value.trim()) || undefined;
}

export const lineOf = (header: Header, key: string): number => header.fields.get(key)?.line ?? header.line;

export const versionOf = (header: Header): string => textAt(header, VERSION_KEY) ?? FIRST_VERSION;

/** `valid.from` is a key of that name, or `from` under `valid`. */
export function fieldAt(fields: Fields, path: string): Field | undefined {
  if (fields.has(path)) return fields.get(path);
  const [outer = '', ...inner] = path.split('.');
  const value = fields.get(outer)?.value;
  return value instanceof Map && inner.length > 0 ? fieldAt(value, inner.join('.')) : undefined;
}

/** A list, or text with commas. */
export const itemsOf = (value: Value = ''): string[] =>
  (Array.isArray(value) ? value : typeof value === 'string' ? value.split(',') : [])
    .flatMap((item) => (typeof item === 'string' ? [item.trim()] : []))
    .filter(Boolean);

/** Whether a document is free to have or lack the key at this path, by the template's word. */
export function ignoredBy(template: Header): (path: string) => boolean {
  const names = new Set(itemsOf(template.fields.get(IGNORE_KEY)?.value).map((name) => name.toLowerCase()));
  return (path) => {
    if (names.has('*')) return true;
    const parts = path.toLowerCase().split('.');
    return names.has(parts.join('.')) || parts.some((part) => names.has(part) || part.startsWith('x-trestle-'));
  };
}
