import { expect, test } from 'vitest';
import { issueSetupLink } from '../../core/access/first-run.ts';
import { grantRole } from '../../core/access/roles.ts';
import { startSlack } from '../stand-ins/slack.ts';
import {
  checkConsoleScreen,
  DESKTOP,
  follow,
  heading,
  openPage,
  PHONE,
  press,
  see,
  signInWithCode,
  writeMarkdown,
} from '../support/browser.ts';
import { newPolicy } from '../support/lifecycle.ts';
import { serveWorld } from '../support/server.ts';
import { district, emptyWorld } from '../support/world.ts';

const fill = (page, label, text) => page.getByLabel(label, { exact: true }).fill(text);

/** Opens a dialog, fills it in by label, and confirms. */
async function answer(page, button, confirm, fields = {}) {
  await page.getByRole('button', { name: button }).click();
  const dialog = page.getByRole('dialog');
  for (const [label, text] of Object.entries(fields)) await fill(dialog, label, text);
  await press(dialog, confirm);
  await dialog.waitFor({ state: 'detached' });
}

async function pick(scope, label, name) {
  await fill(scope, label, name);
  await scope.getByRole('button', { name: new RegExp(`^${name}`) }).click();
}

test('from an empty installation to a policy approved in two steps, announced, signed, amended twice and retired', {
  timeout: 300_000,
}, async () => {
  const world = await emptyWorld();
  const slack = await startSlack({}, { clock: world.installation.clock });
  const { url, mail } = await serveWorld(world, slack.variables);
  const ada = await openPage(DESKTOP);
  await ada.goto((await issueSetupLink(world.operator)).replace(world.installation.url, url));
  await fill(ada, 'Your name', 'Ada Admin');
  await fill(ada, 'Your email address', 'ada@example.org');
  await ada.getByLabel('Organization').fill('Oak Ltd');
  await press(ada, 'Create administrator');

  for (const name of ['Lee Legal', 'Bea Board', 'Rae Reader']) {
    await follow(ada, 'People');
    await follow(ada, 'Add a person');
    await fill(ada, 'Name', name);
    await fill(ada, 'Email address', `${name.slice(0, 3).toLowerCase()}@example.org`);
    await press(ada, 'Add the person');
    await heading(ada, name);
  }
  await follow(ada, 'Policies');
  await follow(ada, 'New policy');
  await fill(ada, 'Title', 'Expenses');
  await ada.getByLabel('A blank page').check();
  await press(ada, 'Create the policy');
  await writeMarkdown(ada, '## Claims\n\nKeep your reciepts. Claim within **60 days**.');
  await press(ada, 'Phone');
  await ada.getByRole('region', { name: 'Policy text on a phone' }).getByRole('heading', { name: 'Claims' }).waitFor();
  await press(ada, 'Save the draft');
  await see(ada, 'nobody has the role approver');
  const policyPage = ada.url();

  await follow(ada, 'Change who approves it');
  await press(ada, 'Add a step');
  for (const [index, name] of ['Legal', 'Board'].entries()) {
    const step = ada.getByRole('group', { name: `Step ${index + 1}` });
    await fill(step, 'Name', name);
    await pick(step, 'Approvers', ['Lee Legal', 'Bea Board'][index]);
  }
  await checkConsoleScreen(ada, 'route-form');
  await press(ada, 'Save the route');
  await press(ada, 'Send for approval');
  await see(ada, 'Waiting for Lee Legal');

  const [lee, bea, rae] = [await openPage(DESKTOP), await openPage(PHONE), await openPage(PHONE)];
  await signInWithCode(lee, policyPage, mail, 'lee@example.org');
  await signInWithCode(bea, policyPage, mail, 'bea@example.org');
  await checkConsoleScreen(lee, 'policy-awaiting-me');
  await answer(lee, 'Request changes', 'Request changes', { Note: 'The law says 30 days.' });
  await ada.reload();
  await see(ada, 'The law says 30 days.');
  await checkConsoleScreen(ada, 'policy-changes-requested');
  await follow(ada, 'Edit');
  await see(ada, 'voids the approvals');
  await answer(ada, 'Take it back', 'Take back');
  await see(ada, 'All changes saved');
  await writeMarkdown(ada, '## Claims\n\nKeep your reciepts. Claim within **30 days**.');
  await press(ada, 'Save the draft');
  await answer(ada, 'Resolve', 'Mark as resolved', { 'What did you do about it?': 'It says 30 now.' });

  async function approve() {
    await press(ada, 'Send for approval');
    await see(ada, 'Waiting for Lee Legal');
    for (const approver of [lee, bea]) {
      await approver.reload();
      await answer(approver, /^Approve$/, 'Approve');
    }
    await ada.reload();
    await follow(ada, 'Preview and publish');
  }
  await approve();
  await see(ada, '4 will be asked');
  await ada.getByLabel('news').check();
  await checkConsoleScreen(ada, 'publish');
  await press(ada, 'Publish');
  await see(ada, '0 of 4 acknowledged');
  await expect.poll(() => slack.in('news')[0]?.shown).toContain('Expenses');

  await signInWithCode(rae, url, mail, 'rae@example.org');
  await follow(rae, 'Expenses');
  await press(rae, 'Acknowledge');
  await expect
    .poll(() => world.export('acknowledgements'))
    .toMatchObject([{ person: 'rae@example.org', version: '1.0' }]);

  async function amend(size, text, summary) {
    await follow(ada, 'Edit');
    await writeMarkdown(ada, `## Claims\n\n${text}`);
    await ada.getByRole('radio', { name: size }).check();
    await fill(ada, 'Summary of the change', summary);
    await fill(ada, 'Reason', 'Asked for by Finance.');
    await press(ada, 'Save the draft');
  }
  await amend('Editorial', 'Keep your receipts. Claim within **30 days**.', 'Mends a spelling.');
  await expect
    .poll(() => ada.locator('del, ins').allTextContents())
    .toEqual(['Removed: reciepts.', 'Added: receipts.']);
  await checkConsoleScreen(ada, 'policy-amendment');
  await approve();
  await see(ada, '4 are covered, 0 of them newly asked');
  await press(ada, 'Publish');
  await see(ada, 'Version 1.1 ·');
  await see(ada, '1 of 4 acknowledged');

  await amend('Material', 'Keep your receipts. Claim within **14 days**.', 'Claims are due in 14 days.');
  await approve();
  await press(ada, 'Publish');
  await see(ada, 'Version 2.0 ·');
  await see(ada, '0 of 4 acknowledged');
  await checkConsoleScreen(ada, 'policy-published');
  await rae.goto(url);
  await expect
    .poll(async () => (await world.owed('rae@example.org'))[0])
    .toMatchObject({ version: '2.0', status: 'open' });

  await answer(ada, 'Retire the policy', 'Retire', { Reason: 'Replaced by the handbook.' });
  await ada.getByRole('button', { name: 'Reinstate the policy' }).waitFor();
  await rae.goto(`${url}/library`);
  await see(rae, 'No policies apply to you at the moment.');
  expect([await world.ledger(), (await world.export('acknowledgements')).length]).toEqual([[], 1]);

  await follow(ada, 'History');
  await see(ada, 'Lee Legal asked for changes at "Legal"');
  await checkConsoleScreen(ada, 'policy-history');
  await follow(ada, 'Version 1.1');
  await see(ada, 'Superseded');
  await checkConsoleScreen(ada, 'policy-version');
  await ada.goto(`${url}/admin/approval-routes`);
  await see(ada, 'Legal: Lee Legal');
  await checkConsoleScreen(ada, 'approval-routes');
});

