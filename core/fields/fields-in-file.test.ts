import { expect, test } from 'vitest';
import { expectVerified } from '../../test/support/evidence.ts';
import { procedures } from '../../test/support/fields.ts';
import { repository } from '../../test/support/git.ts';
import { expectRoundTrip, filesIn, PUBLISH } from '../../test/support/library.ts';
import { upload } from '../../test/support/library-imports.ts';
import { policyIn } from '../../test/support/lifecycle.ts';
import { openWindow } from '../../test/support/live.ts';
import { faultsIn, packOf } from '../../test/support/pack.ts';
import { serveWorld } from '../../test/support/server.ts';
import { editedWord, partOf } from '../../test/support/word-edits.ts';
import { faultsOf, file, policyText, refusal } from '../../test/support/world.ts';
import { Findings } from '../files/faults.ts';
import { ENGLISH } from '../languages/translate.ts';
import { decideItem } from '../library-imports/decide-item.ts';
import { checkpointDraft } from '../live-drafts/checkpoint-draft.ts';
import { markdownSheets } from '../pdf/markdown-sheets.ts';
import { policySheet } from '../pdf/policy-sheet.ts';
import { loadPrintedVersion } from '../pdf/printed-version.ts';
import { changeDetails } from '../policies/change-details.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { readDraft } from '../policies/save-draft.ts';
import { exportPolicyWord } from '../word-export/export-policy-word.ts';
import { uploadRevision } from '../word-export/upload-revision.ts';
import { readVersionFields } from './describe-fields.ts';

const TEXT = 'Code {{protocol_code}}, version **{{version}}**, for {{cost_centre}}. Keep {{thing}} and `{{version}}`.';
const travel = (front = {}) => ({ key: 'travel', title: 'Travel', type: 'procedure', text: TEXT, ...front });
const bring = (context, front, options) =>
  importPolicies(context, [file('travel.md', policyText(travel(front)))], options);
const textsOf = async (world) => (await world.rows('versionTexts')).map(({ markdown }) => markdown).sort();

test('front matter gives values, which exports, packs and a second import all keep', async () => {
  const world = await procedures();
  expect(await faultsOf(bring(world.operator, { limit: 'ten' }))).toEqual([
    'travel.md:5: Limit is "ten". Write a number, such as 12 or 7.5.',
  ]);
  const values = { 'Cost Centre': 'north', limit: '1,200', audited: 'no', sites: ['Yard, rear'], contact: 'tess' };
  const { id } = await world.publish(travel({ ...values, weight: '7' }));
  const frozen = 'Code GEN-PRO-0001, version **1.0**, for North. Keep {{thing}} and `{{version}}`.';
  expect(await textsOf(world)).toEqual([frozen]);
  await world.sign('sam', 'travel');

  const { exported } = await expectRoundTrip(world, await procedures());
  expect(Object.values(filesIn(exported.folder)).join()).toContain(
    `cost_centre: North\nlimit: 1200\naudited: false\nsites:\n  - Yard, rear\ncontact: tess\nweight: 7\n---\n\n${TEXT}`,
  );
  const pack = await packOf(world.operator);
  expect(await faultsIn(pack.zip)).toEqual([]);
  expect(Object.values(pack.files).join()).toContain(frozen);
  const db = world.operator.store.read;
  const record = await loadPolicyRecord(db, id);
  const at = world.operator.clock.now();
  const printed = await loadPrintedVersion(db, record, { version: record.lastPublished, language: 'en', at });
  expect(policySheet(printed, {}, ENGLISH).metadata[0]).toEqual({ label: 'Protocol code', value: 'GEN-PRO-0001' });

  await policyIn(world, id).write('sam', TEXT, { fields: { note: 'In a draft' } });
  expect((await world.publish(travel({ weight: '7' }))).outcome).toBe('unchanged');
  await policyIn(world, id).write('sam', TEXT, { fields: { cost_centre: 'North' } });
  expect((await world.publish(travel({ note: 'Not in the text' }))).change).toBe('editorial');
  expect((await world.publish(travel({ cost_centre: 'South', note: '' }))).change).toBe('material');
  expect((await readDraft(world.operator, id)).fields).toEqual({ cost_centre: 'South' });
  await expectVerified(world);
});

