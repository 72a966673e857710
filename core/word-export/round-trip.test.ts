import { expect, test } from 'vitest';
import { addedAfter, changesIn, editedWord, partOf } from '../../test/support/word-edits.ts';
import { TRIPS, TRIPS_FILES } from '../../test/support/word-policy.ts';
import { district, faultsOf, file, policyText, refusal } from '../../test/support/world.ts';
import { discardDraft } from '../policies/discard-draft.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { readOwnFile } from '../policies/own-texts.ts';
import { downloadFile } from '../policies/policy-files.ts';
import { publishVersion } from '../policies/publish-version.ts';
import { compareVersions, readVersion } from '../policies/read-version.ts';
import { readDraft, saveDraft } from '../policies/save-draft.ts';
import { erasePerson } from '../privacy/erase-person.ts';
import { exportPolicyWord } from './export-policy-word.ts';
import { uploadRevision } from './upload-revision.ts';

const PUBLISH = { publish: { reason: 'Approved' } };

async function trips() {
  const world = await district();
  await world.publishFolder({
    ...TRIPS_FILES,
    'trips.md': policyText({ title: 'Trips', clauses: ['I agree'], files: ['form.pdf'], text: TRIPS }),
    'trips.ar.md': policyText({ title: 'رحلات', clauses: ['أوافق'], text: 'أحضر معطفا من Acme Ltd غدا.' }),
  });
  const { policyId, versionId } = await world.obligation('sam', 'trips');
  const { operator } = world;
  return {
    world,
    policyId,
    versionId,
    exported: (request) => exportPolicyWord(operator, { policyId, ...request }),
    upload: (bytes, more) => uploadRevision(operator, { policyId, name: 'From counsel.docx', bytes, ...more }),
    bring: (bytes, options) => importPolicies(operator, [file('From counsel.docx', bytes)], options),
    read: (id, language) => readVersion(operator, { policyId, versionId: id, language }),
    async changes(id) {
      const { texts, others } = await compareVersions(operator, { policyId, versionId: id, earlierId: versionId });
      return [...texts.flatMap(({ language, differences }) => [language, ...changesIn(differences)]), ...others];
    },
  };
}

test('a version exports with Word’s own styles, numbers, merges and notes, and that is audited', async () => {
  const { world, exported, versionId } = await trips();
  const { name, bytes, warnings } = await exported();
  expect(name).toBe('trips-1.0-en.docx');
  expect(warnings).toEqual([
    'The Word file leaves out the policy’s clauses to tick and attachments. Uploading it changes only the text.',
    'The image "A badge" is a WebP, or damaged. The Word file shows its description.',
  ]);
  const body = partOf(bytes);
  const count = (text) => body.split(text).length - 1;
  expect(['"Title"', '"Heading1"', '"Quote"', '<w:numPr>', '<w:footnoteReference '].map(count)).toEqual([
    1, 3, 1, 7, 2,
  ]);
  expect(['<w:tblHeader', '<w:gridSpan w:val="2"', '<w:vMerge', 'descr="The site plan"'].map(count)).toEqual([
    1, 1, 2, 1,
  ]);
  expect(body).toMatch(/w:anchor="(\w+)".*<w:bookmarkStart w:name="\1"/);
  const [, width, height] = body.match(/<wp:extent cx="(\d+)" cy="(\d+)"/);
  expect(width / height).toBeCloseTo(4);
  expect(partOf(bytes, 'word/numbering.xml')).toMatch(/<w:start w:val="3"\/><w:numFmt w:val="decimal".*"lowerLetter"/);
  expect(partOf(bytes, 'word/footer1.xml')).toContain('trips · Version 1.0');

  const arabic = (await exported({ label: '1.0', language: 'ar' })).bytes;
  expect(partOf(arabic)).toMatch(/<w:bidi\/>.*<w:rtl\/>.*أحضر.*<w:r><w:t[^>]*>Acme Ltd</);
  expect(partOf(arabic, 'word/styles.xml')).toContain('w:bidi="ar"');
  expect((await refusal(exported({ label: '7' }))).message).toBe('This policy has no version "7". Choose 1.0.');
  expect((await refusal(exported({ language: 'fr' }))).code).toBe('unknown_text');
  const events = (await world.rows('auditEvents')).filter(({ action }) => action === 'policy.word_exported');
  expect(events).toHaveLength(2);
  expect(partOf(bytes, 'docProps/custom.xml')).toContain(versionId);
});

