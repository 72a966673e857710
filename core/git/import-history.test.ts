import { expect, test } from 'vitest';
import { expectVerified } from '../../test/support/evidence.ts';
import { repository } from '../../test/support/git.ts';
import { faultsIn, packOf } from '../../test/support/pack.ts';
import { district, faultsOf, file, policyText, refusal, START } from '../../test/support/world.ts';
import { selectRecords } from '../acknowledgements/receipt.ts';
import { Findings } from '../files/faults.ts';
import { readTextAt } from '../history/text-at.ts';
import { ENGLISH } from '../languages/translate.ts';
import { whatApplies } from '../obligations/what-applies.ts';
import { policySheet } from '../pdf/policy-sheet.ts';
import { loadPrintedVersion } from '../pdf/printed-version.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { listVersions } from '../policies/list-versions.ts';
import { loadPolicyRecord } from '../policies/policy-record.ts';
import { readPolicyFile } from '../policies/read-policy-file.ts';
import { withdrawVersion } from '../policies/withdraw-version.ts';
import { readVerifierKey } from '../proofs/signed-note.ts';
import { buildReceipt } from '../receipts/build-receipt.ts';
import { checkChain } from '../receipts/check-chain.ts';
import { DAY, toIso } from '../time.ts';
import { planHistory } from './plan-history.ts';

const publish = { reason: 'Moving in' };
const RULES = 'Everyone who works here keeps to these rules, on the site and off it, at all times of the day.\n\n';
const conduct = (words, front) => policyText({ title: 'Conduct', text: RULES + words, ...front });
const noon = (day) => Date.parse(`${day}T12:00:00Z`);