test('no route lets an author write what the system owns', async () => {
  const world = await procedures();
  const { id } = await world.publish(travel({ version: '4.2' }));
  const [policy, sam] = [policyIn(world, id), await world.as('sam')];
  const forged = { version: '9.9', protocol_code: 'X-9', approval_date: '2009-09-09', publication_date: '2009-09-09' };
  const expectUnforged = async () => {
    const fields = await readVersionFields(sam, await policy.address());
    const values = fields.filter(({ owner }) => owner === 'system').map(({ value }) => value);
    expect(values).toEqual(['GEN-PRO-0001', '5.0', null, null]);
  };

  for (const [key, value] of [...Object.entries(forged), ['Protocol Code', 'X-9']])
    expect((await refusal(policy.write('sam', TEXT, { fields: { [key]: value } }))).code).toBe('system_field');
  await policy.write('sam', `---\nversion: 9.9\n---\n${TEXT}`, { label: '9.9', ...forged });
  await expectUnforged();
  const client = await (await serveWorld(world)).signIn('sam@example.org');
  const { form } = (await client.get(`/policies/${id}/draft`)).body;
  for (const more of [{ label: '9.9' }, { protocolCode: 'X-9' }, { approvedAt: 1 }, { fields: forged }]) {
    expect((await client.put(`/policies/${id}/draft`, { ...form, ...more })).status).toBe(400);
    expect((await client.patch(`/policies/${id}/details`, more)).status).toBe(400);
  }
  expect((await client.put(`/policies/${id}/draft`, form)).status).toBe(200);
  await expectUnforged();

  const window = await openWindow(sam, id);
  await window.change(() => ({ fields: forged, label: '9.9' }));
  expect((await refusal(checkpointDraft(sam, id))).code).toBe('system_field');
  await window.change(() => ({ fields: { note: 'Live' }, label: '9.9' }));
  await checkpointDraft(sam, id);
  await expectUnforged();

  const { warnings } = await bring(sam, { ...forged, text: `${TEXT} By file.` });
  expect(warnings.filter(({ message }) => /filled in by Ackord|Ackord numbers/.test(message))).toHaveLength(4);
  expect(warnings.filter(({ message }) => message.startsWith('Readers see'))).toMatchObject([
    { message: expect.stringContaining('"{{thing}}" as typed') },
  ]);
  await expectUnforged();

  const batch = await upload(sam, { 'travel.md': policyText(travel({ ...forged, text: `${TEXT} In bulk.` })) });
  await batch.work();
  await decideItem(sam, await batch.at('travel.md'), { policyId: id });
  await batch.work();
  expect((await readDraft(sam, id)).original.markdown).toContain('In bulk.');
  await expectUnforged();

  const { bytes } = await exportPolicyWord(sam, { policyId: id });
  const edits = [
    ['>5.0<', '>9.9<'],
    ['GEN-PRO-0001', 'X-9'],
    ['In bulk', 'In Word'],
  ];
  await uploadRevision(sam, { policyId: id, name: 'travel.docx', bytes: editedWord(bytes, edits) });
  expect((await readDraft(sam, id)).original.markdown).toBe(`${TEXT} In Word.`);
  await expectUnforged();
});

test('a Word file shows values, and is no change when only they have moved on', async () => {
  const world = await procedures();
  const { id: policyId } = await world.publish(travel({ owner: 'sam', text: 'Ask {{owner}} about {{version}}.' }));
  await changeDetails(world.operator, policyId, { owner: 'tess' });
  const { bytes } = await exportPolicyWord(world.operator, { policyId });
  expect(partOf(bytes).replace(/<[^>]+>/g, '')).toContain('Ask Sam Staff about 1.0.');
  const send = (edited) => uploadRevision(world.operator, { policyId, name: 'travel.docx', bytes: edited });
  expect((await send(bytes)).versionId).toBeNull();
  const flattened = [/<w:sdtPr>.*?<\/w:sdtPr>/g, ''];
  const { warnings } = await send(editedWord(bytes, [flattened, ['Sam Staff', 'Sam Other']]));
  expect((await readDraft(world.operator, policyId)).original.markdown).toBe('Ask Sam Other about {{version}}.');
  expect(warnings).toEqual([expect.stringContaining('{{owner}} was deleted or typed over')]);
});

test('each text of a repository’s history is frozen with its own version', async () => {
  const world = await procedures();
  const repo = repository();
  const text = (words) => `${words} Everyone who travels for work keeps to version {{version}}, for {{cost_centre}}.`;
  repo.commit('2022-01-10', { 'p/travel.md': policyText(travel({ text: text('A.'), cost_centre: 'North' })) });
  repo.commit('2023-01-10', { 'p/travel.md': policyText(travel({ text: text('B.'), cost_centre: 'South' })) });
  await importPolicies(world.operator, repo.trace({ history: true }, 'p').files, PUBLISH);
  expect(await textsOf(world)).toEqual([
    expect.stringMatching(/^A.* 1\.0, for North\.$/),
    expect.stringMatching(/^B.* 2\.0, for South\.$/),
  ]);
  await expectVerified(world);
});

test('a PDF made with no database shows what the file says', async () => {
  const text = policyText(travel({ version: '2.1', text: '{{version}} {{protocol_code}} {{thing}}' }));
  const { value } = await markdownSheets([file('travel.md', text)], {}, new Findings()).next();
  expect(value.sheet.body).toEqual([{ tag: 'p', children: ['2.1 – {{thing}}'] }]);
});
