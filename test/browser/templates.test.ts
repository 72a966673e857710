import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startSession } from '../../core/access/sessions.ts';
import { saveDocumentType } from '../../core/document-types/save-document-type.ts';
import { checkScreen, DESKTOP, follow, openPage, press, see } from '../support/browser.ts';
import { commenting } from '../support/comments.ts';
import { withKeepers } from '../support/keepers.ts';
import { policyIn } from '../support/lifecycle.ts';
import { pdfText } from '../support/pdf.ts';
import { serveWorld } from '../support/server.ts';

test('a procedure starts from a template, is stopped for a missing section, and is published as 1.0', {
  timeout: 180_000,
}, async () => {
  const world = await withKeepers();
  const { url } = await serveWorld(world, {}, { runsWorker: false });
  const page = await openPage(DESKTOP);
  const { token } = await startSession(world.operator, await world.idOf('ada'), 'email_code', { factor: 'totp' });
  await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);

  await page.goto(`${url}/admin/policies/new`);
  await page.getByLabel('Title', { exact: true }).fill('Welcoming a new colleague');
  await page.getByLabel('Category').selectOption('Human Resources');
  await page.getByLabel('Type', { exact: true }).selectOption('Procedure');
  await see(page, 'Required sections: Purpose, When to use it, Steps');
  await page.getByLabel('Owner').fill('Olga');
  await page.getByRole('button', { name: 'Olga Owner' }).click();
  await saveDocumentType(world.operator, {
    name: 'Procedure',
    fields: [{ label: 'Site', type: 'text', isRequired: true }],
  });
  await press(page, 'Create the policy');
  await press(page, 'Fill in Site');
  await page.keyboard.insertText('Head office');
  expect(await page.getByLabel('Site (required)').inputValue()).toBe('Head office');

  const text = page.getByRole('textbox', { name: 'Policy text' });
  async function write(button, words) {
    await press(page, button);
    await expect.poll(() => text.evaluate((element) => element === document.activeElement)).toBe(true);
    await page.keyboard.insertText(words);
  }
  await write('Write Purpose', 'A new colleague can work on their first day.');
  await write('Write When to use it', 'Once a contract is signed.');
  await write('Write Steps', 'Order a laptop.');
  await press(page, 'Remove Before you start');
  await press(page, 'Remove all drafting notes');
  await text.getByRole('heading', { name: 'Records' }).click({ clickCount: 3 });
  await expect.poll(() => page.evaluate('String(getSelection()).trim()')).toBe('Records');
  await page.keyboard.type('Paperwork');
  await page.getByRole('button', { name: 'Add Records' }).waitFor();
  await checkScreen(page, 'template-panel');
  await press(page, 'Send for approval');
  await page.getByRole('alert').getByText('A required section is missing: "Records".').waitFor();

  const policy = commenting(world, policyIn(world, await world.policyId('welcoming-a-new-colleague')));
  expect((await policy.workflow('ada')).version.status).toBe('draft');
  await policy.comment('olga', 'Where do we note that it was done?');
  await write('Add Records', 'The checklist stays in the personnel file.');
  await page.locator('.remove-note').click();
  await page.getByText('Complete', { exact: true }).waitFor();
  await page.getByRole('button', { name: /^Resolve\b/ }).click();
  await expect.poll(async () => (await policy.threads('olga'))[0].isOpen).toBe(false);
  await press(page, 'Send for approval');
  await see(page, 'Waiting for Sam Staff');
  for (const approver of ['sam', 'tess']) await policy.decide(approver);
  await page.reload();
  await follow(page, 'Preview and publish');
  await press(page, 'Publish');

  await see(page, 'Text of version 1.0');
  const opening = 'HR-PRO-0001, version 1.0, in effect from 4 January 2027. Owner: Olga Owner.';
  expect(await page.locator('article p').first().textContent()).toBe(opening);
  await press(page, 'Download PDF');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  const printed = pdfText(readFileSync(await download.path()));
  expect(printed).toContain(opening);
  expect(printed).toContain('Records The checklist stays in the personnel file.');
  expect(printed).not.toMatch(/Drafting note|Before you start|\{\{/);
});
