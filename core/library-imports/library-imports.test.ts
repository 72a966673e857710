import { eq } from 'drizzle-orm';
import { zipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { markdownOn, proseOn, standings, upload, wordFile } from '../../test/support/library-imports.ts';
import { lines, picture, printedPdf } from '../../test/support/printed-pdf.ts';
import { editedWord } from '../../test/support/word-edits.ts';
import { district, file, policyText, refusal } from '../../test/support/world.ts';
import { grantRole, revokeRole } from '../access/roles.ts';
import { runHere } from '../imports/perform-task.ts';
import { changePolicy } from '../policies/change-policy.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { erasePerson } from '../privacy/erase-person.ts';
import { DAY, MINUTE } from '../time.ts';
import { exportPolicyWord } from '../word-export/export-policy-word.ts';
import * as wordJobs from '../word-export/run-word-job.ts';
import { advanceBatch } from './advance-batch.ts';
import { forgetOldBatches } from './batch.ts';
import { decideItem, replaceItem, skipItem } from './decide-item.ts';
import { listBatches, readBatch } from './read-batches.ts';
import { readItem, readUpload } from './read-item.ts';
import { closeBatch, openBatch, receiveFile, startBatch } from './receive-files.ts';
import { sortFiles } from './sort-files.ts';
import { takeTurn } from './work-on-batches.ts';

const PICTURE = PNG.sync.write(new PNG({ width: 1, height: 1 }));
const OLD_WORD = Buffer.from('d0cf11e0a1b11ae10000', 'hex');
const zipOf = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])), options);

async function setUp() {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'org-admin', organization: 'district' });
  const policy = async (key) => (await world.rows('policies')).find((each) => each.key === key);
  const texts = async (key) => {
    const { id } = await policy(key);
    const versions = (await world.rows('versions')).filter(({ policyId }) => policyId === id);
    const all = await world.rows('versionTexts');
    return versions
      .sort((a, b) => a.sequence - b.sequence)
      .map(({ id, state, category }) => ({ state, category, ...all.find(({ versionId }) => versionId === id) }));
  };
  return { world, sam: await world.as('sam'), policy, texts };
}

test('sound files become drafts by the uploader, and each doubtful one waits with its reason', async () => {
  const { world, sam, policy, texts } = await setUp();
  await world.publish({ key: 'conduct', title: 'Code of conduct', text: proseOn('conduct') });
  const travel = proseOn('travel');
  const batch = await upload(
    sam,
    {
      'library.zip': zipOf({
        'travel.md': markdownOn('Travel', `${travel}\n\n![A map](img/map.png)`),
        'travel.es.md': markdownOn('Viajes'),
        'img/map.png': PICTURE,
        'img/unused.png': PICTURE,
        'notes.txt': 'To do',
        '__MACOSX/._travel.md': 'x',
      }),
      'own.md': policyText({ title: 'Gifts', category: 'Security', applies_to: ['staff'], text: proseOn('gifts') }),
      'x/Travel v2 FINAL.md': markdownOn('Trips', `${travel} Book early.`),
      'x/behaviour.md': markdownOn('Behaviour', proseOn('conduct').toUpperCase()),
      'x/Conduct.md': markdownOn('Manners'),
      'x/rules.md': markdownOn('code of Conduct', proseOn('rules')),
      'x/stub.md': '# Stub\n\nTo be written.',
      'x/stub copy.md': '# Stub\n\nTo be written.',
      'x/faulty.md': policyText({ due_days: 'soon', text: proseOn('faults') }),
      'x/filed.md': policyText({ category: 'Sundry', text: proseOn('filing') }),
      'old.doc': OLD_WORD,
      'broken.zip': 'PK nothing',
    },
    { organization: 'trust', audiences: ['student'], category: 'finance' },
  );
  const shown = await batch.work();

  expect(standings(shown)).toEqual({
    'library/travel.md': 'imported',
    'own.md': 'imported',
    'x/Travel v2 FINAL.md': 'attention: similar_text',
    'x/behaviour.md': 'attention: same_text',
    'x/Conduct.md': 'attention: same_key',
    'x/rules.md': 'attention: same_title',
    'x/stub copy.md': 'attention: nearly_empty same_file',
    'x/stub.md': 'attention: nearly_empty',
    'x/faulty.md': 'attention: fault',
    'x/filed.md': 'attention: fault',
    'old.doc': 'attention: unreadable',
    'broken.zip': 'attention: unreadable',
  });
  const messageOn = (path) => shown.items.find((item) => item.path === path).concerns[0].message;
  expect(messageOn('old.doc')).toMatch(/old Word file.*save it as a Word document/);
  expect(messageOn('x/faulty.md')).toMatch(/due_days.*\(line 2\)/);
  expect(shown.leftOut).toEqual(['library/img/unused.png', 'library/notes.txt']);

  expect((await world.rows('policies')).map(({ key }) => key).sort()).toEqual(['conduct', 'own', 'travel']);
  expect(await texts('conduct')).toHaveLength(1);
  expect(await policy('travel')).toMatchObject({ audiences: ['student'], category: 'Finance' });
  expect(await policy('own')).toMatchObject({ audiences: ['staff'], category: 'Security' });
  const { versionId } = shown.items[0];
  expect((await world.rows('versions')).find(({ id }) => id === versionId)).toMatchObject({
    state: 'draft',
    authorId: sam.actor.personId,
  });
  const drafted = (await world.rows('versionTexts')).filter((text) => text.versionId === versionId);
  expect(drafted.map(({ language, files }) => `${language} ${files.length}`).sort()).toEqual(['en 1', 'es 0']);
  const { document } = await readItem(sam, await batch.at('library/travel.md'));
  expect(JSON.stringify(document)).toContain(`data:image/png;base64,${PICTURE.toString('base64')}`);
  const own = (await world.rows('auditEvents')).filter(({ actorId }) => actorId === sam.actor.personId);
  expect(
    own
      .map(({ action }) => action)
      .filter((action) => action.includes('import'))
      .sort(),
  ).toEqual(['policy.imported', 'policy.imported', 'policy_import.opened', 'policy_import.started']);
});

