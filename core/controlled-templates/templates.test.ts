import { expect, test } from 'vitest';
import { workspaceOf } from '../../test/support/author.ts';
import { newPolicy, policyIn } from '../../test/support/lifecycle.ts';
import { openWindow } from '../../test/support/live.ts';
import { district, emptyWorld, faultsOf, policyText, refusal } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { recordApprovalElsewhere } from '../approvals/record-approval-elsewhere.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { readDraft } from '../policies/save-draft.ts';
import { startPolicy } from '../policies/start-policy.ts';
import { toCsv } from '../reports/serialize.ts';
import { checkDraft, outlineOf, readTemplateRules } from '../templates/controlled.ts';
import { moveToTemplate, previewMove } from './move-to-template.ts';
import { readPolicyTemplate } from './read-policy-template.ts';
import { downloadTemplate, listTemplates, readTemplate } from './read-templates.ts';
import { changeTemplate, createTemplate, reviseTemplate, setTemplateRequirement } from './save-template.ts';
import { GENERAL_STARTERS } from './starters/general.ts';
import { SCHOOL_STARTERS } from './starters/school.ts';
import { exportTemplateReport, reportOnTemplates } from './template-report.ts';
import { fieldsOfType, readRules } from './template-text.ts';

const FIRST = {
  markdown: '## Purpose\n\n> **Drafting note:** Say why.\n\n## Rules\n\nAsk [the team].',
  requiredSections: ['Purpose', 'Rules'],
  requiredFields: ['owner'],
};
const SECOND = {
  markdown: `## Purpose\n\n## Scope\n\n> **Drafting note:** Say who.\n\n## Rules`,
  requiredSections: ['Purpose', 'Scope', 'Rules'],
  requiredFields: [],
};
const WRITTEN = '## 1. Purpose\n\nSafety.\n\n## 2. Rules\n\nBe  *kind*.';

const codeOf = async (promise) => (await refusal(promise)).code;
const textOf = async (world, id) => (await readDraft(world.operator, id)).original.markdown;
const actionsIn = async (world) =>
  (await world.rows('auditEvents')).map(({ action }) => action).filter((action) => action.includes('template'));

async function withTemplate() {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'editor' });
  await grantRole(world.operator, { person: 'tess', role: 'approver' });
  const id = await createTemplate(world.operator, { type: 'policy', name: 'House style', ...FIRST });
  const revise = () => reviseTemplate(world.operator, id, { ...SECOND, basedOn: 1, note: 'Adds a scope.' });
  return { world, id, revise };
}

test('a new installation has starters, and a company hears nothing of schools', async () => {
  const world = await emptyWorld();
  await world.units('kind,code,name\norganization,acme,Acme');
  const { items } = await listTemplates(world.operator);
  expect(new Set(items.map(({ type }) => type))).toEqual(new Set(['policy', 'procedure', 'standard', 'guideline']));
  for (const { id } of items)
    expect(JSON.stringify(await readTemplate(world.operator, id))).not.toMatch(/school|student|guardian/i);
  expect(await codeOf(readTemplate(world.operator, 'starter-school-trip'))).toBe('unknown_template');
  await world.units('kind,code,name,organization\nschool,north,North,acme');
  expect((await listTemplates(world.operator)).items).toHaveLength(items.length + SCHOOL_STARTERS.length);

  for (const { type, markdown, requiredSections, requiredFields } of [...GENERAL_STARTERS, ...SCHOOL_STARTERS]) {
    const rules = { markdown, requiredSections, requiredFields };
    expect(readRules(rules, await fieldsOfType(world.operator.store.read, type))).toEqual(rules);
  }
  const consent = await newPolicy(world, { template: 'starter-consent' });
  await newPolicy(world, { title: 'Another', template: 'starter-consent' });
  expect((await readDraft(world.operator, consent.id)).kind).toBe('consent');
  expect((await actionsIn(world)).filter((action) => action === 'template.adopted')).toHaveLength(1);
});

