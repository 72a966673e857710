import { expect, test } from 'vitest';
import { readDraft } from '../../core/policies/save-draft.ts';
import { checkScreen, DESKTOP, openPage, press, see, signInWithCode } from '../support/browser.ts';
import { procedures } from '../support/fields.ts';
import { newPolicy } from '../support/lifecycle.ts';
import { serveWorld } from '../support/server.ts';

test('an author fills in the fields beside the text, which shows them at once', async () => {
  const world = await procedures();
  const policy = await newPolicy(world, { type: 'procedure', category: 'Human Resources', owner: 'sam' });
  await policy.write(
    'sam',
    '{{protocol_code}} is kept by {{owner}} for {{cost_centre}}, from {{effective_date}}. Approved {{approval_date}}.',
  );
  const { url, mail } = await serveWorld(world);
  const page = await openPage(DESKTOP);
  await signInWithCode(page, `${url}/admin/policies/${policy.id}/edit`, mail, 'sam@example.org');
  const text = page.getByLabel('Policy text', { exact: true });

  await page.getByLabel('Limit').fill('ten');
  await see(page, 'Write a number');
  await page.getByLabel('Cost centre (required)').selectOption('South');
  await page.getByLabel('Effective date', { exact: true }).fill('2027-03-01');
  await page.getByLabel('Audited').selectOption('No');
  await page.getByLabel('Mill').check();
  await page.getByLabel('Contact').fill('Tess');
  await page.getByRole('button', { name: /^Tess Teacher/ }).click();
  await text.getByText('1 March 2027').waitFor();
  await checkScreen(page, 'fields-panel');
  await page.getByLabel('Limit').fill('7.50');

  await press(page, 'Change owner, tags…');
  await page.getByLabel('Months between reviews').fill('6');
  await page.getByLabel('Tags', { exact: true }).fill('travel');
  await page.getByLabel('Owner', { exact: true }).fill('Ada');
  await page.getByRole('button', { name: /^Ada Approver/ }).click();
  await checkScreen(page, 'fields-dialog');
  await press(page.getByRole('dialog'), 'Save');
  await text.getByText('Ada Approver').waitFor();
  await see(page, '6 months');

  await press(page, 'Save the draft');
  await expect
    .poll(() => readDraft(world.operator, policy.id), { timeout: 20_000 })
    .toMatchObject({
      effectiveDate: '2027-03-01',
      fields: { cost_centre: 'South', limit: 7.5, audited: false, sites: ['Mill'], contact: 'tess' },
    });
  await page.goto(`${url}/admin/policies/${policy.id}`);
  await see(page, 'HR-PRO-0001 is kept by Ada Approver for South, from 1 March 2027.');
  await see(page, 'Tess Teacher');
});
