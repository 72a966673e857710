import type { Reader } from '../../db/store.ts';
import { fieldsOf } from '../fields/read-fields.ts';
import { languageName } from '../languages/language-name.ts';
import { loadContent } from '../policies/load-content.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { checkDraft, fieldAtPath, outlineOf, readTemplateRules, type TemplateRules } from '../templates/controlled.ts';
import type { Fault, FaultCode } from '../templates/fault.ts';
import { checkGuidance } from '../templates/guidance.ts';
import { listOf, plural, quoted } from '../text.ts';
import { loadHeldTo } from './template-catalogue.ts';

const MAX_NAMED = 12;

interface Options {
  /** Leaves out the fields that the type requires too, for a list that names those already. */
  besideTypeFields?: boolean;
}

/** What a version lacks by its document's template, in sentences. */
export async function templateGapsIn(
  db: Reader,
  record: PolicyRecord,
  version: Version,
  options?: Options,
): Promise<string[]> {
  const rules = await loadHeldTo(db, record.policy.id);
  return rules ? gapsAgainst(db, rules, record, version, options) : [];
}

export async function gapsAgainst(
  db: Reader,
  rules: TemplateRules,
  record: PolicyRecord,
  version: Version,
  { besideTypeFields }: Options = {},
): Promise<string[]> {
  const content = await loadContent(db, version);
  const fields = await fieldsOf(db, record, version);
  const template = readTemplateRules(rules);
  const values = Object.fromEntries(fields.map(({ key, value }) => [key, String(value ?? '')]));
  const faults = checkDraft(template, outlineOf(content.markdown), values);
  // A field that the type has lost can no longer be filled in, and so is not asked for.
  const unfilled = fields.filter(
    ({ key, isRequired }) =>
      !(isRequired && besideTypeFields) && subjectsOf(faults, 'missing_value').map(fieldAtPath).includes(key),
  );
  return [
    ...named(subjectsOf(faults, 'missing_heading'), 'A required section is missing', 'Required sections are missing'),
    ...named(subjectsOf(faults, 'empty_section'), 'A required section is empty', 'Required sections are empty'),
    ...faults
      .filter(({ code }) => code === 'heading_order' || code === 'unreadable_file')
      .map(({ message }) => message),
    ...named(
      unfilled.map(({ label }) => label),
      'The template requires a field',
      'The template requires fields',
    ),
    ...guidanceIn(faults, 'the text'),
    // Their headings are in other words, so translations are only searched for guidance that was copied over.
    ...content.translations.flatMap(({ language, markdown }) =>
      guidanceIn(checkGuidance(template.sections, outlineOf(markdown)), `the ${languageName(language)} translation`),
    ),
  ];
}

const subjectsOf = (faults: Fault[], wanted: FaultCode): string[] => [
  ...new Set(faults.flatMap(({ code, subject }) => (code === wanted && subject ? [subject] : []))),
];

function named(names: string[], one: string, many: string): string[] {
  if (names.length === 0) return [];
  const rest = names.length > MAX_NAMED ? [`${names.length - MAX_NAMED} more`] : [];
  return [`${names.length === 1 ? one : many}: ${listOf([...names.slice(0, MAX_NAMED).map(quoted), ...rest])}.`];
}

function guidanceIn(faults: Fault[], where: string): string[] {
  const notes = faults.filter(({ code }) => code === 'note_left').length;
  const blanks = subjectsOf(faults, 'blank_left');
  return [
    ...(notes > 0 ? [`${plural(notes, 'drafting note')} must still be removed from ${where}.`] : []),
    ...named(blanks, `A blank in ${where} is not filled in`, `Blanks in ${where} are not filled in`),
  ];
}
