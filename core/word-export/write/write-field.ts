import { ImportedXmlComponent, type ParagraphChild, type TextRun } from 'docx';
import { CONTROL_TAG } from '../../conversion/word/field-controls.ts';
import { fillTokens } from '../../fields/fill-tokens.ts';
import type { WordSheet } from '../word-sheet.ts';

/** A field's key between two characters that no text uses. */
export const MARKED_FIELD = /\ufdd0(\w+)\ufdd1/;

/** Marks the tokens that are fields, so that they can be told from those in code once the text is parsed. */
export const markFields = ({ markdown, fields = {} }: WordSheet): string =>
  fillTokens(markdown, new Map(Object.keys(fields).map((key) => [key, `\ufdd0${key}\ufdd1`])));

function element(name: string, attributes?: Record<string, string>, ...children: (ImportedXmlComponent | TextRun)[]) {
  const made = new ImportedXmlComponent(`w:${name}`, attributes);
  for (const each of children) made.push(each);
  return made;
}

/** A content control, which Word lets people move and delete, but not type in. */
export const fieldControl = (key: string, runs: TextRun[]): ParagraphChild =>
  element(
    'sdt',
    undefined,
    element(
      'sdtPr',
      undefined,
      element('alias', { 'w:val': key }),
      element('tag', { 'w:val': CONTROL_TAG + key }),
      element('lock', { 'w:val': 'contentLocked' }),
    ),
    element('sdtContent', undefined, ...runs),
  );
