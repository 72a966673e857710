import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import {
  checkConsoleScreen,
  checkScreen,
  DESKTOP,
  follow,
  heading,
  openPage,
  PHONE,
  press,
  see,
  signInWithCode,
} from '../support/browser.ts';
import { serveWorld } from '../support/server.ts';
import { district } from '../support/world.ts';

test('an administrator finds a policy, creates another, and files it under the first', {
  timeout: 180_000,
}, async () => {
  const world = await district();
  await world.publish({ key: 'security', title: 'Information security', category: 'Security', owner: 'tess' });
  const text = 'Never share a password, not even with the IT desk.';
  await world.publish({
    key: 'access',
    title: 'Access control',
    type: 'standard',
    parent: 'security',
    tags: ['ISO 27001'],
    text,
  });
  await world.publish({ key: 'trips', title: 'School trips', applies_to: 'guardian', owner: 'sam' });
  await grantRole(world.operator, { person: 'sam', role: 'system-admin' });
  const { url, mail } = await serveWorld(world);
  const page = await openPage(DESKTOP);
  const titles = () => page.locator('.library-row h3 a').allTextContents();
  async function check(name) {
    for (const [size, { viewport }] of Object.entries({ phone: PHONE, desktop: DESKTOP })) {
      await page.setViewportSize(viewport);
      await checkScreen(page, `${name}-${size}`);
    }
  }
  async function pick(label, words, name) {
    await page.getByLabel(label, { exact: true }).fill(words);
    await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
  }

  await signInWithCode(page, `${url}/admin/policies?owner=none`, mail, 'sam@example.org');
  await expect.poll(titles).toEqual(['Access control']);
  const [zip] = await Promise.all([page.waitForEvent('download'), follow(page, 'Export')]);
  expect(Object.keys(unzipSync(readFileSync(await zip.path())))).toEqual(
    ['access', 'security', 'trips'].map((key) => `district/${key}.md`),
  );
  await press(page, 'Clear the filters');
  await page.getByLabel('View', { exact: true }).selectOption('By type');
  await heading(page, 'Policy');
  await page.getByLabel('Search').pressSequentially('pasword');
  await expect.poll(() => page.locator('mark').allTextContents()).toEqual(['password']);
  await expect.poll(() => page.url()).toBe(`${url}/admin/policies?q=pasword&group=type`);
  await check('library-search');
  await follow(page, 'Policies');
  await expect.poll(titles).toHaveLength(3);
  await expect.poll(() => page.getByLabel('Search').inputValue()).toBe('');

  await follow(page, 'New policy');
  await page.getByLabel('Title').fill('Trips');
  await press(page, 'Create the policy');
  await see(page, 'already has a policy with the key "trips"');
  await check('library-new');
  await page.getByLabel('Title').fill('Resetting a password');
  await press(page, 'Create the policy');
  await page.waitForURL(/\/edit$/);

  await page.goto(page.url().replace(/edit$/, 'details'));
  await pick('Owner', 'tes', 'Tess Teacher');
  await pick('Parent document', 'acess', 'Access control');
  await page.getByLabel('Type', { exact: true }).selectOption('Another type…');
  await page.getByLabel('Name of the type').fill('Runbook');
  await page.getByLabel('Confidential').check();
  await press(page, 'Add a reference');
  await page.getByLabel('Reference 1', { exact: true }).fill('ISO 27001, A.5.17');
  await page.getByLabel('Link, if any').fill('iso.example');
  await press(page, 'Save the details');
  await see(page, 'Use a full address');
  await check('library-details');
  await page.getByLabel('Link, if any').fill('https://iso.example/27001');
  await press(page, 'Save the details');
  await see(page, 'The details are saved.');
  await follow(page, 'History');
  await see(page, 'made Tess Teacher its owner, made it confidential');

  await follow(page, 'Overview');
  await page.getByRole('link', { name: 'ISO 27001, A.5.17' }).waitFor();
  await follow(page, 'Access control');
  await follow(page, 'Information security');
  await expect.poll(titles).toEqual(['Access control', 'Resetting a password']);
  await see(page, 'Runbook');
  await check('library-parent');
  await page.goto(`${url}/admin/policies?group=hierarchy`);
  await expect.poll(titles).toEqual(['Information security', 'Access control', 'Resetting a password', 'School trips']);
  await check('library-hierarchy');
});

test('a delegated administrator reads a policy from above, and overrides it on purpose', async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'tess', role: 'org-admin', organization: 'trust' });
  await world.publish({ key: 'conduct', title: 'Conduct' });
  const { url, mail } = await serveWorld(world);
  const page = await openPage(DESKTOP);
  await signInWithCode(page, `${url}/admin/policies`, mail, 'tess@example.org');
  await see(page, 'From organizations above');
  await checkConsoleScreen(page, 'library-inherited');
  await follow(page, 'Conduct');
  await see(page, '0 of 1 complete');
  await press(page, 'Nudge for Tess Teacher, Conduct');
  await see(page, 'Nudged 1 person');
  await checkConsoleScreen(page, 'inherited');

  await page.goto(`${url}/admin/policies/new`);
  await page.getByLabel('Title', { exact: true }).fill('Our conduct');
  await page.getByLabel('In the place of').selectOption('conduct');
  await press(page, 'Create the policy');
  await page.getByLabel('Policy text').waitFor();
  expect(await world.export('policies')).toContainEqual(
    expect.objectContaining({ key: 'conduct', organization: 'trust' }),
  );
});
