import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Document, ImageRun, Packer, Paragraph } from 'docx';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { fillDemo } from '../../cli/demo/demo.ts';
import { readLibrary } from '../../cli/read-library.ts';
import { importCatalogue, pdf } from '../../test/support/controls.ts';
import { scratchFolder, writeFiles } from '../../test/support/database.ts';
import { expectRoundTrip, exportTo, filesIn, PUBLISH, png } from '../../test/support/library.ts';
import { newPolicy, policyIn } from '../../test/support/lifecycle.ts';
import { district, emptyWorld, file, policyText, refusal, UNITS } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { mapPolicy } from '../controls/map-policy.ts';
import { convertDocument } from '../conversion/convert-document.ts';
import { asMarkdownFile } from '../conversion/convert-file.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { uploadFile } from '../policies/policy-files.ts';
import { publishVersion } from '../policies/publish-version.ts';
import { retirePolicy } from '../policies/retire-policy.ts';
import { withdrawVersion } from '../policies/withdraw-version.ts';
import { recordReview } from '../reviews/record-review.ts';
import { zipLibrary } from './zip-library.ts';

const QUIZ = [{ question: 'When?', options: ['Now', 'Later'], answer: 'Later' }];

async function withUnits(units = UNITS) {
  const world = await emptyWorld();
  await world.units(units);
  return world;
}

const policyNamed = async (world, key) =>
  policyIn(world, (await world.rows('policies')).find((each) => each.key === key).id);
const textsOf = ({ folder }) => Object.entries(filesIn(folder)).filter(([path]) => path.endsWith('.md'));

test('the demo’s library comes back unchanged', async () => {
  const [world, fresh] = [await emptyWorld({ isDemo: true }), await emptyWorld()];
  await fillDemo(world.installation);
  await fresh.units(filesIn('cli/demo/district')['units.csv']);
  const { exported } = await expectRoundTrip(world, fresh);
  expect(exported.policies).toHaveLength(8);
  expect(exported.notes).toEqual([expect.stringMatching(/trips.*holds version 1\.0, not draft/)]);
});

test('every setting is written, and so is front matter that Ackord has no use for', async () => {
  const world = await withUnits();
  const settings = {
    ...{ key: 'trips', title: 'Trips: far', description: 'yes', version: '1.10', change_summary: 'New: all' },
    ...{ effective_date: '2026-12-01', language: 'fr', organization: 'trust', school: 'river', category: 'Finance' },
    ...{ type: 'procedure', classification: 'confidential', tags: ['a, b', 'c'], parent: 'rules@district' },
    ...{ owner: 'Head of IT', applies_to: ['student', 'guardian'], targeting: { group: ['Year 3'] }, binding: true },
    ...{ kind: 'consent', required: true, guardian_mode: 'child', guardian_signers: 'all', guardian_may_sign: true },
    ...{ due_days: 0, renew: '1 September', reminders: { on_assignment: false, before: [], owner_after: 'off' } },
    ...{ first_approved: '2020-01-02', last_reviewed: '2026-02-03', next_review: '2027-04-05', review_every: 'never' },
    ...{ framework_refs: [{ framework: 'soc-2', controls: ['CC6.1'] }], clauses: ['I agree'], typed_name: true },
    ...{
      quiz: [...QUIZ, ...QUIZ],
      citations: ['The Act', { label: 'Guide', url: 'https://example.org/' }],
      pass_mark: 1,
      weight: 7,
      site: { menu: [true, 'two\n---\nlines'] },
    },
  };
  await world.publishFolder({ 'trips.md': policyText(settings), 'rules.md': 'Be kind.' });
  const { exported, copied } = await expectRoundTrip(world, await withUnits());
  expect(parse(filesIn(exported.folder)['trust/trips.md'].split(/^---$/m)[1])).toMatchObject(settings);
  expect(textsOf(copied)).toEqual(textsOf(exported));
});

