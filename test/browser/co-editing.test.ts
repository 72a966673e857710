import { expect, test } from 'vitest';
import { grantRole, revokeRole } from '../../core/access/roles.ts';
import { startSession } from '../../core/access/sessions.ts';
import { readDraft } from '../../core/policies/save-draft.ts';
import { checkConsoleScreen, DESKTOP, openPage, press, see } from '../support/browser.ts';
import { newPolicy } from '../support/lifecycle.ts';
import { serveWorld } from '../support/server.ts';
import { district } from '../support/world.ts';

const textBox = (page) => page.getByRole('textbox', { name: 'Policy text', exact: true });

const textOf = (page) => textBox(page).locator('p').allTextContents();

async function goTo(page, end) {
  await textBox(page).focus();
  await page.keyboard.press(end);
}

test('two windows type at once, one goes offline, the server restarts, and both end with every edit', {
  timeout: 180_000,
}, async () => {
  const world = await district();
  await world.people('id,name,email,audience,school\nlee,Lee Legal,lee@example.org,staff,north');
  for (const [person, role] of Object.entries({ sam: 'editor', tess: 'editor', lee: 'approver' }))
    await grantRole(world.operator, { person, role });
  const policy = await newPolicy(world, { title: 'Trips' });
  await policy.write(null, 'Count heads.\n\nBring a coat.');
  const first = await serveWorld(world);
  const { url } = first;
  async function openAs(person) {
    const page = await openPage(DESKTOP);
    const { token } = await startSession(world.operator, await world.idOf(person), 'passkey', { factor: 'passkey' });
    await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);
    await page.goto(`${url}/admin/policies/${policy.id}/edit`);
    await textBox(page).waitFor({ timeout: 40_000 });
    return page;
  }
  const [sam, tess] = await Promise.all(['sam', 'tess'].map(openAs));
  const bothRead = async (...paragraphs) => {
    for (const page of [sam, tess]) await expect.poll(() => textOf(page)).toEqual(paragraphs);
  };
  const bothType = (first, second) => Promise.all([sam.keyboard.type(first), tess.keyboard.type(second)]);

  await sam.getByRole('list', { name: 'Who is here' }).getByText('Tess Teacher').waitFor();
  expect(await world.rows('liveUpdates')).toEqual([]);
  await goTo(sam, 'Control+Home');
  await goTo(tess, 'Control+End');
  await bothType('First: ', ' And a hat.');
  await bothRead('First: Count heads.', 'Bring a coat. And a hat.');
  await textBox(sam).locator('.caret[data-name="Tess Teacher"]').waitFor({ state: 'attached' });

  await tess.context().setOffline(true);
  await bothType('Stop. ', ' And boots.');
  await see(tess, 'Offline. Your changes are kept on this device.');
  // Saving in vain leaves her caret where it is, as her next words show.
  await tess.keyboard.press('Control+s');
  await see(tess, 'Your changes are sent when it is back.');
  await see(sam, 'All changes saved');
  await first.stop();
  await bothType('Look. ', ' And gloves.');
  await see(sam, 'Offline. Your changes are kept on this device.');
  await serveWorld(world, { ACKORD_PORT: new URL(url).port });
  await tess.context().setOffline(false);
  const everything = ['First: Stop. Look. Count heads.', 'Bring a coat. And a hat. And boots. And gloves.'];
  await bothRead(...everything);

  // Neither loses their place or their letters in a short field either.
  for (const [page, end] of [
    [sam, 'Home'],
    [tess, 'End'],
  ])
    await page.getByLabel('Title', { exact: true }).press(end);
  await sam.keyboard.type('All ');
  await see(tess, 'Edit All Trips');
  await tess.keyboard.type(' abroad');
  await see(sam, 'Edit All Trips abroad');
  await sam.keyboard.type('our ');
  await see(tess, 'Edit All our Trips abroad');
  await checkConsoleScreen(sam, 'co-editing');

  // What Tess types next does not get through before Sam sends the draft for approval, and she reloads.
  await tess.route('**/live/updates', (route) => route.abort());
  await goTo(tess, 'Control+End');
  await tess.keyboard.type(' Too late.');
  await press(sam, 'Send for approval');
  await see(sam, 'Waiting for Lee Legal');
  expect((await readDraft(world.operator, policy.id)).original.markdown).toBe(everything.join('\n\n'));
  await tess.locator(':focus', { hasText: 'its text is frozen' }).waitFor();
  await tess.reload();
  await tess.unroute('**/live/updates');
  expect(await tess.getByLabel('What you typed').inputValue()).toBe('Too late.');
  expect(await textBox(tess).getAttribute('contenteditable')).toBe('false');
  await press(tess, 'Take it back');
  await press(tess, 'Take back');
  await see(tess, 'All changes saved');
  await tess.keyboard.press('Control+s');
  await see(tess, 'The draft is saved.');
  expect((await readDraft(world.operator, policy.id)).original.markdown).toMatch(/And gloves\. Too late\.$/);

  await tess.route('**/live/updates', (route) => route.abort());
  await textBox(tess).press('!');
  await revokeRole(world.operator, { person: 'tess', role: 'editor' });
  await tess.locator(':focus', { hasText: /Editing has stopped.*Ask a system administrator/ }).waitFor();
  const kept = () => tess.evaluate(() => localStorage.getItem('unsent'));
  expect(await kept()).not.toBeNull();
  await press(tess, 'Sign out');
  await tess.waitForURL(`${url}/`);
  expect(await kept()).toBeNull();

  await sam.context().clearCookies();
  await sam.evaluate('document.querySelector(\'a[href$="/history"]\')?.click()');
  await see(sam, 'Your session has ended.');
});
