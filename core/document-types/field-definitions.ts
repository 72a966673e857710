import type { CustomField, FieldType } from '../../db/schema/document-types.ts';
import { groupBy } from '../collections.ts';
import { invalid } from '../errors.ts';
import { fieldNamed, STANDARD_FIELDS, SYSTEM_FIELDS } from '../fields/built-in-fields.ts';
import { isFrontMatterName } from '../policies/field-names.ts';
import { cleanLine, listOf, loosely, quoted } from '../text.ts';

export interface FieldForm {
  /** Made from the label if left out. Values are kept under it, so send it back when the label changes. */
  key?: string;
  label: string;
  type: FieldType;
  isRequired?: boolean;
  options?: string[];
}

const MAX_FIELDS = 50;
const MAX_OPTIONS = 200;
const MAX_WORDS = 80;

const refuse = (code: string, message: string) => invalid(code, message, { field: 'fields' });

/** "Retention (years)" is `retention_years`. */
export const fieldKeyFrom = (label: string): string =>
  (loosely(label).match(/[a-z0-9]+/g) ?? [])
    .join('_')
    .replace(/^(?=\d)/, 'field_')
    .slice(0, 40)
    .replace(/_$/, '');

function readKey(given: string | undefined, label: string): string {
  const key = given?.trim().toLowerCase() || fieldKeyFrom(label);
  const system = fieldNamed(SYSTEM_FIELDS, key) ?? SYSTEM_FIELDS.find((each) => loosely(each.label) === loosely(label));
  if (system)
    throw refuse('system_field', `${system.label} is filled in by Ackord, so no field of your own can have its name.`);
  const standard = fieldNamed(STANDARD_FIELDS, key);
  if (standard)
    throw refuse('built_in_field', `Every type has the field ${standard.label} already. You can make it required.`);
  if (!/^[a-z][a-z0-9_]{0,39}$/.test(key) || key in Object.prototype)
    throw refuse(
      'invalid_field_key',
      `Give ${quoted(label)} a key of up to 40 letters from a to z, digits and underscores, such as cost_centre.`,
    );
  if (!isFrontMatterName(key)) return key;
  if (!given?.trim()) return `document_${key}`;
  const message = `The key ${quoted(key)} has a meaning in imported files. Give ${quoted(label)} another, such as document_${key}.`;
  throw refuse('invalid_field_key', message);
}

function readOptions(label: string, given: string[]): string[] {
  const all = given.map(cleanLine).filter(Boolean);
  if (all.length === 0 || all.length > MAX_OPTIONS || all.some(({ length }) => length > MAX_WORDS))
    throw refuse(
      'invalid_options',
      `Give ${quoted(label)} 1 to ${MAX_OPTIONS} options to choose from, each of up to ${MAX_WORDS} characters.`,
    );
  return [...groupBy(all, loosely).values()].flatMap((alike) => alike.slice(0, 1));
}

export function readFieldDefinition(form: FieldForm): CustomField {
  const label = cleanLine(form.label);
  if (label === '' || label.length > MAX_WORDS)
    throw refuse('invalid_field_label', `Give each field a label of 1 to ${MAX_WORDS} characters.`);
  const { type, isRequired = false } = form;
  const options = type === 'choice' || type === 'choices' ? readOptions(label, form.options ?? []) : [];
  return { key: readKey(form.key, label), label, type, isRequired, options };
}

export function readFieldDefinitions(forms: FieldForm[]): CustomField[] {
  if (forms.length > MAX_FIELDS) throw refuse('too_many_fields', `A type can have at most ${MAX_FIELDS} fields.`);
  const fields = forms.map(readFieldDefinition);
  const twin = fields.find((field) => fieldNamed(fields, field.key) !== field);
  if (twin) throw refuse('duplicate_field', `Two fields have the key ${quoted(twin.key)}. Rename or remove one.`);
  return fields;
}

/** The keys of built-in fields, in their usual order. */
export function readRequiredFields(names: string[]): string[] {
  const keys = STANDARD_FIELDS.map(({ key }) => key);
  const unknown = names.find((name) => !fieldNamed(STANDARD_FIELDS, name));
  if (unknown === undefined)
    return keys.filter((key) => names.some((name) => fieldNamed(STANDARD_FIELDS, name)?.key === key));
  const message = `${quoted(unknown)} is no built-in field that an author fills in. Use ${listOf(keys, 'or')}.`;
  throw invalid('unknown_field', message, { field: 'requiredFields' });
}