test('a Word file goes on and its PDF waits, as do tracked changes and scans, and originals stay attached', async () => {
  const { world, sam } = await setUp();
  const travel = await wordFile('Travel', proseOn('travel'));
  const batch = await upload(sam, {
    'A printout.pdf': printedPdf([lines(72, 100, proseOn('travel').match(/(\S+ ?){1,10}/g))]),
    'Travel v2 FINAL.docx': travel,
    'copies/Trips.docx': travel,
    'Leave.docx': await wordFile('Leave', proseOn('leave'), { inserted: 'Unless refused.' }),
    'Scan 1.pdf': printedPdf([[picture(0, 0, 612, 792)]]),
    'Scan 2.pdf': printedPdf([[picture(0, 0, 600, 780)]]),
  });
  expect(standings(await batch.work())).toEqual({
    'copies/Trips.docx': 'imported',
    'Travel v2 FINAL.docx': 'attention: same_file',
    'A printout.pdf': 'attention: same_text same_text',
    'Leave.docx': 'attention: tracked_change',
    'Scan 1.pdf': 'attention: no_text',
    'Scan 2.pdf': 'attention: no_text',
  });
  await decideItem(sam, await batch.at('Scan 1.pdf'), { title: 'Fire drill' });
  await batch.work();
  await closeBatch(sam, batch.batchId);
  expect((await world.rows('originals')).map(({ name }) => name).sort()).toEqual(['Scan 1.pdf', 'Trips.docx']);
  expect((await world.rows('files')).some(({ bytes }) => travel.equals(bytes))).toBe(true);
});