test('past dates answer with past text, and the evidence claims nothing that did not happen', async () => {
  const world = await district();
  const { operator } = world;
  const db = operator.store.read;
  const repo = repository();
  const first = repo.commit('2022-01-10', { 'old/rules.md': conduct('Be kind.') });
  const broken = repo.commit('2022-06-10', { 'old/rules.md': conduct('Be odd.', { kind: 'nonsense' }) });
  repo.git('mv', 'old', 'policies');
  repo.git('mv', 'policies/rules.md', 'policies/conduct.md');
  repo.commit('2023-01-10', { 'policies/conduct.md': conduct('Be kind.') });
  repo.git('switch', '--create', 'proposal');
  repo.commit('2023-02-10', { 'policies/conduct.md': conduct('Be undecided.') });
  repo.commit('2023-03-10', { 'policies/conduct.md': conduct('Be fair.') });
  repo.git('switch', 'main');
  repo.on('2024-01-10', 'merge', '--no-ff', 'proposal');
  const review = { last_reviewed: '2025-01-01', review_every: 'yearly' };
  const last = repo.commit('2025-01-10', { 'policies/conduct.md': conduct('Be brave.', review) });
  const run = (history) => importPolicies(operator, repo.trace({ history }, 'policies').files, { publish });

  const { policies, warnings } = await run(true);
  const [{ id: policyId }] = policies;
  expect(policies).toMatchObject([{ outcome: 'published', version: '3.0', pastVersions: 2, commit: { hash: last } }]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining(`${broken.slice(0, 7)} is left out`) }]);
  const today = toIso(START);
  const versions = (await listVersions(operator, { policyId })).items;
  const imported = { isImported: true, publishedAt: today, approvedAt: null };
  expect(versions).toMatchObject([
    { ...imported, label: '3.0', status: 'published', approvalBasis: 'bypass' },
    { ...imported, label: '2.0', status: 'superseded', approvalBasis: 'imported' },
    { ...imported, label: '1.0', approvalBasis: 'imported', commit: { hash: first, path: 'old/rules.md' } },
  ]);

  await world.people('id,name,email,start_date\nnew,Nat New,nat@example.org,2026-01-01');
  for (const [day, version, words] of [
    ['2023-12-01', '1.0', 'Be kind.'],
    ['2024-06-01', '2.0', 'Be fair.'],
    ['2025-06-01', '3.0', 'Be brave.'],
  ]) {
    const at = noon(day);
    expect(await readTextAt(operator, { policy: 'conduct', at })).toMatchObject({
      markdown: RULES + words,
      isImported: true,
    });
    expect(await world.export('policies', { at })).toMatchObject([{ version, status: 'published', imported: true }]);
    expect(await whatApplies(operator, { person: 'sam', at })).toMatchObject([
      { version, status: 'imported', due: null },
    ]);
    for (const person of ['gus', 'new']) expect(await whatApplies(operator, { person, at })).toEqual([]);
    expect(await world.ledger({ at, includeClosed: true })).toEqual([]);
  }
  expect(await world.export('policies', { at: noon('2022-01-09') })).toEqual([]);
  expect(await world.ledger({ includeClosed: true })).toEqual([
    'new conduct open',
    'sam conduct open',
    'tess conduct open',
  ]);
  expect(new Set((await world.export('audit')).map(({ at }) => at))).toEqual(new Set([today]));
  expect(await world.rows('policies')).toMatchObject([{ nextReview: '2026-01-01' }]);

  const record = await loadPolicyRecord(db, policyId);
  const printed = await loadPrintedVersion(db, record, { version: record.versions[1], language: 'en', at: START });
  expect(JSON.stringify(policySheet(printed, {}, ENGLISH).appendix)).toMatch(/imported from Git.*1\.0 \(Imported\)/);
  const rewrite = operator.store.write(async (tx) => tx.delete(tx.tables.versionTexts));
  const { message, cause } = await refusal(rewrite);
  expect(cause?.message ?? message).toMatch(/cannot be changed/);

  const events = (await world.rows('auditEvents')).length;
  expect(await run(true)).toMatchObject({ policies: [{ outcome: 'unchanged', pastVersions: 0 }] });
  expect(await world.rows('auditEvents')).toHaveLength(events);

  world.skip(DAY);
  expect(await whatApplies(operator, { person: 'sam', at: START + 1 })).toMatchObject([{ status: 'open' }]);
  // Withdrawing brings the last imported text back, and a signature on it must be provable.
  await withdrawVersion(operator, { policyId, versionId: versions[0].id, reason: 'Too soon' });
  await world.sign('sam', 'conduct');
  const receipt = await buildReceipt(operator, (await selectRecords(db))[0]);
  expect(receipt.publication.record.label).toBe('2.0');
  expect(checkChain(receipt, readVerifierKey(receipt.key))).toEqual([]);

  repo.commit('2027-01-05', { 'policies/conduct.md': conduct('Be calm.') });
  expect((await run(false)).policies).toMatchObject([{ previousVersion: '2.0', version: '4.0', asked: 3 }]);
  await expectVerified(world);
  const pack = await packOf(operator, { from: '2022-01-01', to: '2023-12-31' });
  expect(await faultsIn(pack.zip)).toEqual([]);
  expect(pack.rows('versions.csv')).toMatchObject([{ label: '1.0', approvalBasis: 'imported' }]);
  expect(String(pack.files['index.html'])).toContain('2022-01-10, as imported from Git on 2027-01-04');
});

const commitOn = (day, index = 0) => ({
  ...{ hash: String(index).repeat(40), path: 'a.md', author: 'Ann', email: '', message: '', isUncertain: false },
  date: toIso(noon(day)),
});

/** Each step is "day words [version] [effective date]", with - for no version. */
const fileAt = (step) => {
  const [, text, version = '-', effective_date] = step.split(' ');
  return file('a.md', policyText({ title: 'A', text, version: version === '-' ? undefined : version, effective_date }));
};
const revisionsOf = (steps) =>
  steps.map((step, index) => ({ commit: commitOn(step.slice(0, 10), index), files: [fileAt(step)] }));

