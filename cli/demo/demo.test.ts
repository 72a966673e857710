import { expect, test } from 'vitest';
import { readWorkflow } from '../../core/approvals/read-workflow.ts';
import { reportOnTemplates } from '../../core/controlled-templates/template-report.ts';
import { listPoints } from '../../core/draft-history/list-points.ts';
import { readVersion } from '../../core/policies/read-version.ts';
import { mapped } from '../../test/support/controls.ts';
import { emptyWorld } from '../../test/support/world.ts';
import { fillDemo } from './demo.ts';

test('the demo has a translation, a quiz, an image and mapped controls', async () => {
  const world = await emptyWorld({ isDemo: true });
  await fillDemo(world.installation);
  expect(await world.owed('G03')).toMatchObject([{ language: 'es', status: 'open' }, { language: 'es' }]);
  expect((await world.obligation('S02', 'school-trips')).quiz).toHaveLength(2);
  expect(await world.export('acknowledgements')).toContainEqual(expect.objectContaining({ quizScore: 2 }));
  expect(await world.rows('files')).toHaveLength(1);
  expect(await mapped(world.operator)).toContain('CC2.2 covered safeguarding,acceptable-use');
});

test('the demo’s administrator has an amendment to approve, a draft to join and a template to catch up with', async () => {
  const world = await emptyWorld({ isDemo: true });
  await fillDemo(world.installation);
  const policies = await world.export('policies');
  const [id, policyId] = ['school-trips', 'giving-medicine-at-school'].map(
    (key) => policies.find((each) => each.key === key).id,
  );
  const { next, version, lastPublished } = await readWorkflow(await world.as('S01', 'demo'), id);
  expect([next, version.contentHash === lastPublished.contentHash]).toEqual(['decide', false]);

  const { items } = await listPoints(world.operator, { policyId });
  expect(items.flatMap(({ authors }) => authors)).toEqual(['Ingrid Achterberg', 'Owen Castellanos', 'Dana Whitfield']);
  expect(items[0].fields).toEqual([{ label: 'Training needed', language: null }]);
  expect((await readWorkflow(world.operator, policyId)).blockers).toEqual([
    expect.stringContaining('Records'),
    expect.stringContaining('drafting note'),
  ]);
  const { text } = await readVersion(world.operator, { policyId, versionId: items[0].id });
  expect(JSON.stringify(text.document)).toMatch(/[A-Z]+-[A-Z]+-\d{4}.*rated High/);
  expect(await world.rows('briefs')).toContainEqual(
    expect.objectContaining({ policyId, personId: await world.idOf('S01') }),
  );
  const behind = (await reportOnTemplates(world.operator)).filter(({ standing }) => standing === 'behind');
  expect(behind).toMatchObject([{ title: 'Snow days and severe weather' }]);
});