test('a doubtful file becomes a new policy or a draft of its match, or is skipped or replaced', async () => {
  const { world, sam, policy, texts } = await setUp();
  await world.publish({ key: 'conduct', title: 'Conduct', category: 'Security', text: proseOn('conduct') });
  await importPolicies(world.operator, [file('leave.md', policyText({ title: 'Leave', due_days: 3 }))]);
  const batch = await upload(
    sam,
    {
      'conduct.md': markdownOn('Conduct', proseOn('manners')),
      'hr/conduct.md': markdownOn('Visitors'),
      'Leave FINAL.md': markdownOn('Leave'),
      'stub.md': '# Stub\n\nSoon.',
      'old.doc': OLD_WORD,
    },
    { category: 'Finance', audiences: ['guardian'] },
  );
  await batch.work();
  const second = await batch.at('hr/conduct.md');
  expect((await readItem(sam, second)).proposal.key).toBe('conduct-2');
  expect((await refusal(decideItem(sam, second, { key: 'no spaces' }))).facts.field).toBe('key');
  expect((await refusal(decideItem(sam, await batch.at('old.doc'), {}))).code).toBe('file_unreadable');

  await decideItem(sam, second, { key: 'CONDUCT' });
  expect((await refusal(skipItem(sam, second))).code).toBe('file_moved_on');
  await batch.work();
  expect((await readItem(sam, second)).concerns[0].message).toMatch(/already has a policy with the key/);
  expect(await texts('conduct')).toHaveLength(1);

  await decideItem(sam, await batch.at('hr/conduct.md'), { key: 'visitors', title: 'Guests', category: 'Operations' });
  await decideItem(sam, await batch.at('conduct.md'), { policyId: (await policy('conduct')).id });
  await decideItem(sam, await batch.at('Leave FINAL.md'), { policyId: (await policy('leave')).id });
  await skipItem(sam, await batch.at('stub.md'));
  const old = await batch.at('old.doc');
  expect((await refusal(replaceItem(sam, old, file('stub.md', 'x')))).code).toBe('name_in_use');
  expect((await refusal(replaceItem(sam, old, file('photo.png', PICTURE)))).code).toBe('no_policies');
  await replaceItem(sam, old, file('new.md', markdownOn('Renewal')));
  const shown = await batch.work();

  expect(shown.counts).toEqual({ waiting: 0, attention: 0, imported: 4, skipped: 1 });
  expect(await texts('visitors')).toMatchObject([{ title: 'Guests', category: 'Operations' }]);
  expect(await texts('conduct')).toMatchObject([{ state: 'published' }, { state: 'draft', category: 'Security' }]);
  expect(await texts('leave')).toMatchObject([{ state: 'replaced' }, { state: 'draft', category: 'General' }]);
  expect(await policy('leave')).toMatchObject({ dueDays: 3, audiences: ['staff'] });
  expect(await texts('new')).toMatchObject([{ title: 'Renewal' }]);
  expect(shown.items.filter(({ actions }) => actions.includes('publish')).map(({ path }) => path)).toEqual([
    'hr/conduct.md',
    'new.md',
  ]);

  await closeBatch(sam, batch.batchId);
  expect([...(await world.rows('libraryUploads')), ...(await world.rows('libraryItems'))]).toEqual([]);
  expect(await world.rows('policies')).toHaveLength(4);
});

test('a batch is its uploader’s alone, works with their roles, and names no policy that is closed to them', async () => {
  const { world, sam, policy, texts } = await setUp();
  await grantRole(world.operator, { person: 'tess', role: 'editor', organization: 'district' });
  const tess = await world.as('tess');
  await world.publish({ key: 'merger', title: 'Merger', classification: 'confidential', text: proseOn('merger') });
  await world.publish({ key: 'travel', title: 'Travel', text: proseOn('travel') });
  await world.publish({ key: 'pay', title: 'Pay scales', text: proseOn('pay') });
  const batch = await upload(tess, {
    'merger.md': policyText({ key: 'merger', title: 'Merger', text: proseOn('merger') }),
    'novel.md': policyText({ key: 'novel', title: 'Novel', text: proseOn('novel') }),
    'pay.md': markdownOn('Wages'),
    'travel.md': markdownOn('Travel', proseOn('trips')),
  });
  const [merger, novel, pay] = (await batch.work()).items;
  expect(merger).toMatchObject({ concerns: novel.concerns, matches: [] });
  expect(novel.concerns[0].message).toMatch(/Only an administrator/);
  const secretId = (await policy('merger')).id;
  expect((await refusal(decideItem(tess, await batch.at('merger.md'), { policyId: secretId }))).kind).toBe('not_found');

  expect(pay.matches[0].policy.title).toBe('Pay scales');
  await changePolicy(sam, { policyId: pay.matches[0].policy.id, settings: { classification: 'confidential' } });
  expect(JSON.stringify(await batch.read())).not.toContain('Pay scales');

  const travel = await batch.at('travel.md');
  for (const attempt of [readBatch(sam, batch.batchId), readUpload(sam, travel), skipItem(sam, travel)].map(refusal))
    expect((await attempt).code).toBe('unknown_import');
  const sams = await openBatch(sam, { name: 'Mine' });
  expect((await refusal(readItem(sam, { ...travel, batchId: sams }))).code).toBe('unknown_file');
  expect((await listBatches(sam)).items.map(({ name }) => name)).toEqual(['Mine']);

  const policyId = (await policy('travel')).id;
  await decideItem(tess, travel, { policyId });
  await revokeRole(world.operator, { person: 'tess', role: 'editor', organization: 'district' });
  await advanceBatch(world.installation, batch.batchId);
  expect(await texts('travel')).toHaveLength(1);
  await grantRole(world.operator, { person: 'tess', role: 'editor', organization: 'district' });
  await decideItem(tess, await batch.at('travel.md'), { policyId });
  await batch.work();
  expect(await texts('travel')).toHaveLength(2);
});