test('the editor loses nothing to a reload or another’s save, and a bypass can be withdrawn', {
  timeout: 180_000,
}, async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'system-admin' });
  await grantRole(world.operator, { person: 'tess', role: 'editor' });
  const policy = await newPolicy(world, { title: 'Trips' });
  const { url, mail } = await serveWorld(world);
  const page = await openPage(DESKTOP);
  await signInWithCode(page, `${url}/admin/policies/${policy.id}/edit`, mail, 'sam@example.org');

  const attach = (name, text) =>
    page
      .getByLabel('Attach a file', { exact: true })
      .setInputFiles({ name, mimeType: 'application/pdf', buffer: Buffer.from(text) });
  await attach('page.pdf', '<script>alert(1)</script>');
  await see(page, 'is not the kind of file that its name says');
  await attach('trips.pdf', '%PDF-1.7');
  await page.getByRole('button', { name: 'Remove trips.pdf' }).waitFor();
  await press(page, 'Add a clause to tick');
  await fill(page, 'Clause 1 to tick', 'I will count heads.');
  await press(page, 'Add a quiz question');
  await fill(page, 'Question 1', 'How often?');
  await fill(page, 'Its options', 'Once\nAt every stop\n');
  await page.getByLabel('The right answer').selectOption('At every stop');
  await page.getByLabel('Another language').selectOption('Spanish');
  await press(page, 'Add a translation');
  await page.reload();
  await page.getByLabel('Show Spanish beside it').check();
  await page.getByLabel('Clause 1 in Spanish').waitFor();
  await checkConsoleScreen(page, 'editor');
  await press(page, 'Save the draft');
  await see(page, 'In the Spanish translation');
  await answer(page, 'Remove Spanish', 'Remove it');

  await policy.write('tess', 'Bring a coat.');
  await expect.poll(() => page.getByLabel('Policy text', { exact: true }).textContent()).toContain('Bring a coat.');
  await press(page, 'Save the draft');
  await see(page, 'The draft is saved.');
  await see(page, 'This policy is the attached document.');
  await see(page, 'Bring a coat.');
  await see(page, 'Answer: How often? (Once / At every stop)');
  const download = await page.request.get(
    url + (await page.getByRole('link', { name: 'trips.pdf' }).getAttribute('href')),
  );
  expect(download.headers()).toMatchObject({
    'content-disposition': expect.stringMatching(/^attachment/),
    'x-content-type-options': 'nosniff',
  });

  await follow(page, 'Preview or publish now');
  await page.getByLabel('Students').check();
  await see(page, '3 cannot be reached');
  await page.getByText('See who cannot be reached').click();
  await see(page, 'Lone Child');
  await press(page, 'Publish without approval');
  await see(page, 'To publish it all the same, say why.');
  await page.getByText('Only some of them').click();
  await fill(page, 'Departments', 'science');
  await see(page, '1 will be asked');
  await page.keyboard.press('Enter');
  await fill(page, 'Why publish without approval?', 'The trip is tomorrow.');
  await checkConsoleScreen(page, 'publish-bypass');
  await press(page, 'Publish without approval');
  await see(page, 'Approval bypassed');
  expect((await world.sign('tess', 'trips', { clauses: ['1'], quizAnswers: [1] })).receipt.quizScore).toBe(1);

  await page.getByRole('button', { name: 'Withdraw version 1.0' }).click();
  await press(page.getByRole('dialog'), 'Withdraw');
  await see(page, 'Give a reason.');
  await checkConsoleScreen(page, 'dialog');
  await fill(page, 'Reason', 'The trip is off.');
  await press(page.getByRole('dialog'), 'Withdraw');
  await expect.poll(() => world.ledger()).toEqual([]);
});
