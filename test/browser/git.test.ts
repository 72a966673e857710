import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import { startSession } from '../../core/access/sessions.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { checkScreen, DESKTOP, follow, openPage, see } from '../support/browser.ts';
import { repository } from '../support/git.ts';
import { serveWorld } from '../support/server.ts';
import { district } from '../support/world.ts';

test('an auditor sees each version’s commit, and that a past text was imported', async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'tess', role: 'auditor' });
  const repo = repository();
  const hash = repo.commit(
    '2022-01-10',
    { 'conduct.md': 'Be kind, [always](other.md).' },
    'Add <b>it</b>\n\nAs agreed.',
  );
  repo.commit('2025-01-10', { 'conduct.md': 'Be fair, [always](other.md).', 'other.md': 'More.' });
  const { files } = repo.trace({ history: true });
  const { policies } = await importPolicies(world.operator, files, { publish: { reason: 'Moving in' } });
  const { url } = await serveWorld(world, {}, { runsWorker: false });
  const page = await openPage(DESKTOP);
  const { token } = await startSession(world.operator, await world.idOf('tess'), 'passkey', { factor: 'passkey' });
  await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);

  await page.goto(`${url}/admin/policies/${policies[0].id}/history`);
  await see(page, `Commit ${hash.slice(0, 7)} by Sam Staff`);
  await see(page, 'Add <b>it</b>');
  expect(await page.getByText('Imported from Git', { exact: true }).count()).toBe(2);
  await checkScreen(page, 'git-history');

  await follow(page, 'Under version 1.0');
  await see(page, 'Ackord has no record of who was asked');
  await see(page, 'Be kind,');
  await see(page, 'As agreed.');
});