test('drafts, scheduled, withdrawn and retired policies, and those written in the console or converted', async () => {
  const world = await district();
  const { operator } = world;
  await importCatalogue(world, undefined, { framework: 'baseline' });
  await world.publish({ key: 'retired', status: 'retired' });
  for (const key of ['scheduled', 'withdrawn']) {
    await world.publish({ key });
    await world.publish({ key, text: 'Be kinder.', effective_date: '2027-06-01' });
  }
  await withdrawVersion(operator, { ...(await (await policyNamed(world, 'withdrawn')).address()), reason: 'Oops' });
  await retirePolicy(operator, { policyId: (await newPolicy(world, { title: 'Dropped' })).id, reason: 'Unwanted' });
  await newPolicy(world, { title: 'Empty', audiences: ['staff', 'applicant'] });
  await world.publishFolder({ 'stale.md': 'One.', 'stale.es.md': 'Uno.' });
  await world.publishFolder({ 'stale.md': 'Two.', 'stale.es.md': 'Uno.' });
  const picture = new ImageRun({ type: 'png', data: png('map'), transformation: { width: 9, height: 9 } });
  const children = [new Paragraph('Be *kind*.'), new Paragraph({ children: [picture] })];
  const word = file('page.docx', await Packer.toBuffer(new Document({ sections: [{ children }] })));
  const page = asMarkdownFile(word, await convertDocument({ file: word, format: 'word' }));
  const converted = { format: 'pdf', original: pdf(), beside: [], remarks: [], properties: {} };
  const scan = { ...file('scan.pdf', policyText({ files: ['scan.pdf'] })), converted, readBeside: () => pdf() };
  await importPolicies(operator, [page, scan], PUBLISH);

  const typed = await newPolicy(world, { title: '“Typed”', key: 'typed' });
  const attach = async (words) => [
    {
      ...(await uploadFile(operator, { policyId: typed.id, name: 'form?.pdf', bytes: pdf(words) })),
      use: 'attachment',
    },
  ];
  const inFilipino = { title: 'Fil', description: '', markdown: 'Oo.', clauses: [], quiz: [], changeSummary: '' };
  await typed.write(null, '---\n\nCafe\u0301\ufeff \r\n', {
    original: { files: await attach('English') },
    translations: [{ ...inFilipino, language: 'fil', files: await attach('Filipino'), isConfirmed: true }],
  });
  await publishVersion(operator, { ...(await typed.address()), reason: 'Test', addsTypedName: true });
  await mapPolicy(operator, typed.id, { framework: 'baseline', controls: ['AC-2(1)'] });
  await recordReview(operator, { policyId: typed.id });

  const { exported } = await expectRoundTrip(world, await withUnits());
  expect(exported.policies.map(({ key, status, version }) => `${key} ${status} ${version}`).sort()).toEqual([
    'empty draft 0.1',
    'page active 1.0',
    'retired retired 1.0',
    'scan active 1.0',
    'scheduled active 2.0',
    'stale active 2.0',
    'typed active 1.0',
    'withdrawn active 1.0',
  ]);
  expect(exported.notes).toEqual([
    expect.stringMatching(/^dropped@district: It is left out/),
    expect.stringMatching(/^scheduled@district: .* takes effect on 2027-06-01/),
  ]);
  expect(filesIn(exported.folder)).toHaveProperty(['district/typed.lang-fil.md']);
});