test('a parent and the target of a link may come later in the batch', async () => {
  const { sam, policy } = await setUp();
  const batch = await upload(sam, {
    'a.md': policyText({ parent: 'second', text: `${proseOn('alarms')} See [d](d.md) and [e](e.md).` }),
    'b.md': policyText({ key: 'second', parent: 'c', text: proseOn('bicycles') }),
    'c.md': markdownOn('Cameras'),
    'd.md': policyText({ parent: 'd', text: proseOn('doors') }),
  });
  expect((await batch.work()).counts.imported).toBe(4);
  expect((await policy('a')).parentId).toBe((await policy('second')).id);
  expect((await policy('second')).parentId).toBe((await policy('c')).id);
  const { remarks } = await readItem(sam, await batch.at('a.md'));
  expect(remarks).toEqual([{ place: 'line 5', message: expect.stringContaining('"e.md" leads to no policy') }]);
});

test('a link to a file that waits for an answer is remarked on until that file is imported', async () => {
  const { sam } = await setUp();
  const batch = await upload(sam, {
    'a.md': markdownOn('Alarms', `${proseOn('alarms')} See [the stub](stub/index.md) and [b](b.md).`),
    'b.md': markdownOn('Bicycles'),
    'stub/index.md': '# Stub\n\nTo be written.',
  });
  expect((await batch.work()).items[0].remarkCount).toBe(1);
  const { remarks } = await readItem(sam, await batch.at('a.md'));
  expect(remarks).toEqual([{ place: 'line 3', message: expect.stringContaining('"stub/index.md" leads to no') }]);
  await decideItem(sam, await batch.at('stub/index.md'), {});
  expect((await batch.work()).items[0].remarkCount).toBe(0);
});

test('a converted file that is marked confidential waits, and becomes a confidential policy', async () => {
  const { sam, policy } = await setUp();
  const page = (title, opening) => `<h1>${title}</h1>${opening}<p>${proseOn(title)}</p>`;
  const batch = await upload(sam, {
    'merger.html': page('Merger', '<p><b>STRICTLY CONFIDENTIAL</b></p>'),
    'pay.html': page('Pay', '<table><tr><td>Owner<td>Finance<tr><td>Classification<td>Confidential</table>'),
    'records.html': page('Records', '<p>Keep records confidential</p>'),
  });
  expect(standings(await batch.work())).toEqual({
    'merger.html': 'attention: confidential',
    'pay.html': 'attention: confidential',
    'records.html': 'imported',
  });
  await decideItem(sam, await batch.at('merger.html'), {});
  await batch.work();
  expect((await policy('merger')).classification).toBe('confidential');
});

test('of several copies, the one that is not named like a copy becomes the policy', async () => {
  const { sam } = await setUp();
  const paths = ['Archive/Travel', 'Copy of Travel', 'HR/Travel (1)', 'HR/Travel - Copy', 'HR/Travel_old', 'Travel'];
  const batch = await upload(sam, Object.fromEntries(paths.map((path) => [`${path}.md`, markdownOn('Travel')])));
  const { items } = await batch.work();
  expect(items.filter(({ state }) => state === 'imported').map(({ path }) => path)).toEqual(['Travel.md']);
});

test('a Word export finds its policy however it was rewritten, and is merged while other changes go on', {
  timeout: 60_000,
}, async () => {
  const { world, sam, policy, texts } = await setUp();
  const text = `${proseOn('travel')}\n\n* Trains\n* Buses`;
  await world.publish({ key: 'travel', title: 'Travel', text });
  const { id: policyId } = await policy('travel');
  const { bytes } = await exportPolicyWord(sam, { policyId });
  const rewording = [proseOn('travel'), proseOn('trips')];
  const batch = await upload(sam, { 'From counsel.docx': editedWord(bytes, [['>Travel<', '>Trips<'], rewording]) });
  expect(standings(await batch.work())).toEqual({ 'From counsel.docx': 'attention: same_key' });
  await decideItem(sam, await batch.at('From counsel.docx'), { policyId });

  const { runWordJob } = wordJobs;
  const merging = vi.spyOn(wordJobs, 'runWordJob').mockImplementationOnce(async (job) => {
    await world.publish({ key: 'meanwhile' });
    return runWordJob(job);
  });
  expect((await batch.work()).counts.imported).toBe(1);
  expect(merging).toHaveBeenCalledOnce();
  expect((await texts('travel')).at(-1).markdown).toContain(text.replace(...rewording));
});

