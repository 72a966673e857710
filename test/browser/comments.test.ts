import { expect, test } from 'vitest';
import { startSession } from '../../core/access/sessions.ts';
import { checkScreen, DESKTOP, openPage, PHONE, press, see } from '../support/browser.ts';
import { commenting } from '../support/comments.ts';
import { withKeepers } from '../support/keepers.ts';
import { newPolicy } from '../support/lifecycle.ts';
import { serveWorld } from '../support/server.ts';

const TEXT = '## Claims\n\nClaim **within 30 days** of travel.\n\nAppeal within 30 days';

test('an author comments by keyboard as the text changes, and an approver asks for changes on a phone', async () => {
  const world = await withKeepers();
  const policy = commenting(world, await newPolicy(world, { title: 'Travel', owner: 'olga' }));
  await policy.write('ed', TEXT);
  const { url } = await serveWorld(world, {}, { runsWorker: false });
  async function open(person, device, path) {
    const page = await openPage(device);
    const { token } = await startSession(world.operator, await world.idOf(person), 'email_code', { factor: 'totp' });
    await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);
    await page.goto(`${url}/admin/policies/${policy.id}${path}`);
    return page;
  }

  const ed = await open('ed', DESKTOP, '/edit');
  const text = ed.getByRole('textbox', { name: 'Policy text' });
  const keys = async (...all) => {
    for (const key of all) await ed.keyboard.press(key);
  };
  await see(ed, 'Select some words');
  await text.getByText('Appeal').click();
  await keys('End', ...Array(3).fill('Control+Shift+ArrowLeft'));
  await ed.getByRole('button', { name: 'Comment on the selection' }).waitFor();
  await keys('Control+Alt+m');
  await ed.getByLabel('Your comment').pressSequentially('Enough, @ol');
  await ed.getByRole('option', { name: 'Olga Owner' }).waitFor();
  await checkScreen(ed, 'comment-in-editor');
  await keys('Enter', 'Control+Enter');
  await see(ed, 'Your comment is added.');
  const [{ id, comments }] = await policy.threads('olga');
  expect(comments).toMatchObject([{ text: 'Enough, @Olga Owner', mentions: ['@Olga Owner'] }]);

  // The caret is back at the end of the passage.
  await expect.poll(() => text.evaluate((element) => element === document.activeElement)).toBe(true);
  await keys('Control+ArrowLeft');
  await ed.keyboard.type('working ');
  const highlighted = () => text.locator('.commented').allTextContents();
  await expect.poll(highlighted).toEqual(['within 30 working days']);
  await policy.step('olga', id, 'reply', 'It will do.');
  await see(ed, 'It will do.');
  await press(ed, 'Save the draft');
  await see(ed, '1 comment is still open.');
  await press(ed, 'Send for approval');
  await see(ed, 'Waiting for Sam Staff');

  const sam = await open('sam', PHONE, '');
  const painted = () => sam.evaluate("[...(CSS.highlights.get('comment') ?? [])].map(String)");
  await expect.poll(painted, { timeout: 20_000 }).toEqual(['within 30 working days']);
  await sam.locator('article strong').scrollIntoViewIfNeeded();
  await sam.locator('article strong').selectText();
  await press(sam, 'Comment on the selection');
  await sam.getByLabel('Your comment').fill('Make it <b>60</b>.');
  await sam.getByLabel('Ask for changes').check();
  await press(sam, 'Send the request');
  await see(sam, 'asked for changes on');
  await expect.poll(painted).toEqual(['within 30 days', 'within 30 working days']);
  await press(sam, 'Open the thread of Sam Staff');
  await checkScreen(sam, 'comments-on-phone');
  expect((await policy.workflow('ed')).changeRequests).toMatchObject([{ note: 'Make it <b>60</b>.' }]);
});
