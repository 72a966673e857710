import { meansNever } from '../text.ts';
import { anyOf, cited, type Fault, fault } from './fault.ts';
import { FIELD_TYPES } from './field-types.ts';
import { type Field, type Fields, fieldAt, type Header, ignoredBy, itemsOf, RULES_KEY, type Value } from './header.ts';
import { readYaml } from './read-yaml.ts';

export interface FieldRule {
  path: string;
  type?: string;
  allowed?: string[];
  isRequired?: boolean;
}

const EXAMPLE = '"status: { required: true, allowed: [draft, final] }"';

/** The rules under the template's `x-trestle-fields`, and what is wrong with them. */
export function readRules(template: Header): { rules: FieldRule[]; faults: Fault[] } {
  const declared = template.fields.get(RULES_KEY);
  if (!declared || declared.value === '') return { rules: [], faults: [] };
  const faults: Fault[] = [];
  // A diagram's data is all text, on one line of its file.
  const complain = ({ line }: Field, message: string) =>
    faults.push(fault(template.isOfDiagram ? declared.line : line, 'invalid_rule', message));
  const isIgnored = ignoredBy(template);

  function readRule(path: string, field: Field): FieldRule {
    const rule: FieldRule = { path };
    if (!fieldAt(template.fields, path) && !isIgnored(path))
      complain(
        field,
        `There is a rule for ${cited(path)}, but no such key. Add the key to the header, or remove the rule.`,
      );
    const parts: Fields = field.value instanceof Map ? field.value : new Map([['type', field]]);
    for (const [name, part] of parts) {
      const text = typeof part.value === 'string' ? part.value.toLowerCase() : '';
      if (name === 'type' && FIELD_TYPES.has(text)) rule.type = text;
      else if (name === 'allowed' && itemsOf(part.value).length > 0) rule.allowed = itemsOf(part.value);
      else if (name === 'required' && /^(true|false|yes|no)$/.test(text)) rule.isRequired = /^[ty]/.test(text);
      else
        complain(part, `The rule for ${cited(path)} has a ${cited(name)} that is not understood. ${remedyFor(name)}`);
    }
    return rule;
  }

  const { fields, faults: unread } =
    typeof declared.value === 'string'
      ? readYaml(declared.value, declared.line)
      : { fields: declared.value, faults: [] };
  if (fields instanceof Map && unread.length === 0)
    return { rules: [...fields].map(([path, field]) => readRule(path, field)), faults };
  complain(declared, `${RULES_KEY} must hold a rule for each key. Write lines such as ${EXAMPLE} under it.`);
  return { rules: [], faults };
}

function remedyFor(part: string): string {
  if (part === 'type') return `Use ${anyOf([...FIELD_TYPES.keys()])}.`;
  if (part === 'allowed') return 'List the values, such as [draft, final].';
  return part === 'required' ? 'Use true or false.' : 'Use type, allowed or required.';
}

export function checkValues(rules: FieldRule[], template: Header, document: Header): Fault[] {
  const isIgnored = ignoredBy(template);
  return rules.flatMap(({ path, type = '', allowed, isRequired }) => {
    const field = fieldAt(document.fields, path);
    // Its absence is already a fault.
    if (!field && !isIgnored(path)) return [];
    const { line, value } = field ?? { line: document.line, value: '' };
    const [key, kind] = [`The key ${cited(path)}`, FIELD_TYPES.get(type)];
    const choices = allowed && anyOf(allowed.map(cited));

    if (isUnfilled(value) || (isRequired && saysNoCadence(path, value))) {
      const remedy = choices ? `Use ${choices}.` : 'Fill it in.';
      return isRequired ? [{ ...fault(line, 'missing_value', `${key} needs a value. ${remedy}`), subject: path }] : [];
    }
    if (kind && !kind.accepts(value))
      return [fault(line, 'wrong_type', `${key} holds ${described(value)}. Write ${kind.example}.`)];
    return (Array.isArray(value) ? value : [value])
      .filter((item) => allowed && !(typeof item === 'string' && allowed.includes(item.trim())))
      .map((item) => fault(line, 'value_not_allowed', `${key} may not be ${described(item)}. Use ${choices}.`));
  });
}

/** Also a `{placeholder}` that was copied from the template. */
function isUnfilled(value: Value): boolean {
  if (typeof value === 'string') return /^(\{.*\})?$/.test(value.trim());
  return Array.isArray(value) ? value.every(isUnfilled) : [...value.values()].every((field) => isUnfilled(field.value));
}

/** An import stores these as no cadence at all. */
const saysNoCadence = (path: string, value: Value) =>
  path === 'review_every' && typeof value === 'string' && meansNever(value);

function described(value: Value): string {
  if (typeof value === 'string') return cited(value);
  return Array.isArray(value) ? 'a list' : 'keys of its own';
}