test('another server takes over from one that stopped, and two at once import each file once', async () => {
  const { world, sam } = await setUp();
  const { installation } = world;
  const { signal } = new AbortController();
  const batch = await upload(sam, { 'a.md': markdownOn('Alarms'), 'b.md': markdownOn('Bicycles') });
  let resume;
  const leased = new Promise((resolve) => {
    const stalled = () => new Promise((end) => resolve(end));
    resume = takeTurn(installation, stalled, signal);
  });
  const endStall = await leased;
  await takeTurn(installation, runHere(installation), signal);
  expect((await batch.read()).stage).toBe('sorting');

  world.skip(MINUTE);
  await Promise.all([takeTurn(installation, runHere(installation), signal), advanceBatch(installation, batch.batchId)]);
  endStall();
  await resume;
  expect(standings(await batch.read())).toEqual({ 'a.md': 'imported', 'b.md': 'imported' });
  expect(await world.rows('versions')).toHaveLength(2);
});

test('a file that has ended its process three times is set aside, and the rest go on', async () => {
  const { world, sam } = await setUp();
  const batch = await upload(sam, { 'a.md': markdownOn('Alarms'), 'b.md': markdownOn('Bicycles') });
  await sortFiles(world.installation, batch.batchId);
  const { libraryItems: items } = world.tables;
  await sam.store.write(async (tx) => tx.update(items).set({ attempts: 3 }).where(eq(items.path, 'a.md')));
  expect(standings(await batch.work())).toEqual({ 'a.md': 'attention: unreadable', 'b.md': 'imported' });
});

test('limits are refused before anything is stored, and a file that is too large is listed', async () => {
  const { world, sam } = await setUp();
  const batchId = await openBatch(sam, { name: 'Large' });
  const codeOf = async (promise) => (await refusal(promise)).code;
  expect(await codeOf(openBatch(sam, { name: 'x', category: 'Sundry' }))).toBe('unknown_category');
  expect(await codeOf(startBatch(sam, batchId))).toBe('no_policies');
  const many = Object.fromEntries(Array.from({ length: 2001 }, (_, index) => [`${index}.md`, 'x']));
  expect(await codeOf(receiveFile(sam, batchId, file('many.zip', zipOf(many, { level: 0 }))))).toBe('too_many_files');
  expect(await world.rows('libraryUploads')).toEqual([]);

  await receiveFile(sam, batchId, file('../../up.md', markdownOn('Paths')));
  await receiveFile(sam, batchId, { name: 'big.pdf', bytes: new Uint8Array(25 * 1024 * 1024 + 1) });
  await sam.store.write(async (tx) => tx.update(world.tables.libraryUploads).set({ size: 100 * 1024 * 1024 }));
  expect(await codeOf(receiveFile(sam, batchId, file('more.md', 'x')))).toBe('import_too_large');
  await startBatch(sam, batchId, { tooLarge: ['unsent.docx'] });
  expect(await codeOf(receiveFile(sam, batchId, file('late.md', 'x')))).toBe('import_started');
  await advanceBatch(world.installation, batchId);
  const { items } = await readBatch(sam, batchId);
  expect(items.map(({ path, concerns }) => [path, concerns[0]?.message])).toEqual([
    ['up.md', undefined],
    ['unsent.docx', expect.stringContaining('over 25 MB')],
    ['big.pdf', expect.stringContaining('over 25 MB')],
  ]);
});

test('uploads go 30 days after the last answer, and with the erasure of their uploader or of someone they name', async () => {
  const { world, sam } = await setUp();
  await grantRole(world.operator, { person: 'tess', role: 'editor', organization: 'district' });
  await upload(await world.as('tess'), { 'hers.md': '# Hers' });
  const batch = await upload(sam, { 'For Tess Teacher.md': '# Note', 'stub.md': '# Stub' });
  await batch.work();
  await erasePerson(world.operator, { person: 'tess', reason: 'Asked' });
  expect((await world.rows('libraryUploads')).map(({ path }) => path)).toEqual(['stub.md']);
  expect((await batch.read()).items[0]).toMatchObject({
    path: 'For [erased].md',
    concerns: [{ message: expect.stringContaining('has been erased') }],
  });

  world.skip(29 * DAY);
  await skipItem(sam, await batch.at('stub.md'));
  world.skip(29 * DAY);
  await forgetOldBatches(world.installation);
  expect((await listBatches(sam)).items).toHaveLength(1);
  world.skip(DAY);
  await forgetOldBatches(world.installation);
  expect(await world.rows('libraryUploads')).toEqual([]);
});
