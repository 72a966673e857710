import type { Fault } from './fault.ts';
import { blanksIn } from './guidance.ts';
import { type Fields, IGNORE_KEY, RULES_KEY, SECTIONS_KEY } from './header.ts';
import { nameOfSection, sectionKeyOf } from './match-sections.ts';
import { type Reading, readMarkdown } from './read-markdown.ts';
import { readOutline, type Section } from './read-outline.ts';
import { validateDocument } from './validate-document.ts';

// How the console's templates and drafts come before the validator. The editor and the server both go through here.

export interface TemplateRules {
  markdown: string;
  /** By name. */
  requiredSections: string[];
  /** By key. */
  requiredFields: string[];
}

/** Where a policy's file keeps a field, if not under the field's own key. */
const PATHS = new Map([
  ['review_cadence', 'review_every'],
  ['departments', 'targeting.departments'],
]);

const pathOfField = (key: string): string => PATHS.get(key) ?? key;

export const fieldAtPath = (path: string): string => [...PATHS].find(([, each]) => each === path)?.[0] ?? path;

/** The template as `ackord author` takes it. The console checks against this very file, so the two cannot differ. */
export function templateFileOf({ markdown, requiredSections, requiredFields }: TemplateRules): string {
  const rules = requiredFields.map((key) => `  ${JSON.stringify(pathOfField(key))}: { required: true }`);
  return [
    '---',
    `${SECTIONS_KEY}: ${JSON.stringify(requiredSections)}`,
    `${IGNORE_KEY}: ["*"]`,
    ...(rules.length > 0 ? [`${RULES_KEY}:`, ...rules] : []),
    '---',
    '',
    markdown,
    '',
  ].join('\n');
}

export const readTemplateRules = (rules: TemplateRules): Reading => readMarkdown(templateFileOf(rules));

/** A stored text has no header, whatever it begins with. */
export const outlineOf = (markdown: string): Section[] => readOutline(markdown.normalize('NFC').split('\n'), 0);

/** `values` holds the draft's fields by key, as text. `fieldAtPath` gives the key of one that a fault is about. */
export function checkDraft(template: Reading, sections: Section[], values: Record<string, string>): Fault[] {
  const fields: Fields = new Map(Object.entries(values).map(([key, value]) => [pathOfField(key), { line: 1, value }]));
  const draft = { header: { line: 1, fields }, sections, faults: [] };
  return validateDocument(template, draft, { header: true, headings: true });
}

/** The sections that a template can require. One whose heading the author fills in has no name to be known by. */
export function requirableSections(markdown: string): { name: string; level: number }[] {
  const named = outlineOf(markdown)
    .slice(1)
    .filter(({ text }) => !text.includes('{') && blanksIn(text).length === 0)
    .map(({ text, level }) => ({ name: nameOfSection(text.slice(0, 1000)), level }))
    .filter(({ name }) => name !== '');
  const seen = new Set<string>();
  return named.filter(({ name }) => !seen.has(sectionKeyOf(name)) && seen.add(sectionKeyOf(name)));
}
