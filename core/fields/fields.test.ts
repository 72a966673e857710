import { expect, test } from 'vitest';
import { expectVerified } from '../../test/support/evidence.ts';
import { COST_CENTRE, procedures } from '../../test/support/fields.ts';
import { newPolicy } from '../../test/support/lifecycle.ts';
import { refusal } from '../../test/support/world.ts';
import { selectRecords } from '../acknowledgements/receipt.ts';
import { recallVersion } from '../approvals/submit-version.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { changeDetails } from '../policies/change-details.ts';
import { loadPolicyText } from '../policies/policy-text.ts';
import { readPublicationOptions } from '../policies/publication-plan.ts';
import { compareVersions, previewText, readVersion } from '../policies/read-version.ts';
import { readDraft, saveDraft } from '../policies/save-draft.ts';
import { contentHashOf } from '../policies/version-content.ts';
import { erasePerson } from '../privacy/erase-person.ts';
import { exportPersonData } from '../privacy/export-person.ts';
import { previewErasure } from '../privacy/preview-erasure.ts';
import { readVerifierKey } from '../proofs/signed-note.ts';
import { buildReceipt } from '../receipts/build-receipt.ts';
import { checkChain } from '../receipts/check-chain.ts';
import { listPolicies } from '../reports/policy-overview.ts';
import { DAY } from '../time.ts';
import { previewFields } from './describe-fields.ts';

const HEAD = '{{protocol_code}} v{{version}}, approved {{approval_date}}, from {{effective_date}}, by {{owner}}.';

async function drafted(markdown, form = {}) {
  const world = await procedures();
  const policy = await newPolicy(world, { type: 'procedure', category: 'Human Resources', owner: 'sam' });
  await policy.write('sam', markdown, { ...form, fields: { cost_centre: 'North', ...form.fields } });
  const shown = async (language) => (await readVersion(world.operator, { ...(await policy.address()), language })).text;
  return { world, policy, shown };
}

test('a draft shows present values, publication freezes them in each language, and an amendment has tokens again', async () => {
  const translation = (language) => ({
    ...{ language, title: 'Conducta', description: '', clauses: [], quiz: [], files: [], changeSummary: '' },
    markdown: 'A {{publication_date}}; {{audited}}; {{limit}}; {{review_cadence}}',
    isConfirmed: false,
  });
  const { world, policy, shown } = await drafted(`${HEAD} {{contact}}`, {
    fields: { audited: true, limit: 2.5, contact: 'tess' },
    translations: ['de', 'es'].map(translation),
  });
  await changeDetails(world.operator, policy.id, { owner: 'tess', contributors: ['sam'] });
  expect(JSON.stringify((await shown()).document)).toContain(
    'HR-PRO-0001 v0.2, approved [Approval date: not set yet], from [Effective date: not set yet], by Tess Teacher.',
  );
  const search = async (q) => (await listPolicies(world.operator, { q })).total;
  expect(await search('January')).toBe(0);

  await policy.submit('sam');
  await policy.decide('ada');
  world.skip(DAY);
  await policy.publish('tess');
  await changeDetails(world.operator, policy.id, { owner: 'sam' });
  const frozen = await shown();
  const markdown = 'HR-PRO-0001 v1.0, approved 4 January 2027, from 5 January 2027, by Tess Teacher. Tess Teacher';
  expect(frozen).toMatchObject({ markdown, contentHash: contentHashOf({ ...frozen, markdown, clauses: [] }) });
  expect((await shown('es')).markdown).toBe('A 5 de enero de 2027; Sí; 2,5; 12 meses');
  expect((await shown('de')).markdown).toMatch(/5\. Januar 2027; Yes; 2,5; 12 Monate$/);
  expect(await search('January')).toBe(1);
  await world.sign('sam', 'conduct');
  const [signed] = await selectRecords(world.operator.store.read);
  const receipt = await buildReceipt(world.operator, signed);
  expect(receipt.text.text).toBe(markdown);
  expect(checkChain(receipt, readVerifierKey(receipt.key))).toEqual([]);

  const first = await policy.address();
  const form = await readDraft(world.operator, policy.id);
  expect(form).toMatchObject({ original: { markdown: `${HEAD} {{contact}}` }, fields: { contact: 'tess' } });
  expect((await refusal(saveDraft(world.operator, policy.id, form))).code).toBe('nothing_changed');
  await policy.write(null, form.original.markdown, { fields: { ...form.fields, cost_centre: 'South' } });
  expect((await shown()).markdown).toMatch(/v2\.0, .* by Sam Staff/);
  const { others } = await compareVersions(world.operator, { ...(await policy.address()), earlierId: first.versionId });
  expect(others).toEqual(['Cost centre changes from North to South.']);
  expect((await readPublicationOptions(world.operator, await policy.address())).translations).toMatchObject([
    { isStale: true },
    { isStale: true },
  ]);
  expect(await loadPolicyText(world.installation.store.read, first.versionId)).toEqual(frozen);
  await expectVerified(world);
});

