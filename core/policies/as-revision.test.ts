import { expect, test } from 'vitest';
import { district, file, policyText } from '../../test/support/world.ts';
import { asMarkdownFile } from '../conversion/convert-file.ts';
import { importPolicies } from './import-policies.ts';
import { readDraft } from './save-draft.ts';

const PUBLISH = { publish: { reason: 'Approved' } };

const converted = (name, markdown, suggested = {}) => {
  const format = name.endsWith('.pdf') ? 'pdf' : 'word';
  const original = file(name, `${format === 'pdf' ? '%PDF-' : 'PK'} ${markdown}`);
  return asMarkdownFile(original, { format, markdown, pictures: [], suggested, remarks: [] });
};
const outline = ({ policies, warnings }) => [
  ...policies.map(({ version, outcome }) => `${version} ${outcome}`),
  ...warnings.map(({ message }) => message),
];

test('a converted file changes only the words of a policy that exists, and fills its blanks', async () => {
  const world = await district();
  await world.publishFolder({
    'trips.md': policyText({
      title: 'Trips',
      version: '2.0',
      description: 'Days out',
      language: 'fr',
      kind: 'consent',
      category: 'Safeguarding',
      applies_to: ['guardian'],
      guardian_mode: 'child',
      due_days: 3,
      owner: 'Head of trips',
      typed_name: true,
      clauses: ['I agree'],
      quiz: [{ question: 'When?', options: ['Now', 'Never'], answer: 'Now' }],
      files: ['form.pdf'],
      soc2_criteria: ['CC1.1'],
      shelf: 'B4',
    }),
    'trips.es.md': policyText({
      title: 'Viajes',
      clauses: ['Acepto'],
      quiz: [{ question: '¿Cuándo?', options: ['Ya', 'Nunca'] }],
    }),
    'form.pdf': '%PDF- form',
  });
  const [policy] = await world.rows('policies');
  const [before, mappings] = [await readDraft(world.operator, policy.id), await world.rows('controlMappings')];
  const suggested = {
    title: 'Outings',
    version: '1.4',
    owner: 'Counsel',
    language: 'en',
    effectiveDate: '2020-01-01',
    lastReviewed: '2026-12-01',
  };
  const edited = converted('trips.docx', 'Bring a coat.', suggested);
  const bring = async (options) => outline(await importPolicies(world.operator, [edited], options));

  expect(await bring({ audiences: ['staff'], category: 'General' })).toEqual([
    '3.0 drafted',
    'The file says version 1.4, which is not above the published 2.0, so that is ignored.',
    "The file's effective date, 2020-01-01, is not after that of version 2.0, so it is ignored.",
  ]);
  expect(await readDraft(world.operator, policy.id)).toEqual({
    ...before,
    basedOn: expect.any(String),
    original: { ...before.original, title: 'Outings', markdown: 'Bring a coat.' },
  });
  expect(await bring()).toEqual(['3.0 unchanged']);
  expect((await bring(PUBLISH))[0]).toBe('3.0 published');
  expect(await bring(PUBLISH)).toEqual(['3.0 unchanged']);

  const { revision, reviewState, reviewRemindAt, nextReview, ...settings } = policy;
  expect(await world.rows('policies')).toMatchObject([{ ...settings, lastReviewed: '2026-12-01' }]);
  expect(mappings).toHaveLength(1);
  expect(await world.rows('controlMappings')).toEqual(mappings);
  expect((await world.rows('versions')).map(({ extra }) => extra)).toEqual([{ shelf: 'B4' }, { shelf: 'B4' }]);
});

test('a new PDF takes the place of the one before it, and a Word file leaves that with a warning', async () => {
  const world = await district();
  const bring = async (...given) => outline(await importPolicies(world.operator, [converted(...given)], PUBLISH));
  await bring('Fire.pdf', 'Walk.');
  expect(await bring('fire.pdf', 'Run.', { version: '4.0', effectiveDate: '2027-02-01' })).toEqual(['4.0 scheduled']);
  const [{ id }] = await world.rows('policies');
  expect((await readDraft(world.operator, id)).original.files).toMatchObject([{ name: 'fire.pdf' }]);
  expect(await bring('fire.docx', 'Stay.', { effectiveDate: '2027-03-01' })).toEqual([
    '5.0 scheduled',
    '"fire.pdf" stays attached, and holds the earlier text. Replace it in the console.',
  ]);
  const { remarks } = (await world.rows('originals')).find(({ name }) => name === 'fire.docx');
  expect(remarks).toMatchObject([{ message: expect.stringContaining('stays attached') }]);
});
