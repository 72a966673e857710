import type { Reader } from '../../db/store.ts';
import { fieldsOf } from '../fields/read-fields.ts';
import { loadContent } from '../policies/load-content.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { checkDraft, outlineOf, readTemplateRules, type TemplateRules } from '../templates/controlled.ts';
import type { Fault, FaultCode } from '../templates/fault.ts';
import { checkGuidance } from '../templates/guidance.ts';
import { listOf, plural, quoted } from '../text.ts';
import { loadHeldTo } from './template-catalogue.ts';

const MAX_NAMED = 12;

/** What a version lacks by its document's template, in sentences. */
export async function templateGapsIn(db: Reader, record: PolicyRecord, version: Version): Promise<string[]> {
  const rules = await loadHeldTo(db, record.policy.id);
  return rules ? gapsAgainst(db, rules, record, version) : [];
}

/** `markdown` stands in for the version's own text. */
export async function gapsAgainst(
  db: Reader,
  rules: TemplateRules,
  record: PolicyRecord,
  version: Version,
  markdown?: string,
): Promise<string[]> {
  const content = await loadContent(db, version);
  const fields = await fieldsOf(db, record, version);
  const template = readTemplateRules(rules);
  const values = Object.fromEntries(fields.map(({ key, value }) => [key, String(value ?? '')]));
  const faults = checkDraft(template, outlineOf(markdown ?? content.markdown), values);
  // What the type requires is reported with the fields, and one that the type has lost can no longer be filled in.
  const unfilled = fields.filter(
    ({ key, isRequired }) => !isRequired && subjectsOf(faults, 'missing_value').includes(key),
  );
  const languages = new Intl.DisplayNames('en', { type: 'language' });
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
      guidanceIn(checkGuidance(template.sections, outlineOf(markdown)), `the ${languages.of(language)} translation`),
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
  const blanks = subjectsOf(faults, 'blank_left').map((words) => `[${words}]`);
  return [
    ...(notes > 0 ? [`${plural(notes, 'drafting note')} must still be removed from ${where}.`] : []),
    ...named(blanks, `A blank in ${where} is not filled in`, `Blanks in ${where} are not filled in`),
  ];
}
