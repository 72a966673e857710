import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../test/support/damaged-bytes.ts';
import { workbook } from '../../test/support/workbook.ts';
import { district, emptyWorld, faultsOf, refusal } from '../../test/support/world.ts';
import { loadDocumentType } from '../document-types/list-document-types.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { addCategory } from '../policies/categories.ts';
import { exportSetup } from './export-setup.ts';
import { importSetup } from './import-setup.ts';
import { readSetup } from './read-setup.ts';

/** Each sheet is given as lines, with semicolons between cells. */
const fileOf = (sheets) => ({
  name: 'setup.xlsx',
  bytes: workbook(
    Object.entries(sheets).map(([name, lines]) => ({ name, rows: lines.map((line) => line.split(';')) })),
  ),
});

const changesIn = ({ entries }) =>
  entries
    .filter(({ outcome }) => outcome !== 'unchanged')
    .map(({ outcome, name, cells }) =>
      [`${outcome} ${name}`, ...cells.map(({ column, before, after }) => `${column} ${before}>${after}`)].join('; '),
    );

const setupOf = (world) => readSetup(world.installation.store.read);
const cellsOf = async (world) => Object.values(await setupOf(world)).map((rows) => rows.map(({ cells }) => cells));

test.each([
  ['a new installation', '', 3],
  ['one with its first organization', 'organization,acme,Acme,,Europe/Paris', 2],
  ['one with its first school', 'organization,oak,Oak,,\nschool,oak,Oak,,', 2],
])('the example loads into %s as previewed, and only once', async (_, units, added) => {
  const world = await emptyWorld();
  if (units) await world.units(`kind,code,name,parent,time_zone\n${units}`);
  const example = await exportSetup(world.operator, { example: true });
  const before = await setupOf(world);

  const preview = await importSetup(world.operator, example, { dryRun: true });
  expect(await setupOf(world)).toEqual(before);
  expect(preview.warnings).toEqual([]);
  const unitOutcomes = preview.entries.filter(({ sheet }) => sheet === 'Units').map(({ outcome }) => outcome);
  expect(unitOutcomes.filter((outcome) => outcome !== 'unchanged')).toEqual(Array(added).fill('added'));
  expect(await importSetup(world.operator, example, { revision: preview.revision })).toEqual(preview);
  expect(await loadDocumentType(world.installation.store.read, 'form')).toMatchObject({
    abbreviation: 'FRM',
    codePattern: '{type}-{year}-{sequence:3}',
    fields: [{ key: 'retention_years', label: 'Years to keep', type: 'number', isRequired: true }],
  });

  const events = await world.rows('auditEvents');
  expect(events.map(({ action }) => action)).toEqual(expect.arrayContaining(['category.added', 'document_type.added']));
  expect(changesIn(await importSetup(world.operator, example))).toEqual([]);
  expect(await world.rows('auditEvents')).toHaveLength(events.length);
  expect((await refusal(importSetup(world.operator, example, preview))).code).toBe('changed_meanwhile');
});

test('the current setup, whatever its words, changes nothing here and is the same elsewhere', async () => {
  const [world, other] = [await district(), await emptyWorld()];
  const words = ['=1+1', '007', '1/2', 'a|b', '<b> & "c"', '_x0041_', 'سياسة'];
  for (const name of words) await addCategory(world.operator, { name });
  const fields = [
    { key: 'odd', label: '@SUM(A1)', type: 'choices', options: words },
    { label: 'Signatory', type: 'choice', options: ['Smith, Jo'], isRequired: true },
  ];
  await saveDocumentType(world.operator, { key: 'procedure', name: 'SOP', fields, requiredFields: ['tags'] });
  await saveDocumentType(world.operator, { name: '+Plan', codePattern: 'P/{sequence}' });

  const file = await exportSetup(world.operator);
  const sheets = Object.entries(unzipSync(file.bytes)).filter(([path]) => path.includes('worksheets/'));
  expect(sheets.map(([, xml]) => strFromU8(xml)).join('')).not.toMatch(/<[fv]>/);
  const again = await importSetup(world.operator, file);
  expect([changesIn(again), again.warnings]).toEqual([[], []]);
  await importSetup(other.operator, file);
  expect(await cellsOf(other)).toEqual(await cellsOf(world));
});

