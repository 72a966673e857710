import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { newPolicy } from '../../test/support/lifecycle.ts';
import { district, refusal } from '../../test/support/world.ts';
import { grantRole } from '../access/roles.ts';
import { saveDocumentType } from '../document-types/save-document-type.ts';
import { fieldsOf } from '../fields/read-fields.ts';
import { changePolicy } from '../policies/change-policy.ts';
import { DAY } from '../time.ts';
import { listPolicies } from './policy-overview.ts';

const FIELDS = [
  { label: 'Risk', type: 'choice', options: ['Low', 'High', 'Secret'] },
  { label: 'Sites', type: 'choices', options: ['North', 'South'] },
  { label: 'Cost', type: 'number' },
  { label: 'Drill', type: 'date' },
  { label: 'Trained', type: 'boolean' },
  { label: 'Sponsor', type: 'person' },
  { label: 'Basis', type: 'text' },
];

test('fields of every kind filter and group the library', async () => {
  const world = await district();
  const db = world.installation.store.read;
  await saveDocumentType(world.operator, { name: 'Policy', fields: FIELDS });
  const low = { risk: 'Low', sites: ['North', 'South'], cost: 9.5, drill: '2026-12-20', trained: true };
  await world.publish({ key: 'a', title: 'A', ...low, sponsor: 'sam', basis: 'Décret 12' });
  await world.wait(60 * DAY);
  const high = { risk: 'High', sites: ['South'], cost: 100, drill: '2027-03-20', trained: false };
  const b = await world.publish({ key: 'b', title: 'B', category: 'Finance', version: '2.0', ...high });
  await newPolicy(world, { title: 'C', type: 'procedure' });
  const list = (view, context = world.operator) => listPolicies(context, view);
  const { id, versionId } = (await list()).items.find(({ key }) => key === b.key);
  await changePolicy(world.operator, {
    policyId: id,
    settings: { reviewEvery: 12, targeting: { departments: ['Office'] } },
  });

  for (const [fields, expected] of [
    [{ risk: 'low' }, 'a'],
    [{ risk: '*' }, 'a b'],
    [{ risk: '-' }, 'c'],
    [{ sites: 'South' }, 'a b'],
    [{ sites: 'South', trained: 'no' }, 'b'],
    [{ cost: '9.5' }, 'a'],
    [{ cost: '10..' }, 'b'],
    [{ cost: '-1..100' }, 'a b'],
    [{ drill: '2026' }, 'a'],
    [{ drill: '2026-12-21..2027-03' }, 'b'],
    [{ drill: 'next_30_days' }, 'b'],
    [{ drill: 'last_year' }, 'a'],
    [{ sponsor: 'sam' }, 'a'],
    [{ basis: 'decret' }, 'a'],
    [{ protocol_code: 'fin-' }, 'b'],
    [{ version: '2.0' }, 'b'],
    [{ publication_date: 'last_30_days' }, 'b'],
    [{ effective_date: '..2027-01-04' }, 'a'],
    [{ departments: 'office', review_cadence: '..12' }, 'b'],
  ])
    expect((await list({ fields })).items.map(({ key }) => key).join(' '), JSON.stringify(fields)).toBe(expected);

  for (const [key, expected] of [
    ['sites', 'North a, South a, South b, Not set c'],
    ['cost', '9.5 a, 100 b, Not set c'],
    ['publication_date', 'March 2027 b, January 2027 a, Not set c'],
    ['sponsor', 'Sam Staff a, Not set b, Not set c'],
    ['protocol_code', 'FIN-POL b, GEN-POL a, GEN-PRO c'],
  ]) {
    const { items, total } = await list({ group: `field.${key}` });
    expect([items.map((each) => `${each.group} ${each.key}`).join(', '), total]).toEqual([expected, 3]);
  }
  expect((await list({ q: 'fin-pol-0001' })).items).toMatchObject([{ key: 'b', protocolCode: 'FIN-POL-0001' }]);

  for (const fields of [{ colour: 'red' }, { cost: 'dear' }, { drill: '2027-02-30' }, { drill: 'constructor' }])
    expect((await refusal(list({ fields }))).kind).toBe('invalid');

  // The library reads values in bulk, and must agree with the policy's own page.
  const [policy] = await db.select().from(db.tables.policies).where(eq(db.tables.policies.id, id));
  const [version] = await db.select().from(db.tables.versions).where(eq(db.tables.versions.id, versionId));
  const own = (await fieldsOf(db, { policy }, version)).filter(({ type }) => type !== 'boolean');
  const { items } = await list({ fields: Object.fromEntries(own.map(({ key, value }) => [key, value ? '*' : '-'])) });
  expect(items.map(({ fields }) => fields)).toEqual([
    Object.fromEntries(own.map(({ key, value }) => [key, [value ?? []].flat().map(String)])),
  ]);

  await world.publish({ key: 'd', classification: 'confidential', risk: 'Secret' });
  await grantRole(world.operator, { person: 'gus', role: 'auditor' });
  const risksFor = async (context) =>
    (await list({ group: 'field.risk' }, context)).facets.fields.flatMap(({ values }) =>
      values.map(({ value }) => value),
    );
  expect(await risksFor(world.operator)).toEqual(['High', 'Low', 'Secret']);
  expect(await risksFor(await world.as('gus'))).toEqual(['High', 'Low']);
});
