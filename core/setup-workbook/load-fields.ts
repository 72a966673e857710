import { groupBy } from '../collections.ts';
import { fieldKeyFrom, readFieldDefinition } from '../document-types/field-definitions.ts';
import { type DocumentType, listDocumentTypes } from '../document-types/list-document-types.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { invalid } from '../errors.ts';
import { fieldNamed, STANDARD_FIELDS } from '../fields/built-in-fields.ts';
import type { Findings } from '../files/faults.ts';
import { nameKey } from '../files/names.ts';
import type { TableRow } from '../files/read-table.ts';
import { badValue } from '../files/read-values.ts';
import { rowReader } from '../files/row-reader.ts';
import { listOf, loosely, quoted } from '../text.ts';
import { type CustomField, FIELD_TYPES, type FieldType } from '../vocabulary.ts';
import { joinChoices, splitChoices } from './choice-cells.ts';
import { inTurns, type Loading, needed, repeatCheck, requireType, rowsOf } from './sheet-rows.ts';
import { type ColumnOf, KINDS } from './sheets.ts';

type Row = TableRow<ColumnOf<'fields'>>;

const OTHER_KINDS: Partial<Record<FieldType, string[]>> = {
  boolean: ['yes/no', 'checkbox'],
  choice: ['single choice', 'list', 'dropdown'],
  choices: ['multiple choice', 'multiple choices', 'multi-select'],
};

function readKind(_: string, text: string): FieldType {
  const kind = FIELD_TYPES.find((type) =>
    [type, KINDS[type], ...(OTHER_KINDS[type] ?? [])].some((name) => nameKey(name) === nameKey(text)),
  );
  if (!kind) throw badValue('Kind', text, `Use one of: ${Object.values(KINDS).join(', ')}.`);
  return kind;
}

function readRequired(_: string, text: string): boolean {
  if (/^(yes|y|true|1|x|✓|✔|required|mandatory)$/i.test(text)) return true;
  if (/^(no|n|false|0|optional)$/i.test(text)) return false;
  throw badValue('Required', text, 'Use yes or no.');
}

export async function loadFields(loading: Loading<ColumnOf<'fields'>>): Promise<void> {
  const { context, findings } = loading;
  const types = await listDocumentTypes(context.store.read);
  const typed: { type: DocumentType; row: Row }[] = [];
  for await (const row of rowsOf(loading))
    await findings.attempt(row, () => typed.push({ type: requireType(types, row.cells.document_type), row }));

  for await (const [type, entries] of inTurns(groupBy(typed, (entry) => entry.type))) {
    const rows = entries.map(({ row }) => row);
    const form = { key: type.key, name: type.name, ...(await fieldsAfter(type, rows, findings)) };
    await findings.attempt(rows.at(-1) ?? loading.table, () => saveDocumentType(context, form));
  }
}

/** A type's fields, with what the rows say laid over them. */
async function fieldsAfter(type: DocumentType, rows: Row[], findings: Findings) {
  const isFirst = repeatCheck();
  const required = new Set(type.requiredFields);
  const listed = new Map<string, CustomField>();
  for (const row of rows) {
    const cell = rowReader(row, findings);
    const [kind, isRequired] = [cell('kind', readKind), cell('required', readRequired)];
    await findings.attempt(row, () => {
      const name = needed('Label', row.cells.key || row.cells.label);
      const stored = storedField(type, row);
      const standard = stored ? undefined : fieldNamed(STANDARD_FIELDS, fieldKeyFrom(name));
      if (standard) {
        if (row.cells.choices || (kind && kind !== standard.type))
          throw invalid('built_in_field', `${standard.label} is built in. Leave its Kind and Choices empty.`);
        if (!isFirst(standard.key, name, row)) return;
        if (isRequired) required.add(standard.key);
        else if (isRequired === false) required.delete(standard.key);
      } else if (kind || !row.cells.kind) {
        const field = fieldIn(row, { stored, kind, isRequired }, findings);
        if (isFirst(field.key, name, row)) listed.set(field.key, field);
      }
    });
  }
  // Rows can put fields in another order only where they list them all.
  const kept = type.fields.every(({ key }) => listed.has(key)) ? [] : type.fields;
  const fields = new Map([...kept, ...listed.values()].map((field) => [field.key, field]));
  return { fields: [...fields.values()], requiredFields: [...required] };
}

function storedField({ fields }: DocumentType, { cells: { key, label = '' } }: Row): CustomField | undefined {
  if (key) return fieldNamed(fields, key);
  return fields.find((field) => loosely(field.label) === loosely(label)) ?? fieldNamed(fields, fieldKeyFrom(label));
}

interface Known {
  stored?: CustomField;
  kind?: FieldType | null;
  isRequired?: boolean | null;
}

function fieldIn(row: Row, { stored, kind, isRequired }: Known, findings: Findings): CustomField {
  const { key, label, choices = '' } = row.cells;
  const type = kind ?? stored?.type ?? (choices ? 'choice' : 'text');
  if (choices && type !== 'choice' && type !== 'choices')
    throw invalid('invalid_options', `Its Kind takes no choices. Remove them, or make it "${KINDS.choice}".`);
  const old = stored?.options ?? [];
  const given = !choices || choices === joinChoices(old) ? old : splitChoices(choices);
  const spellings = new Set(given.map(loosely));
  const spared = old.filter((option) => !spellings.has(loosely(option)));
  const field = readFieldDefinition({
    key: stored?.key ?? key,
    // Only a row with a key can change a label.
    label: (key && label) || (stored?.label ?? label ?? ''),
    type,
    isRequired: isRequired ?? stored?.isRequired,
    options: [...given, ...spared],
  });
  if (spared.length > 0)
    findings.warn(row, `${quoted(field.label)} keeps ${listOf(spared.map(quoted))}, since a workbook never deletes.`);
  if (stored && stored.type !== type)
    findings.warn(row, `${quoted(field.label)} changes its kind, so authors may have to fill it in again.`);
  return field;
}
