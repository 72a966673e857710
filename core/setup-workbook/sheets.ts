import type { TableLayout } from '../files/match-columns.ts';
import { UNITS_LAYOUT } from '../scope/read-units-file.ts';
import { FIELD_TYPES, type FieldType } from '../vocabulary.ts';

export const INSTRUCTIONS = 'Instructions';

/** In the place of a type, or of a type's own pattern. */
export const DEFAULT = '(default)';

export const KINDS: Record<FieldType, string> = {
  text: 'text',
  number: 'number',
  date: 'date',
  boolean: 'yes or no',
  choice: 'one choice',
  choices: 'several choices',
  person: 'person',
};

export interface SetupColumn {
  header: string;
  width: number;
  /** For the sheet of instructions. */
  help: string;
  choices?: readonly string[];
}

interface SetupSheet<Column extends string> {
  name: string;
  otherNames: string[];
  about: string;
  mostRows: number;
  columns: Record<Column, SetupColumn>;
  layout: TableLayout<Column>;
}

const sheet = <Column extends string>(
  facts: Omit<SetupSheet<Column>, 'layout'>,
  layout: Omit<TableLayout<NoInfer<Column>>, 'columns'>,
): SetupSheet<Column> => ({ ...facts, layout: { ...layout, columns: Object.keys(facts.columns) as Column[] } });

const DEFINITIONS = {
  units: sheet(
    {
      name: 'Units',
      otherNames: ['Organizations', 'Organisations', 'Organizations and schools'],
      about: 'The parts of your organization, in any order.',
      mostRows: 2000,
      columns: {
        kind: {
          header: 'Kind',
          width: 15,
          help: 'Either organization or school. A company has only organizations.',
          choices: ['organization', 'school'],
        },
        code: { header: 'Code', width: 22, help: 'A short name that never changes. Files and other rows use it.' },
        name: { header: 'Name', width: 34, help: 'What people see.' },
        parent: { header: 'Parent', width: 22, help: 'The code of the unit of the same kind above it.' },
        organization: { header: 'Organization', width: 22, help: 'For a school: the code of its organization.' },
        time_zone: { header: 'Time zone', width: 22, help: 'Such as Europe/London. A new unit follows its parent.' },
      },
    },
    UNITS_LAYOUT,
  ),
  categories: sheet(
    {
      name: 'Categories',
      otherNames: ['Areas'],
      about: 'What documents are filed under. A category cannot be renamed or removed later.',
      mostRows: 200,
      columns: {
        name: { header: 'Name', width: 36, help: 'A new name adds a category.' },
        code: { header: 'Code', width: 12, help: 'Up to 10 letters and digits: the HR in HR-POL-0042.' },
      },
    },
    { required: [['name']], aliases: { name: ['Category', 'Area'], code: ['Area code', 'Abbreviation'] } },
  ),
  types: sheet(
    {
      name: 'Document types',
      otherNames: ['Types'],
      about: 'Policy, standard, procedure, guideline, and any of your own.',
      mostRows: 200,
      columns: {
        name: { header: 'Name', width: 30, help: 'A new name adds a type, unless the row has the key of an old one.' },
        code: { header: 'Code', width: 12, help: 'Up to 10 letters and digits: the POL in HR-POL-0042.' },
        key: { header: 'Key', width: 24, help: 'Leave it empty for a new type. Keep it to rename a type.' },
      },
    },
    { required: [['name']], aliases: { name: ['Type', 'Document type'], code: ['Type code', 'Abbreviation'] } },
  ),
  fields: sheet(
    {
      name: 'Fields',
      otherNames: ['Metadata', 'Metadata fields', 'Custom fields'],
      about:
        'What authors fill in, in this order. Ackord itself fills in code, version, approval and publication dates.',
      mostRows: 2000,
      columns: {
        document_type: { header: 'Document type', width: 22, help: 'The name of the type that has the field.' },
        label: {
          header: 'Label',
          width: 28,
          help: 'What authors see. Every type has Owner, Effective date, Departments, Review cadence and Tags: list one only to make it required.',
        },
        kind: {
          header: 'Kind',
          width: 17,
          help: `One of: ${Object.values(KINDS).join(', ')}.`,
          choices: FIELD_TYPES.map((type) => KINDS[type]),
        },
        required: {
          header: 'Required',
          width: 11,
          help: 'With yes, a draft cannot be submitted until the field is filled in.',
          choices: ['yes', 'no'],
        },
        choices: { header: 'Choices', width: 46, help: 'What there is to choose from, as in: Low | Medium | High' },
        key: {
          header: 'Key',
          width: 22,
          help: 'Leave it empty to have one made from the label. Keep it to change a label.',
        },
      },
    },
    {
      required: [['document_type'], ['label', 'key']],
      multiline: ['choices'],
      aliases: {
        label: ['Field', 'Name', 'Field name'],
        kind: ['Field type', 'Data type'],
        required: ['Mandatory'],
        choices: ['Options', 'Values'],
      },
      fallbacks: { document_type: ['Type'] },
    },
  ),
  patterns: sheet(
    {
      name: 'Code patterns',
      otherNames: ['Patterns', 'Protocol codes'],
      about: 'How a new document gets its protocol code. Codes that were given never change.',
      mostRows: 200,
      columns: {
        document_type: {
          header: 'Document type',
          width: 26,
          help: `The name of a type, or ${DEFAULT} for all that have no pattern of their own.`,
        },
        pattern: {
          header: 'Pattern',
          width: 46,
          help: `Made of {area}, {type}, {organization}, {year} and {sequence:4}, where 4 is the number of digits. {area}-{type}-{sequence:4} gives HR-POL-0042. Write ${DEFAULT} to take away a type’s own.`,
        },
      },
    },
    {
      required: [['document_type'], ['pattern']],
      aliases: { document_type: ['Type'], pattern: ['Code pattern'] },
    },
  ),
};

export type SheetKey = keyof typeof DEFINITIONS;
export type ColumnOf<Key extends SheetKey> = keyof (typeof DEFINITIONS)[Key]['columns'] & string;

export const SHEETS = DEFINITIONS as { [Key in SheetKey]: SetupSheet<ColumnOf<Key>> };
export const SHEET_KEYS = Object.keys(SHEETS) as SheetKey[];

export const columnsOf = (key: SheetKey): [string, SetupColumn][] => Object.entries(SHEETS[key].columns);

/** For each sheet, rows of cells in the order of its columns. */
export type Tables = Record<SheetKey, string[][]>;
