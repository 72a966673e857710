import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import { loadDocumentType } from '../../core/document-types/list-document-types.ts';
import { checkScreen, DESKTOP, follow, heading, openPage, press, see, signInWithCode } from '../support/browser.ts';
import { serveToPhone } from '../support/phone.ts';
import { workbook } from '../support/workbook.ts';
import { district } from '../support/world.ts';

test('an administrator loads the example, changes a type, and shares a view by its field', async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'system-admin' });
  const site = await serveToPhone(world);
  const page = await openPage(DESKTOP);
  const field = (label) => page.getByLabel(label, { exact: true });
  const choose = (buffer) =>
    field('Choose a workbook').setInputFiles({ name: 'setup.xlsx', mimeType: 'application/zip', buffer });
  await signInWithCode(page, `${site.url}/admin/settings/workbook`, site.mail, 'sam@example.org');

  await choose(
    workbook([
      {
        name: 'Categories',
        rows: [
          ['Name', 'Code'],
          ['Travel', 'T-1'],
        ],
      },
    ]),
  );
  await see(page, 'Categories, row 2: "T-1" cannot be part of a protocol code');
  const [download] = await Promise.all([page.waitForEvent('download'), follow(page, 'A filled example')]);
  await choose(readFileSync(await download.path()));
  await see(page, 'Policy: Risk level');
  await checkScreen(page, 'setup-preview');
  await page.getByRole('button', { name: /^Load \d+ changes$/ }).click();
  await follow(page, 'See the document types');

  await follow(page, 'Edit Policy');
  await field('Code pattern').fill('{type}/{count}');
  await see(page, '{count} is none of');
  await field('Code pattern').fill('{type}/{sequence:3}');
  await see(page, 'For example: POL/042');
  await press(page, 'Add a field');
  await page.keyboard.type('Budget');
  await field('Kind').last().selectOption('Number');
  await press(page, 'Move Budget up');
  await checkScreen(page, 'setup-type');
  await press(page, 'Save the type');
  await heading(page, 'Document types');
  const { fields } = await loadDocumentType(world.installation.store.read, 'policy');
  expect(fields.map(({ key }) => key)).toEqual(['legal_basis', 'risk_level', 'budget', 'sponsor']);

  await world.publish({ key: 'trips', title: 'Trips', risk_level: 'High', budget: 900 });
  await world.publish({ key: 'pens', title: 'Pens', risk_level: 'Low', budget: 20 });
  await follow(page, 'Policies');
  await field('View').selectOption('By risk level');
  await heading(page, 'Low');
  await press(page, 'Filters');
  await field('Filter by a field').selectOption('Budget');
  await press(page, 'Add the filter');
  await field('From, for Budget').fill('100');
  await see(page, '1 policy found');
  expect(new URL(page.url()).search).toBe('?group=field.risk_level&field.budget=100..');
  await page.reload();
  await see(page, 'POL/001');
  expect(await field('From, for Budget').inputValue()).toBe('100');
  await checkScreen(page, 'setup-library');
});
