import { expect, test } from 'vitest';
import { district, faultsOf, file, policyText, refusal } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { dueInFiles } from './files/due-in-files.ts';
import { listReviews } from './list-reviews.ts';
import { recordReviews } from './record-reviews.ts';

const POLICIES = [
  { key: 'late', next_due: '3 Jan 2027' },
  { key: 'today', last_reviewed: '2026-01-04' },
  { key: 'soon', next_review: '2027-02-03' },
  { key: 'monthly', last_reviewed: '2026-12-20', review_every: 'monthly' },
  { key: 'never', review_every: 'never' },
  { key: 'draft', status: 'draft', next_review: '2020-01-01' },
  { key: 'retired', status: 'retired', next_review: '2020-01-01' },
];

async function library() {
  const world = await district();
  await world.publishFolder(Object.fromEntries(POLICIES.map((policy) => [`${policy.key}.md`, policyText(policy)])));
  return world;
}

const inBrief = (reviews) => reviews.map(({ key, status, daysLeft }) => `${key} ${status} ${daysLeft}`);

test('a folder and the database agree on what is due', async () => {
  const world = await library();
  const files = [...POLICIES.map((policy) => file(`${policy.key}.md`, policyText(policy))), file('late.es.md', 'Hola')];
  expect(inBrief(await listReviews(world.operator))).toEqual([
    'late overdue -1',
    'today approaching 0',
    'monthly later 16',
    'soon approaching 30',
    'never undated null',
  ]);
  const request = { at: '2027-01-05', within: 15 };
  const expected = [
    'late overdue -2',
    'today overdue -1',
    'monthly approaching 15',
    'soon later 29',
    'never undated null',
  ];
  expect(inBrief(await listReviews(world.operator, request))).toEqual(expected);
  expect(inBrief((await dueInFiles(files, request)).reviews)).toEqual(expected);

  const unclear = file('a.md', policyText({ files: ['gone.pdf'], next_review: '01/02/2027' }));
  expect(await faultsOf(dueInFiles([unclear], request))).toEqual([expect.stringMatching(/^a.md:4: .* could be/)]);
});

test('several reviews are recorded together or not at all, and each once a day', async () => {
  const world = await library();
  const record = (request, context = world.operator) => recordReviews(context, { note: 'Fine.', ...request });
  const recorded = async () => (await world.export('audit')).filter(({ action }) => action === 'policy.reviewed');
  await grantRole(world.operator, { person: 'sam', role: 'editor' });

  expect((await refusal(record({ policies: ['late', 'draft'] }))).message).toContain('"draft" is not published');
  expect((await refusal(record({ policies: 'all' }, await world.as('sam')))).kind).toBe('forbidden');
  expect(await record({ policies: 'all', dryRun: true })).toHaveLength(5);
  expect(await recorded()).toEqual([]);

  expect(await record({ policies: ['late@district'] })).toMatchObject([
    { outcome: 'reviewed', nextReview: '2028-01-04' },
  ]);
  expect((await record({ policies: 'all' })).at(-1)).toMatchObject({ key: 'late', outcome: 'already reviewed' });
  expect(await recorded()).toHaveLength(5);
});