test('a value in the text cannot change behind its approvers’ backs', async () => {
  const { world, policy, shown } = await drafted(`${HEAD} {{departments}}`, { effectiveDate: '2027-02-01' });
  await policy.submit('sam');
  await changeDetails(world.operator, policy.id, { owner: 'tess', tags: ['not in the text'] });
  expect((await shown()).markdown).toContain('by Sam Staff');
  await policy.decide('ada');
  const { blockers, actions } = await policy.workflow('tess');
  expect(blockers).toEqual([expect.stringMatching(/^Owner .* "Sam Staff".* "Tess Teacher"/)]);
  expect(actions).not.toContain('publish');
  expect((await refusal(policy.publish('tess'))).facts.blockers).toEqual(blockers);

  await recallVersion(world.operator, await policy.address());
  await policy.submit('tess');
  await policy.decide('ada');
  for (const [plan, label] of [
    [{ effectiveDate: '2027-03-01' }, 'Effective date'],
    [{ settings: { targeting: { departments: ['Office'] } } }, 'Departments'],
  ])
    expect((await refusal(policy.publish(null, plan))).message).toContain(`${label} is in the text`);
  await policy.publish('tess');
  expect((await shown()).markdown).toContain('from 1 February 2027, by Tess Teacher. All departments');
});

test('values are checked by type, and required ones block submission', async () => {
  const { world, policy } = await drafted('Be kind.');
  for (const [fields, message] of [
    [{ limit: 'ten' }, 'Limit is "ten". Write a number'],
    [{ starts: '2027-02-30' }, 'Starts is "2027-02-30"'],
    [{ audited: 'perhaps' }, 'Use yes or no'],
    [{ cost_centre: 'East' }, 'Use North or South'],
    [{ sites: ['Mill', 'Moon'] }, 'Sites is "Moon"'],
    [{ contact: 'gus' }, 'Contact: "gus" is not the id or address of one active member of staff'],
    [{ note: ['a', 'b'] }, 'Give one value'],
    [{ note: 'x'.repeat(501) }, 'Shorten it'],
    [{ colour: 'red' }, 'has no field "colour"'],
  ]) {
    const field = `fields.${Object.keys(fields)[0]}`;
    const error = await refusal(policy.write('sam', 'Be kind.', { fields }));
    expect(error).toMatchObject({ message: expect.stringContaining(message), facts: { field } });
  }
  const unsaved = { title: 'A', markdown: '{{limit}} {{note}}', files: [], fields: { limit: 'ten', note: '*b*' } };
  expect(await previewText(world.operator, policy.id, unsaved)).toEqual([
    { tag: 'p', children: ['[Limit: not set yet] *b*'] },
  ]);
  const { fields } = await previewFields(world.operator, policy.id, unsaved);
  expect(fields.filter(({ problem }) => problem).map(({ key }) => key)).toEqual(['limit']);

  await saveDocumentType(world.operator, { name: 'Procedure', requiredFields: ['tags'] });
  await policy.write('sam', 'Be kind.', { fields: { cost_centre: ' ', audited: false } });
  expect((await refusal(policy.submit('sam'))).message).toBe('Fill in the required fields Tags and Cost centre.');
  await policy.write('sam', 'Be kind.', { fields: { cost_centre: 'south' } });
  await changeDetails(world.operator, policy.id, { tags: ['pay'] });
  await policy.submit('sam');
  const { isNew } = await policy.write('sam', 'Be kind.', { fields: undefined, effectiveDate: undefined });
  expect(isNew).toBe(false);
});

test('changing or removing a field harms no stored value', async () => {
  const { world, policy, shown } = await drafted('{{cost_centre}} {{starts}}', { fields: { starts: '1 March 2027' } });
  await saveDocumentType(world.operator, { name: 'Procedure', fields: [{ ...COST_CENTRE, options: ['South'] }] });
  await policy.write('sam', 'At {{cost_centre}} {{starts}}');
  expect((await readDraft(world.operator, policy.id)).fields).toEqual({ cost_centre: 'North', starts: '2027-03-01' });
  expect((await shown()).markdown).toBe('At North 1 March 2027');
  expect((await policy.workflow('sam')).blockers).toEqual(['Cost centre is "North". Use South.']);
});

test('a person in a field is told so by their export, and after erasure stays only in a published text', async () => {
  const { world, policy, shown } = await drafted('Ask {{contact}}.', { fields: { contact: 'tess' } });
  const { operator } = world;
  await policy.publish(null, { bypassReason: 'Test' });
  await policy.write('sam', 'Call {{contact}}.');
  const [tess, sam] = await Promise.all(['tess', 'sam'].map((person) => exportPersonData(operator, { person })));
  expect(tess.namedInFields).toMatchObject([
    { field: 'contact', version: '1.0', state: 'published' },
    { field: 'contact', state: 'draft' },
  ]);
  expect([tess.owns, sam.owns, sam.namedInFields]).toEqual([[], [{ key: tess.namedInFields[0].key }], []]);

  const { stays, warnings } = await previewErasure(operator, { person: 'tess' });
  expect(stays).toContainEqual(expect.stringContaining('The published text of "Conduct"'));
  expect(warnings).toContain('A field in the draft of "Conduct" holds them. Choose someone else first.');
  await erasePerson(operator, { person: 'tess', reason: 'Case 1' });
  expect((await shown()).markdown).toBe('Call Erased person.');
  expect((await policy.workflow('sam')).blockers).toContain(
    'Contact is someone who has been erased. Choose someone else.',
  );
});