test.each([
  [
    'a text that changed under one label is editorial',
    ['2020-01-01 a 1.0', '2021-01-01 b 1.0'],
    ['1.0 material 2020-01-01', '1.0 editorial 2021-01-01'],
  ],
  [
    'a label that came back is its last holder’s',
    ['2020-01-01 a 1.0', '2021-01-01 b 2.0', '2022-01-01 c 1.0'],
    ['1.0+0000000 material 2020-01-01', '2.0 material 2021-01-01', '1.0 material 2022-01-01'],
  ],
  [
    'what came before the first label goes by its commit',
    ['2020-01-01 a', '2021-01-01 b 1.0', '2022-01-01 c'],
    ['0000000 material 2020-01-01', '1.0 material 2021-01-01', '2.0 material 2022-01-01'],
  ],
  [
    'a new effective date counts, and one left behind does not',
    ['2020-01-01 a - 2019-09-01', '2021-01-01 b - 2019-09-01', '2022-01-01 c - 2022-03-01'],
    ['1.0 material 2019-09-01', '2.0 material 2021-01-01', '3.0 material 2022-03-01'],
  ],
  [
    'a text that was corrected before its day never took effect',
    ['2020-01-01 a', '2021-01-01 b - 2021-06-01', '2021-02-01 c - 2021-06-01'],
    ['1.0 material 2020-01-01', '2.0 material 2021-06-01'],
  ],
  [
    'time never runs backwards, or past today',
    ['2021-01-01 a', '2020-01-01 b', '2099-01-01 c'],
    ['1.0 material 2021-01-01', '2.0 material 2021-01-01', '3.0 material 2027-01-04'],
  ],
])('%s', (_, steps, expected) => {
  const texts = revisionsOf(steps).map(({ commit, files }) => ({
    commit,
    entry: readPolicyFile(files[0], new Findings()),
  }));
  const { past, today } = planHistory(texts, texts.at(-1).entry, { zone: 'UTC', now: START });
  expect(
    [...past, { ...today, ...today.since }].map(
      ({ label, size, effectiveAt }) => `${label} ${size} ${toIso(effectiveAt).slice(0, 10)}`,
    ),
  ).toEqual(expected);
});

test('what is in force today is published by the ordinary rules, and a history never goes in behind that', async () => {
  const world = await district();
  const traced = (name, steps, today = steps.at(-1)) => {
    const past = revisionsOf(steps);
    return { ...fileAt(today), name, git: { commit: today === steps.at(-1) ? past.at(-1).commit : null, past } };
  };
  const typo = traced('typo.md', ['2020-01-01 a 1.0', '2021-01-01 b 1.0']);
  expect(await faultsOf(importPolicies(world.operator, [typo]))).toEqual([
    expect.stringMatching(/only as its policy is published/),
  ]);
  await world.publish({ key: 'late' });
  const files = [
    typo,
    traced('edited.md', ['2020-01-01 a'], '2027-01-04 b'),
    traced('waiting.md', ['2020-01-01 a', '2021-01-01 b', '2026-11-01 c', '2026-12-01 c - 2027-09-01']),
    traced('late.md', ['2020-01-01 a', '2021-01-01 b']),
  ];
  const { policies, warnings } = await importPolicies(world.operator, files, { publish, approval: { by: ['Board'] } });
  const bases = async ({ id: policyId }) =>
    (await listVersions(world.operator, { policyId })).items.map(
      ({ label, status, approvalBasis, isImported }) =>
        `${label} ${status} ${approvalBasis}${isImported ? ' past' : ''}`,
    );
  expect(await Promise.all(policies.map(bases))).toEqual([
    ['1.0 published elsewhere past', '1.0 superseded imported past'],
    ['2.0 published elsewhere', '1.0 superseded imported past'],
    ['3.0 scheduled elsewhere', '2.0 published bypass past', '1.0 superseded imported past'],
    ['2.0 published elsewhere', '1.0 superseded bypass'],
  ]);
  expect(policies.map(({ asked }) => asked)).toEqual([2, 2, 2, 2]);
  expect(warnings).toMatchObject([
    { file: 'edited.md', message: expect.stringMatching(/records no commit/) },
    { file: 'late.md', message: expect.stringMatching(/history is left out: it has been published here already/) },
  ]);
});