test('sheets come in any order and spelling, and what they leave out stays', async () => {
  const world = await district();
  const fields = [
    { label: 'Risk', type: 'choice', options: ['Low', 'High'], isRequired: true },
    { label: 'Notes', type: 'text' },
  ];
  await saveDocumentType(world.operator, { name: 'Policy', fields, codePattern: 'P{sequence}' });
  await saveDocumentType(world.operator, { name: 'Standard', fields, requiredFields: ['owner'] });

  const report = await importSetup(
    world.operator,
    fileOf({
      'code PATTERN': ['Type;Code pattern', 'policy;(default)', 'All types;{Type}.{Sequence:2}', 'Memo;'],
      FIELDS: [
        'Our fields',
        'Options;Field;Type;Field type;Mandatory',
        'High, Severe;risk;Policy;;',
        ';Due;Policy;Date;x',
        ';Notes;Standard;;',
        ';Risk;Standard;;no',
        ';Owner;Standard;;no',
      ],
      Scribbles: ['Ask Sam'],
      types: ['Name;Abbreviation;Key', 'Memo;;', 'Advice;;guideline'],
      category: ['Category;Code', 'health and safety;ohs', 'Finance;'],
      Units: ['Kind;Code;Name;Parent', 'organization;trust;;'],
    }),
  );
  expect(changesIn(report)).toEqual([
    'changed Health & Safety; Code HS>OHS',
    'changed Advice; Name Guideline>Advice',
    'added Memo; Code >MEM; Key >memo',
    'changed Policy: Risk; Choices Low | High>High | Severe | Low',
    'added Policy: Due; Kind >date; Required >yes; Key >due',
    'changed Standard: Owner; Required yes>no',
    'changed Standard: Notes; Position 2>1',
    'changed Standard: Risk; Required yes>no; Position 1>2',
    'changed The default; Pattern {area}-{type}-{sequence:4}>{type}.{sequence:2}',
    'changed Policy; Pattern P{sequence}>(default)',
  ]);
  expect(report.warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual([
    expect.stringMatching(/^Scribbles:0: This sheet is ignored/),
    'FIELDS:3: "Risk" keeps "Low", since a workbook never deletes.',
  ]);
});

test('every fault is named by sheet and row, and nothing is loaded', async () => {
  const world = await district();
  const before = await setupOf(world);
  const file = fileOf({
    Units: ['Kind;Code;Parent', 'organization;east;nowhere'],
    Categories: ['Name;Code', 'Catering;CAT', 'Travel;T-1', ';X', 'catering;FOOD'],
    'Document types': ['Name;Code', 'Memo;not a code'],
    Fields: [
      'Document type;Label;Kind;Required;Choices',
      'Memo;Sound;text;;',
      'Leaflet;Size;;;',
      'Memo;Version;;;',
      'Memo;Colour;hue;perhaps;',
      'Memo;Level;one choice;;',
      'Memo;Cost;number;;1|2',
      'Memo;Tags;date;;',
      'Memo;sound;date;;',
    ],
    'Code patterns': ['Document type;Pattern', 'Memo;{area}-{count}'],
  });
  expect(await faultsOf(importSetup(world.operator, file))).toEqual(
    [
      'Categories:3: "T-1" cannot be part of a protocol code',
      'Categories:4: Name is empty',
      'Categories:5: "catering" is also in row 2',
      'Code patterns:2: The pattern "{area}-{count}" cannot be used',
      'Document types:2: "not a code" cannot be part',
      'Fields:3: "Leaflet" is no document type',
      'Fields:4: Version is filled in by Ackord',
      'Fields:5: Kind is "hue"',
      'Fields:5: Required is "perhaps"',
      'Fields:6: Give "Level" 1 to 200 options',
      'Fields:7: Its Kind takes no choices',
      'Fields:8: Tags is built in',
      'Fields:9: "sound" is also in row 2',
      'Units:2: No organization has the code "nowhere"',
    ].map((start) => expect.stringContaining(start)),
  );
  expect(await setupOf(world)).toEqual(before);

  for (const [wrong, cause] of [
    [{ name: 'setup.csv', bytes: Buffer.from('Name\nCatering') }, 'not an .xlsx workbook'],
    [fileOf({ Sheet1: ['Name', 'Catering'] }), 'needs a sheet named'],
    [fileOf({ Categories: ['Title;Code', 'Catering;CAT'] }), 'Categories:1: The header has no column "name"'],
    [fileOf({ Types: ['Name', 'A'], 'Document types': ['Name', 'B'] }), 'is for the same things'],
    [fileOf({ Types: ['Name', ...Array(201).fill('A')] }), 'over 200 rows'],
    [{ name: 'big.xlsx', bytes: workbook([], { parts: { padding: ' '.repeat(9e6) } }) }, '8 MB unpacked'],
  ])
    expect(await faultsOf(importSetup(world.operator, wrong))).toEqual([expect.stringContaining(cause)]);
});

test('a damaged workbook is loaded or refused in words', async () => {
  const world = await emptyWorld();
  const parts = unzipSync((await exportSetup(world.operator, { example: true })).bytes);
  const load = (bytes) =>
    importSetup(world.operator, { name: 'setup.xlsx', bytes }, { dryRun: true }).catch((error) => {
      // A row's fault is in words already, which may begin with what its cell says.
      if (!error.faults?.every(({ file, line }) => file === 'Fields' && line > 1)) throw error;
    });
  const small = { ...parts };
  for (const number of [1, 2, 3, 6]) small[`xl/worksheets/sheet${number}.xml`] = strToU8('<worksheet/>');
  const fields = 'xl/worksheets/sheet5.xml';
  await expectSurvivesDamage(parts[fields], (xml) => load(zipSync({ ...small, [fields]: xml }, { level: 0 })), {
    scraps: ['\0', '|', '</row><row>', '&#0;'],
    runs: 30,
  });
});

test('other work gets a turn between the rows of a workbook', async () => {
  const { operator } = await emptyWorld();
  const names = Array.from({ length: 20 }, (_, index) => `Type ${index}`);
  let [turns, isLoading] = [0, true];
  const takeTurn = () => isLoading && ++turns && setImmediate(takeTurn);
  takeTurn();
  await importSetup(operator, fileOf({ 'Document types': ['Name', ...names] }));
  isLoading = false;
  expect(turns).toBeGreaterThan(names.length);
});
