import { expect, test } from 'vitest';
import { startSession } from '../../core/access/sessions.ts';
import { checkConsoleScreen, checkScreen, DESKTOP, follow, heading, openPage, press, see } from '../support/browser.ts';
import { writingRoom } from '../support/draft-history.ts';
import { serveWorld } from '../support/server.ts';

const TEXT = '## Scope\n\nAll staff must read this.\n\n## Rules\n\nBe kind to <b>every</b> visitor.';

test('an editor sees who changed what, compares two points and restores one', async () => {
  const { world, policy } = await writingRoom();
  await policy.write('Ann', TEXT);
  await policy.write('Ann', `${TEXT}\n\nLock the door.`);
  await policy.write('Cy', TEXT.replace('All', 'New'), { original: { title: 'Manners' } });
  const { url } = await serveWorld(world, {}, { runsWorker: false });
  const page = await openPage(DESKTOP);
  const { token } = await startSession(world.operator, await world.idOf('Bo'), 'passkey', { factor: 'passkey' });
  await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);

  await page.goto(`${url}/admin/policies/${policy.id}/history`);
  await see(page, 'Changed “Scope”, “Rules” and Title.');
  await press(page, 'Show its 2 saves up to 0.3');
  await page.getByRole('link', { name: '0.2', exact: true }).waitFor();
  await checkScreen(page, 'draft-history');

  await follow(page, 'Compare any two');
  await page.getByLabel('To', { exact: true }).selectOption({ index: 2 });
  await page.getByLabel('From').selectOption({ index: 0 });
  await heading(page, 'Beside the text');
  const scope = page.locator('.difference', { hasText: 'Scope' });
  expect(await scope.textContent()).toBe('Scopeby CyRemoved: NewAdded: All staff must read this.');
  await checkConsoleScreen(page, 'draft-comparison');

  await press(page, 'Restore 0.2');
  await heading(page, 'Restore 0.2?');
  await press(page, 'Restore');
  await see(page, 'Restored 0.2. Changed “Scope” and Title.');
  await heading(page, 'Conduct');
});