test('what a draft lacks blocks every way to publication, until it is written', async () => {
  const { world, id } = await withTemplate();
  await grantRole(world.operator, { person: 'tess', role: 'org-admin' });
  const policy = policyIn(world, await startPolicy(await world.as('tess'), { title: 'Conduct', template: id }));
  expect(await textOf(world, policy.id)).toBe(FIRST.markdown);
  expect((await world.rows('versions'))[0].authorId).toBeNull();
  expect((await policy.workflow('sam')).blockers).toEqual([
    'A required section is empty: "Purpose".',
    'The template requires a field: "Owner".',
    '1 drafting note must still be removed from the text.',
    'A blank in the text is not filled in: "[the team]".',
  ]);

  const owned = await newPolicy(world, { title: 'Dress', template: id, owner: 'sam' });
  await owned.write('sam', '## Purpose\n\nSafety.');
  const elsewhere = async () => recordApprovalElsewhere(world.operator, { ...(await owned.address()), by: ['Board'] });
  const blockers = ['A required section is missing: "Rules".'];
  for (const way of [() => owned.submit('sam'), () => owned.publish(null, { bypassReason: 'Urgent' }), elsewhere])
    expect(await refusal(way())).toMatchObject({ code: 'blocked', facts: { blockers } });
  expect(await faultsOf(world.publish({ key: 'dress', owner: 'sam' }))).toEqual([
    expect.stringContaining('Required sections are missing: "Purpose" and "Rules".'),
  ]);

  const { original } = await readDraft(world.operator, owned.id);
  const french = (markdown) => ({ translations: [{ ...original, language: 'fr', markdown, isConfirmed: false }] });
  await owned.write('sam', WRITTEN, french('## Objet\n\nDemandez à [the team].'));
  expect((await owned.workflow('sam')).blockers).toEqual([
    'A blank in the French translation is not filled in: "[the team]".',
  ]);
  await owned.write('sam', WRITTEN, french('## Objet\n\nLa sécurité.'));
  await owned.submit('sam');
  expect(await codeOf(moveToTemplate(world.operator, owned.id, { template: null }))).toBe('under_review');
});

test('a document stays on its version until it is moved, which adds what is missing and nothing else', async () => {
  const { world, id, revise } = await withTemplate();
  const policy = await newPolicy(world, { template: id, owner: 'tess' });
  await revise();
  await policy.write('sam', WRITTEN);
  await policy.publish(null, { bypassReason: 'Test' });
  await world.publish({ key: 'secret', title: 'Secret', classification: 'confidential' });
  const [sam, { operator }] = [await world.as('sam'), world];
  const standings = async (viewer) => (await reportOnTemplates(viewer)).map((row) => `${row.title} ${row.standing}`);
  expect(await standings(operator)).toEqual(['Conduct behind', 'Secret none']);
  await saveDocumentType(operator, { key: 'policy', name: 'Rule book' });
  const csv = [];
  for await (const piece of toCsv(await exportTemplateReport(sam))) csv.push(piece);
  expect(csv.join('').trim().split('\n').slice(1)).toEqual([
    expect.stringMatching(/,Rule book,.*,behind,House style,1,2,/),
  ]);

  expect(await previewMove(sam, policy.id, id)).toMatchObject({
    number: 2,
    notes: [{ number: 2, note: 'Adds a scope.' }],
    nowRequired: ['Scope'],
    noLongerRequired: ['Owner'],
    missingSections: ['Scope'],
    startsAmendment: true,
  });
  expect(await codeOf(moveToTemplate(sam, policy.id, { template: id, number: 1 }))).toBe('changed_meanwhile');
  await moveToTemplate(sam, policy.id, { template: id, number: 2, addsSections: true });
  const added = (scope) => WRITTEN.replace('## 2.', `## Scope\n\n${scope}\n\n## 2.`);
  expect(await textOf(world, policy.id)).toBe(added('> **Drafting note:** Say who.'));
  expect(await standings(sam)).toEqual(['Conduct incomplete']);

  // Leaving the template is no way round it.
  for (const template of [null, 'starter-policy'])
    expect(await codeOf(moveToTemplate(sam, policy.id, { template }))).toBe('not_allowed');
  expect(await readPolicyTemplate(sam, policy.id)).toMatchObject({ template: { number: 2 }, choices: [], actions: [] });
  expect(await codeOf(moveToTemplate(operator, policy.id, { template: null }))).toBe('guidance_left');

  await policy.write('sam', added('Everyone.'));
  await policy.publish(null, { bypassReason: 'Test' });
  expect(await standings(sam)).toEqual(['Conduct current']);
  await changeTemplate(operator, id, { isRetired: true });
  expect(await standings(sam)).toEqual(['Conduct retired']);
  await moveToTemplate(await world.as('tess'), policy.id, { template: null });
  expect(await standings(sam)).toEqual(['Conduct none']);
});

test('a field that the type requires too is asked for once, and one that the type has lost not at all', async () => {
  const { world } = await withTemplate();
  const type = (more) => saveDocumentType(world.operator, { name: 'Policy', ...more });
  await type({ fields: [{ label: 'Cost centre', type: 'text' }], requiredFields: ['owner'] });
  const requiredFields = ['owner', 'review_cadence', 'cost_centre'];
  const template = await createTemplate(world.operator, { ...FIRST, type: 'policy', name: 'Costed', requiredFields });
  const policy = await newPolicy(world, { template });
  await policy.write('sam', WRITTEN);
  const ofType = 'Fill in the required field Owner.';
  expect((await policy.workflow('sam')).blockers).toEqual(['The template requires a field: "Cost centre".', ofType]);
  await type({ fields: [] });
  expect((await policy.workflow('sam')).blockers).toEqual([ofType]);
  const elsewhere = recordApprovalElsewhere(world.operator, { ...(await policy.address()), by: ['Board'] });
  expect((await refusal(elsewhere)).message).toContain('Owner');
});