test('awkward keys, words and paths come back unchanged', async () => {
  const keys = [
    'a',
    'a.es',
    'A-es',
    'readme',
    'LICENSE.v2',
    'index',
    'con',
    'images',
    'end.',
    'é',
    '規程'.repeat(50),
    'node_modules',
    'none',
    'x.png',
  ];
  const paths = [
    'x.png',
    'X.png',
    'images/x.png',
    'Images/x.png',
    '../x.png',
    '../../../x.png',
    '../../../../../../x.png',
    './a/x.png',
    'a.md/x.png',
    '.git/x.png',
    'aux.png',
    '/top/x.png',
  ];
  const words = fc
    .array(
      fc.oneof(
        fc.string({ unit: 'grapheme', maxLength: 3 }),
        fc.constantFrom(...': # " \' “ ” - [ { & 1.10 no --- \\'.split(' ')),
      ),
      { maxLength: 4 },
    )
    .map((parts) => `${parts.join(' ')} z`);
  const images = fc.uniqueArray(fc.tuple(fc.constantFrom(...paths), fc.constantFrom('red', 'blue', undefined)), {
    maxLength: 3,
    selector: ([path]) => path,
  });
  const policy = fc.record({
    title: words,
    clauses: fc.array(words, { maxLength: 2 }),
    organization: fc.constantFrom('district', '_trust/..'),
    status: fc.constantFrom('active', 'active', 'draft', 'retired'),
    other: fc.oneof(words, fc.array(words, { maxLength: 2 })),
    images,
    spanish: fc.option(images),
  });
  const units = 'kind,code,name,parent\norganization,district,D,\norganization,_trust/..,T,district';
  const showing = (name, front, shown) => ({
    ...file(name, policyText({ ...front, text: `Look.\n\n${shown.map(([path]) => `![A](${path})`).join('\n')}` })),
    readBeside: (wanted) =>
      shown.filter(([path, colour]) => colour && path === wanted).map(([, colour]) => png(colour))[0],
  });
  await fc.assert(
    fc.asyncProperty(fc.tuple(...keys.map(() => policy)), async (policies) => {
      const world = await withUnits(units);
      const files = policies.flatMap(({ images, spanish, ...front }, index) => [
        showing(`p${index}.md`, { key: keys[index], ...front }, images),
        ...(spanish ? [showing(`p${index}.es.md`, { title: 'Sí', clauses: front.clauses }, spanish)] : []),
      ]);
      await importPolicies(world.operator, files, PUBLISH);
      const { exported } = await expectRoundTrip(world, await withUnits(units));
      const written = exported.files.map(({ path }) => path.toLowerCase());
      expect(exported.policies).toHaveLength(keys.length);
      expect(new Set(written).size).toBe(written.length);
      expect(written.filter((path) => /(^|\/)(\.\.|\.git|con\.md|aux\.png)(\/|$)|^\//.test(path))).toEqual([]);
    }),
    {
      seed: Number(process.env.ACKORD_TEST_SEED ?? 5),
      numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 1),
      endOnFailure: true,
    },
  );
});

test('a policy whose image clashes with another’s gets a folder of its own', async () => {
  const world = await withUnits();
  const text = '![Map](map.png)';
  await world.publishFolder({ 'a/index.md': text, 'a/map.png': png('a'), 'b/index.md': text, 'b/map.png': png('b') });
  expect((await exportTo(world)).files.map(({ path }) => path)).toEqual([
    'district/a.md',
    'district/b/b.md',
    'district/b/map.png',
    'district/map.png',
  ]);
});

test('exporting again replaces and removes only its own files', async () => {
  const world = await withUnits();
  await world.publish({ key: 'rules' });
  const draft = await newPolicy(world, { title: 'Idea', organization: 'trust' });
  const { folder } = await exportTo(world, scratchFolder({ 'README.md': 'Ours', 'district/notes.txt': 'Ours' }));
  await world.publish({ key: 'rules', text: 'Be kinder.' });
  await retirePolicy(world.operator, { policyId: draft.id, reason: 'Unwanted' });
  writeFiles(folder, { 'district/rules.md': filesIn(folder)['district/rules.md'].replaceAll('\n', '\r\n') });
  expect(await exportTo(world, folder)).toMatchObject({ written: ['district/rules.md'], removed: ['trust/idea.md'] });
  expect(existsSync(join(folder, 'trust'))).toBe(false);

  await world.publish({ key: 'new' });
  writeFiles(folder, { 'district/rules.md': 'Edited' });
  const before = filesIn(folder);
  expect((await refusal(exportTo(world, folder))).facts.files).toEqual([join(folder, 'district/rules.md')]);
  expect(filesIn(folder)).toEqual(before);
  await exportTo(world, folder, { force: true });
  expect(filesIn(folder)).toMatchObject({
    'README.md': 'Ours',
    'district/notes.txt': 'Ours',
    'district/rules.md': expect.stringContaining('kinder'),
  });

  const [linked, outside] = [scratchFolder(), scratchFolder()];
  symlinkSync(outside, join(linked, 'district'));
  expect((await refusal(exportTo(world, linked, { force: true }))).message).toContain('is not an ordinary folder');
  expect(filesIn(outside)).toEqual({});
});

test('the zip holds what its viewer may see, answers only for an editor, and is audited', async () => {
  const world = await district();
  await world.publish({ key: 'secret', classification: 'confidential' });
  await world.publish({ key: 'quiz', quiz: QUIZ, parent: 'secret' });
  await grantRole(world.operator, { person: 'sam', role: 'auditor' });
  await grantRole(world.operator, { person: 'tess', role: 'editor' });
  async function zipOf(context) {
    const chunks = [];
    for await (const chunk of await zipLibrary(context)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }
  const seenBy = async (person) =>
    Object.entries(unzipSync(await zipOf(await world.as(person))))
      .map(([path, bytes]) => `${path}\n${Buffer.from(bytes)}`)
      .join('\n');

  const [auditors, editors] = [await seenBy('sam'), await seenBy('tess')];
  expect(auditors).toMatch(/_notes.txt\n.*answers of its quiz are left out[\s\S]*question: When/);
  expect(auditors).not.toContain('answer:');
  expect(editors).toContain('answer: Later');
  expect(auditors + editors).not.toContain('secret');
  expect((await refusal(zipLibrary(await world.as('gus')))).kind).toBe('forbidden');
  const events = await world.export('audit');
  expect(events.filter((event) => JSON.stringify(event).includes('library'))).toHaveLength(2);

  const zip = join(scratchFolder({ 'library.zip': await zipOf(world.operator) }), 'library.zip');
  const { policies } = await importPolicies(world.operator, readLibrary([zip]), PUBLISH);
  expect(policies.map(({ outcome }) => outcome)).toEqual(['unchanged', 'unchanged']);
});
