import { expect, test } from 'vitest';
import { walk } from '../../test/stand-ins/walk.ts';
import { PICTURE } from '../../test/support/phone.ts';
import { district, file, policyText } from '../../test/support/world.ts';
import { linksFrom } from '../../web/ui/policy-links.tsx';
import { grantRole } from '../access/roles.ts';
import { buildDocument } from '../documents/build-document.ts';
import { compareTexts } from '../documents/compare.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { exportLibrary } from '../library-export/export-library.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { listOwnPolicies, readOwnPolicy } from '../policies/own-library.ts';
import { listLinkTargets } from './load-targets.ts';

const build = (markdown) => buildDocument(parseMarkdown(markdown), 'Title');
const linksIn = (document) => [...walk(document)].flatMap(({ attributes }) => (attributes?.policy ? [attributes] : []));
const linking = (...addresses) => addresses.map((address) => `[see](${address})`).join('\n');

test.each([
  ['travel.md', './travel'],
  ['./Travel%20Policy.docx', './travel-policy'],
  ['travel.es.md', './travel'],
  ['../vendor/', 'vendor'],
  ['../vendor/index.md#scope', 'vendor#s-scope'],
  ['../../hr/leave.html?x=1', 'hr/leave'],
  ['/en/security/bcp-dr/', 'security/bcp-dr'],
  ['{{< relref "/docs/leave/_index.md#pay" >}}', 'docs/leave#s-pay'],
  ['{{ site.baseurl }}{% link hr/leave.md %}', 'hr/leave'],
  ['form.xlsx', undefined],
  ['//example.org/travel', undefined],
  ['../', undefined],
])('a link to %s names the policy %s', (address, name) => {
  const [link] = linksIn(build(linking(address)));
  expect(link && [link.policy, link.section].filter(Boolean).join('#')).toBe(name);
});

test('a link that is turned to another policy shows in a comparison', () => {
  const text = (address) => ({ title: 'A', clauses: [], files: [], document: build(linking(address)) });
  expect(compareTexts(text('leave.md'), text('pay.md'))).toHaveLength(1);
});

/** The `key@organization` that each link in the handbook opens on a person's phone. */
async function openedBy(world, person) {
  const context = await world.as(person);
  const own = await listOwnPolicies(context);
  const { id, text } = await readOwnPolicy(context, own.find(({ key }) => key === 'handbook').id);
  const draw = linksFrom(id, own, '');
  return linksIn(text.document).map(({ policy: name }) => {
    const { props } = draw({ name, children: 'words' });
    return props ? own.find((policy) => `/${policy.id}` === props.href).title : 'words';
  });
}

test('a link opens the policy that applies to the reader, whatever its key and whenever it arrived', async () => {
  const world = await district();
  const publish = (files) =>
    importPolicies(
      world.operator,
      Object.entries(files).map(([name, front]) => file(name, policyText(front))),
      { publish: { reason: 'Test' } },
    );
  const text = linking('leave.md', '../it/leave.md', '../trips/', '/site/pay-scales', 'secret.md', '../leave.md');
  const { warnings } = await publish({
    'hr/handbook.md': { text },
    'hr/leave.md': { title: 'Time off', targeting: { department: ['Nobody'] } },
    'it/leave.md': { title: 'Leavers' },
    'hr/secret.md': { title: 'Secret', classification: 'confidential', applies_to: ['student'] },
  });
  expect(warnings.filter(({ message }) => message.includes('link'))).toMatchObject([
    { file: 'hr/handbook.md', line: 7, message: expect.stringContaining('"../trips/" leads to no policy') },
    { line: 8, message: expect.stringContaining('leads to no policy') },
    { line: 10, message: expect.stringContaining('could mean several policies') },
  ]);
  expect(await openedBy(world, 'sam')).toEqual(['words', 'Leavers', 'words', 'words', 'words', 'words']);
  expect(JSON.stringify(await listOwnPolicies(await world.as('sam')))).not.toMatch(/secret/i);

  await publish({
    'hr/leave.md': { title: 'Time off' },
    'trips/index.md': { id: 'POL-7', title: 'Trips' },
    'pay.md': { id: 'POL-8', slug: '/pay-scales', title: 'Pay' },
    'local.md': { key: 'POL-7', organization: 'trust', title: 'Trust trips' },
  });
  expect(await openedBy(world, 'tess')).toContain('Trust trips');
  expect(await openedBy(world, 'sam')).toEqual(['Time off', 'Leavers', 'Trips', 'Pay', 'words', 'words']);

  const moved = await district();
  const { files } = await exportLibrary(world.operator);
  await moved.publishFolder(
    Object.fromEntries(await Promise.all(files.map(async ({ path, read }) => [path, await read()]))),
  );
  expect(await openedBy(moved, 'sam')).toEqual(await openedBy(world, 'sam'));

  const renamed = await publish({ 'outings.md': { id: 'POL-7', title: 'Trips' } });
  expect(renamed.policies).toMatchObject([{ outcome: 'unchanged' }]);
  await grantRole(world.operator, { person: 'sam', role: 'editor' });
  const { id } = (await world.rows('policies')).find(({ key }) => key === 'handbook');
  const names = (await listLinkTargets(await world.as('sam'), id)).flatMap(({ linkNames }) => linkNames);
  expect(names).toEqual(expect.arrayContaining(['trips', 'outings']));
  expect(names).not.toContain('secret');
});

test('images are found from the top of a site, and by GitHub’s addresses', async () => {
  const world = await district();
  const text = '![a](/img/a.png) ![b](/b.png) ![c](../b.png?raw=true) ![d](/hr/b.png)';
  const { warnings } = await world.publishFolder({ 'hr/a.md': text, 'static/img/a.png': PICTURE, 'b.png': PICTURE });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('"/hr/b.png" is not in the folder') }]);
  expect((await world.rows('versionTexts'))[0].files).toHaveLength(3);
});