test('an edited file comes back as a draft that differs only by the edits, whatever it is called', async () => {
  const { world, policyId, exported, upload, bring, read, changes } = await trips();
  const { bytes } = await exported();
  expect(await upload(bytes)).toEqual({ versionId: null, warnings: [] });
  expect(await bring(bytes, PUBLISH)).toMatchObject({
    policies: [{ key: 'trips', outcome: 'unchanged' }],
    warnings: [],
  });

  const tracked = '</w:t></w:r><w:ins w:id="9" w:author="Tess Teacher"><w:r><w:t>five</w:t></w:r></w:ins><w:r><w:t>';
  const edited = editedWord(bytes, [['Every trip', 'Each trip'], ['six', tracked], addedAfter('water', 'a map')]);
  const { versionId, warnings } = await upload(edited);
  expect(warnings).toEqual([expect.stringContaining('1 tracked change by Tess Teacher')]);
  expect(await changes(versionId)).toEqual(['en', '-Every', '+Each', '+map\n\u2003c. a', '-six.', '+five.']);
  const draft = await read(versionId);
  expect(draft.text.markdown).toContain(TRIPS.slice(0, TRIPS.indexOf('3. Count')).replace('Every', 'Each'));
  expect(draft.text.markdown).toContain(TRIPS.slice(TRIPS.indexOf('> Nobody')));
  expect(draft).toMatchObject({
    label: '2.0',
    languages: ['en', 'ar'],
    text: { clauses: [{ text: 'I agree' }] },
    original: { name: 'From counsel.docx', exported: { label: '1.0' }, remarks: [{ kind: 'tracked_change' }] },
  });
  expect((await upload(edited)).versionId).toBeNull();

  // The original outlasts later saves and publication, and is never a reader's.
  const form = await readDraft(world.operator, policyId);
  const saved = await saveDraft(world.operator, policyId, { ...form, reason: 'Counsel’s advice' });
  await publishVersion(world.operator, { policyId, versionId: saved.versionId, reason: 'Approved' });
  const { original } = await read(saved.versionId);
  expect(original.version.id).toBe(versionId);
  expect(Buffer.from((await downloadFile(world.operator, policyId, original.hash)).bytes)).toEqual(Buffer.from(edited));
  const sam = await world.as('sam');
  const asReader = readOwnFile(sam, { versionId: saved.versionId, language: 'en' }, original.hash);
  expect((await refusal(asReader)).kind).toBe('not_found');
  expect((await refusal(downloadFile(sam, policyId, original.hash))).kind).toMatch(/not_found|forbidden/);

  await world.people('id,name,status\ntess,Tess Teacher,inactive');
  await erasePerson(world.operator, { person: 'tess', reason: 'Asked' });
  expect((await read(versionId)).original.remarks[0].message).toContain('by [erased]');
});

test('a translation’s file changes that text, and a stray or overtaken file is refused or warned of', async () => {
  const { world, policyId, versionId, exported, upload, bring, read, changes } = await trips();
  const { bytes } = await exported();
  const arabic = editedWord((await exported({ language: 'ar' })).bytes, [['Acme', 'Zenith']]);
  expect((await bring(arabic)).policies).toMatchObject([{ key: 'trips', outcome: 'drafted' }]);
  const { basedOn } = await readDraft(world.operator, policyId);
  expect(await changes(basedOn)).toEqual(['ar', '-Acme', '+Zenith']);
  await discardDraft(world.operator, { policyId, versionId: basedOn });

  await world.publish({ key: 'other' });
  const other = await world.obligation('sam', 'other');
  expect((await refusal(upload(bytes, { policyId: other.policyId }))).message).toContain(
    'another policy, "trips@district"',
  );
  expect((await refusal(upload(Buffer.from('# Trips'), { name: 'a.md' }))).code).toBe('unconvertible_file');

  await world.publish({ key: 'trips', title: 'Trips', text: 'Stay at home.' });
  expect((await read((await world.obligation('sam', 'trips')).versionId)).original).toBeNull();
  expect((await bring(bytes, PUBLISH)).policies).toMatchObject([{ version: '2.0', outcome: 'unchanged' }]);
  const late = editedWord(bytes, [['six', 'nine']]);
  const overtaken = 'The file was exported from version 1.0, and lacks the changes made since, in version 2.0.';
  expect(await faultsOf(bring(late, PUBLISH))).toEqual([expect.stringContaining(overtaken)]);
  const uploaded = await upload(late);
  expect(uploaded.warnings).toEqual([expect.stringContaining(overtaken)]);
  expect((await read(uploaded.versionId)).original.exported.id).toBe(versionId);
});
