import type { Reader } from '../../db/store.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import { buildDocument } from '../documents/build-document.ts';
import type { DocumentNode } from '../documents/document-tree.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { invalid } from '../errors.ts';
import { STANDARD_FIELDS, SYSTEM_FIELDS } from '../fields/built-in-fields.ts';
import { readMarkdown } from '../policies/draft-form.ts';
import { FIELD_TOKEN } from '../rich-text/field-token.ts';
import { outlineOf, requirableSections, type TemplateRules } from '../templates/controlled.ts';
import { sectionKeyOf } from '../templates/match-sections.ts';
import { listOf, quoted } from '../text.ts';

export const MAX_TEMPLATE_CHARACTERS = 200_000;
const MAX_HEADINGS = 200;
const MAX_HEADING_CHARACTERS = 300;

export interface TemplateField {
  key: string;
  label: string;
  /** An author fills it in, so a template can require it. */
  isAuthors: boolean;
}

export async function fieldsOfType(db: Reader, type: string): Promise<TemplateField[]> {
  const { fields } = await loadDocumentType(db, type);
  return [
    ...SYSTEM_FIELDS.map(({ key, label }) => ({ key, label, isAuthors: false })),
    ...[...STANDARD_FIELDS, ...fields].map(({ key, label }) => ({ key, label, isAuthors: true })),
  ];
}

const refuse = (code: string, message: string) => invalid(code, message, { field: 'markdown' });

const PICTURE = /!\[(?:\\.|[^\][\\]){0,1000}\](?:\([^()\n]*\)|\[[^\][\n]{0,200}\])|<img\b[^<>]*>/gi;

export function withoutPictures(markdown: string): { markdown: string; pictures: number } {
  return { markdown: markdown.replace(PICTURE, ''), pictures: markdown.match(PICTURE)?.length ?? 0 };
}

/** As a reader would see it, with each field's label where its value will be. */
export function drawTemplate(markdown: string, fields: TemplateField[]): DocumentNode[] {
  const labelOf = (key: string) => fields.find((field) => field.key === key)?.label ?? key;
  const escaped = (label: string) => label.replace(/[!-/:-@[-`{-~]/g, '\\$&');
  return buildDocument(
    parseMarkdown(markdown.replace(FIELD_TOKEN, (_, key) => `<mark>${escaped(labelOf(key))}</mark>`)),
    '',
  );
}

export function readTemplateText(typed: string): string {
  if (typed.length > MAX_TEMPLATE_CHARACTERS)
    throw refuse('template_too_long', 'A template can have up to 200,000 characters. Shorten it.');
  const markdown = readMarkdown(typed);
  if (markdown === '') throw refuse('template_empty', 'The template has no text. Write its headings, at least.');
  const headings = outlineOf(markdown).slice(1);
  if (headings.length > MAX_HEADINGS)
    throw refuse('too_many_headings', `A template can have up to ${MAX_HEADINGS} headings. Remove some.`);
  const long = headings.find(({ text }) => text.length > MAX_HEADING_CHARACTERS);
  if (long) throw refuse('heading_too_long', `The heading ${quoted(long.text)} is too long. Make it a paragraph.`);
  return markdown;
}

/** A template's text and rules as they are stored. */
export function readRules(given: TemplateRules, fields: TemplateField[]): TemplateRules {
  const markdown = readTemplateText(given.markdown);
  if (withoutPictures(markdown).pictures > 0)
    throw refuse('picture_in_template', 'A template cannot hold pictures. Remove them: authors can add their own.');
  // Refuses a text that could not be drawn.
  drawTemplate(markdown, fields);
  const keys = fields.map(({ key }) => key);
  const stray = [...markdown.matchAll(FIELD_TOKEN)].find(([, key = '']) => !keys.includes(key));
  if (stray) throw refuse('unknown_field', `${stray[0]} is no field of this document type. Use ${listOf(keys, 'or')}.`);

  const sections = requirableSections(markdown).map(({ name }) => name);
  const isAmong = (names: string[], name: string) => names.some((each) => sectionKeyOf(each) === sectionKeyOf(name));
  const absent = given.requiredSections.find((name) => !isAmong(sections, name));
  if (absent !== undefined) {
    const message = `The section ${quoted(absent)} is required, but the text has no such heading. Add it, or do not require it.`;
    throw invalid('unknown_section', message, { field: 'requiredSections' });
  }
  const authors = fields.filter(({ isAuthors }) => isAuthors).map(({ key }) => key);
  const unknown = given.requiredFields.find((key) => !authors.includes(key));
  if (unknown !== undefined) {
    const message = `${quoted(unknown)} is no field that an author of this type fills in. Use ${listOf(authors, 'or')}.`;
    throw invalid('unknown_field', message, { field: 'requiredFields' });
  }
  return {
    markdown,
    requiredSections: sections.filter((name) => isAmong(given.requiredSections, name)),
    requiredFields: authors.filter((key) => given.requiredFields.includes(key)),
  };
}