test('moving takes in what is being typed, and the editors get the added section', async () => {
  const { world, id, revise } = await withTemplate();
  await revise();
  const policy = await newPolicy(world);
  await policy.write('sam', '## Purpose\n\nSafety.\n\n## Rul\n\nBe kind.');
  const window = await openWindow(await world.as('sam'), policy.id);
  await window.type('Rul', 'es');
  await moveToTemplate(world.operator, policy.id, { template: id, addsSections: true });
  await expect.poll(() => window.text()).toContain('Say who.');
  expect((await textOf(world, policy.id)).match(/^## .*/gm)).toEqual(['## Purpose', '## Scope', '## Rules']);
});

test('versions never change, and what makes no sense is refused', async () => {
  const { world, id, revise } = await withTemplate();
  const { operator } = world;
  const next = (more) => reviseTemplate(operator, id, { ...FIRST, basedOn: 1, note: 'Why.', ...more });
  const adding = (text) => ({ markdown: `${FIRST.markdown}\n\n${text}` });
  for (const [code, more] of [
    ['nothing_changed', {}],
    ['note_needed', { ...SECOND, note: ' ' }],
    ['template_empty', { markdown: '\n' }],
    ['template_too_long', adding('x'.repeat(200_000))],
    ['too_many_headings', adding('## A\n'.repeat(200))],
    ['picture_in_template', adding('![Logo](logo.png)')],
    ['unknown_field', adding('{{protocol_cod}}')],
    ['unknown_field', { requiredFields: ['version'] }],
    ['unknown_section', { requiredSections: ['Scope'] }],
  ])
    expect(await codeOf(next(more))).toBe(code);
  const another = (more) => createTemplate(operator, { ...FIRST, type: 'policy', name: 'house STYLE', ...more });
  expect([await codeOf(another()), await codeOf(another({ type: 'memo' }))]).toEqual([
    'template_name_in_use',
    'unknown_type',
  ]);

  await revise();
  expect(await codeOf(revise())).toBe('changed_meanwhile');
  expect(await readTemplate(operator, id, 1)).toMatchObject({ latest: 2, version: FIRST, history: { length: 2 } });
  await refusal(operator.store.write((tx) => tx.update(tx.tables.templateVersions).set({ markdown: 'x' })));
  await refusal(operator.store.write((tx) => tx.delete(tx.tables.templateVersions)));

  await changeTemplate(operator, id, { name: 'Old style', isRetired: true });
  expect(await codeOf(newPolicy(world, { template: id }))).toBe('template_retired');
  expect(await codeOf(newPolicy(world, { template: 'starter-procedure' }))).toBe('template_of_another_type');
  expect(await world.rows('policies')).toEqual([]);
  expect((await actionsIn(world)).sort()).toEqual(
    ['changed', 'created', 'retired', 'revised'].map((each) => `template.${each}`),
  );

  await setTemplateRequirement(operator, { type: 'standard', isRequired: true });
  expect(await codeOf(newPolicy(world, { type: 'standard', template: null }))).toBe('template_needed');
  expect(await textOf(world, (await newPolicy(world, { type: 'standard' })).id)).toContain('## Requirements');
  expect(await world.publish({ key: 'keys', type: 'standard' })).toMatchObject({ outcome: 'published' });
  expect(await codeOf(changeTemplate(operator, 'starter-standard', { isRetired: true }))).toBe('last_template');
});

test('"ackord author" takes the downloaded template, and finds what the editor and the server find', async () => {
  const { world, id } = await withTemplate();
  const drafts = {
    fresh: { text: FIRST.markdown },
    good: { text: WRITTEN, owner: 'sam' },
    ownerless: { text: WRITTEN },
    renamed: { text: WRITTEN.replace('Rules', 'Duties'), owner: 'sam' },
    swapped: { text: '## Rules\n\nNone.\n\n## Purpose\n\nNone.', owner: 'sam' },
  };
  const workspace = workspaceOf({
    '.trestle/author/policies/0.0.1/template.md': (await downloadTemplate(world.operator, id)).bytes,
    ...Object.fromEntries(
      Object.entries(drafts).map(([title, draft]) => [`policies/${title}.md`, policyText({ title, ...draft })]),
    ),
  });
  expect((await workspace.run('docs template-validate -tn policies -hv')).status).toBe(0);
  const { faults } = await workspace.json('docs validate -tn policies -hv');
  expect(new Set(faults.map(({ file }) => file)).size).toBe(4);

  for (const [title, { text, owner }] of Object.entries(drafts)) {
    const policy = await newPolicy(world, { title, template: id, owner });
    await policy.write('sam', text);
    const told = faults.filter(({ file }) => file === `policies/${title}.md`).map(({ message }) => message);
    const inEditor = checkDraft(readTemplateRules(FIRST), outlineOf(text), { owner: owner ?? '' });
    expect(inEditor.map(({ message }) => message).sort()).toEqual(told.sort());
    expect((await policy.workflow('sam')).blockers).toHaveLength(told.length);
  }
});
