import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectVerified } from '../../test/support/evidence.ts';
import { markdownOn, upload } from '../../test/support/library-imports.ts';
import { newPolicy } from '../../test/support/lifecycle.ts';
import { district, refusal, START } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { AckordError } from '../errors.ts';
import { readFieldValue } from '../fields/read-field-value.ts';
import { changeDetails } from '../policies/change-details.ts';
import { DEFAULT_SETTINGS } from '../policies/policy-settings.ts';
import { FIELD_TYPES } from '../vocabulary.ts';
import { formatCode, readCodePattern } from './code-pattern.ts';
import { setCategoryCode, setCodePattern } from './code-settings.ts';
import { listDocumentTypes } from './list-document-types.ts';
import { giveMissingCodes, takeProtocolCode } from './protocol-codes.ts';
import { removeDocumentType, saveDocumentType } from './save-document-type.ts';

const codesOf = async (world) =>
  Object.fromEntries((await world.export('policies')).map(({ key, protocolCode }) => [key, protocolCode]));

test('types are added, renamed and removed, and those that files name keep working', async () => {
  const world = await district();
  const save = (form) => saveDocumentType(world.operator, form);
  await world.publish({ key: 'lab', type: 'Work Instruction' });
  const fields = [
    { label: 'Retention (years)', type: 'number' },
    { label: 'Status', type: 'text' },
  ];
  const { type, outcome } = await save({ name: 'Form', abbreviation: 'frm', fields });
  expect([outcome, ...type.fields.map(({ key }) => key)]).toEqual(['created', 'retention_years', 'document_status']);
  expect((await save({ name: 'Form', fields })).outcome).toBe('unchanged');
  await save({ key: 'form', name: 'Blank form', revision: 1 });
  expect((await listDocumentTypes(world.operator.store.read)).slice(3)).toMatchObject([
    { key: 'guideline', isBuiltIn: true },
    { key: 'form', name: 'Blank form', abbreviation: 'FRM', fields: type.fields },
    { key: 'work instruction', abbreviation: 'WI' },
  ]);

  const text = (field) => ({ name: 'Policy', fields: [{ label: 'A', type: 'text', ...field }] });
  for (const [form, code] of [
    [{ key: 'form', name: 'Form', revision: 1 }, 'changed_meanwhile'],
    [{ key: 'form', name: 'policy' }, 'type_name_in_use'],
    [{ name: 'Policy', abbreviation: 'P L' }, 'invalid_abbreviation'],
    [{ name: 'Policy', codePattern: '{area}-{type}' }, 'invalid_code_pattern'],
    [{ name: 'Policy', requiredFields: ['version'] }, 'unknown_field'],
    [text({ key: 'protocolcode' }), 'system_field'],
    [text({ label: 'Approval Date' }), 'system_field'],
    [text({ key: 'owner' }), 'built_in_field'],
    [text({ key: 'title' }), 'invalid_field_key'],
    [text({ key: 'constructor' }), 'invalid_field_key'],
    [text({ type: 'choice' }), 'invalid_options'],
    [{ name: 'Policy', fields: [...fields, ...fields] }, 'duplicate_field'],
  ])
    expect((await refusal(save(form))).code, JSON.stringify(form)).toBe(code);

  expect((await refusal(removeDocumentType(world.operator, 'work instruction'))).code).toBe('type_in_use');
  await removeDocumentType(world.operator, 'form');
  const actions = (await world.export('audit')).map(({ action }) => action).filter((each) => /^document_/.test(each));
  expect(actions).toEqual(['document_type.added', 'document_type.changed', 'document_type.removed']);
});

test('every new policy gets a code, which never changes and is never given again', async () => {
  const world = await district();
  const { operator } = world;
  const first = await newPolicy(world, { title: 'Console', category: 'Human Resources' });
  await world.publish({ key: 'file', category: 'human resources' });
  await grantRole(operator, { person: 'sam', role: 'system-admin' });
  await (await upload(await world.as('sam'), { 'bulk.md': markdownOn('Bulk') }, { category: 'Finance' })).work();
  await changeDetails(operator, first.id, { type: 'standard' });

  await setCategoryCode(operator, { category: 'General', code: 'hr' });
  await setCodePattern(operator, { codePattern: '{ Area }-POL-000{sequence}' });
  await world.publish({ key: 'lookalike' });
  await saveDocumentType(operator, { name: 'Standard', codePattern: '{organisation}/{year}/{type}.{sequence:2}' });
  await world.publish({ key: 'own', type: 'standard', organization: 'trust' });
  expect(await codesOf(world)).toEqual({
    console: 'HR-POL-0001',
    file: 'HR-POL-0002',
    bulk: 'FIN-POL-0001',
    lookalike: 'HR-POL-0003',
    own: 'TRUST/2027/STD.01',
  });
  const recode = operator.store.write(async (tx) => tx.update(tx.tables.policies).set({ protocolCode: null }));
  expect((await refusal(recode)).cause.message).toContain('protocol code');
});

test('policies that are made at once, or were made before there were codes, each get their own', async () => {
  const world = await district();
  const { store } = world.installation;
  const [{ id: organizationId }] = await world.rows('units');
  const row = (key, createdAt = START) => ({
    ...DEFAULT_SETTINGS,
    id: key,
    key,
    organizationId,
    revision: 1,
    createdAt,
  });
  await store.write(async (tx) => tx.insert(tx.tables.policies).values([row('new'), row('old', START - 1)]));
  await Promise.all([giveMissingCodes(world.installation), giveMissingCodes(world.installation)]);
  // Without the ledger's lock, which would otherwise put them in a row.
  const insert = (key) =>
    store.write(async (tx) =>
      tx.insert(tx.tables.policies).values({ ...row(key), protocolCode: await takeProtocolCode(tx, row(key)) }),
    );
  await Promise.all([...['a', 'b', 'c'].map(insert), ...['D', 'E'].map((title) => newPolicy(world, { title }))]);
  const rows = (await world.rows('policies')).sort((a, b) => a.protocolCode.localeCompare(b.protocolCode));
  expect(rows.map(({ protocolCode }) => protocolCode)).toEqual([1, 2, 3, 4, 5, 6, 7].map((n) => `GEN-POL-000${n}`));
  expect(rows.slice(0, 2).map(({ key }) => key)).toEqual(['old', 'new']);
  await expectVerified(world);
});

test('a damaged pattern or value is refused in words', () => {
  const pieces = fc.constantFrom('{', '}', '{sequence}', '{sequence:', '{area}', '4', '-', '$&', '1e9', ',', '\0', 'a');
  const typed = fc.oneof(
    fc.array(pieces).map((all) => all.join('')),
    fc.string({ unit: 'binary' }),
  );
  const orRefusal = (read) => {
    try {
      return read();
    } catch (error) {
      expect(error).toBeInstanceOf(AckordError);
    }
  };
  fc.assert(
    fc.property(typed, fc.constantFrom(...FIELD_TYPES), fc.oneof(typed, fc.jsonValue()), (text, type, given) => {
      const pattern = orRefusal(() => readCodePattern(text));
      if (pattern) expect(formatCode(pattern, { area: 'HR' }, 7)).toMatch(/^[^{}]*7[^{}]*$/);
      const field = { label: 'A', type, options: ['a', '4'] };
      const value = orRefusal(() => readFieldValue(field, given));
      if (value !== undefined) expect(readFieldValue(field, value)).toEqual(value);
    }),
    { seed: 9, numRuns: 300 },
  );
});
