import { cited, type Fault, fault, lookOf } from './fault.ts';
import { type Fields, type Header, ignoredBy } from './header.ts';

/** The same keys as the template, at every depth. Lists and values are free. */
export function checkKeys(template: Header, document: Header): Fault[] {
  const isIgnored = ignoredBy(template);

  function compare(wanted: Fields, found: Fields, line: number, prefix: string): Fault[] {
    const governed = (fields: Fields) => [...fields].filter(([name]) => !isIgnored(prefix + name));
    const key = (name: string) => cited(prefix + name);
    const unknown = new Map(governed(found).filter(([name]) => !wanted.has(name)));
    const spellings = new Map([...unknown.keys()].map((name) => [lookOf(name), name]));

    const faults = governed(wanted).flatMap(([name, { value: model }]) => {
      const field = found.get(name);
      if (!field) {
        const alike = spellings.get(lookOf(name)) ?? name;
        const misspelt = unknown.get(alike);
        unknown.delete(alike);
        const remedy = misspelt ? `Rename ${key(alike)}.` : 'Add it.';
        return [fault(misspelt?.line ?? line, 'missing_key', `The header lacks the key ${key(name)}. ${remedy}`)];
      }
      if (!(model instanceof Map)) return [];
      if (field.value instanceof Map) return compare(model, field.value, field.line, `${prefix}${name}.`);
      const message = `The key ${key(name)} must hold keys of its own. Put ${cited([...model.keys()].join(', '))} under it.`;
      return [fault(field.line, 'wrong_type', message)];
    });
    return faults.concat(
      [...unknown].map(([name, field]) => {
        const message = `The template has no key ${key(name)}. Remove it, or list it under x-trestle-ignore in the template.`;
        return fault(field.line, 'unknown_key', message);
      }),
    );
  }

  const names = [...template.fields.keys()].filter((name) => !isIgnored(name));
  if (document.fields.size > 0 || names.length === 0)
    return compare(template.fields, document.fields, document.line, '');
  return [fault(document.line, 'missing_header', `There is no header. ${howToAdd(document)}: ${names.join(', ')}.`)];
}

const howToAdd = ({ isOfDiagram }: Header): string =>
  isOfDiagram
    ? "In draw.io, choose Edit Data on the first page, and add the template's keys"
    : "Begin the file with the template's keys, between two lines of ---";
