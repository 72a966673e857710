import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import { startSession } from '../../core/access/sessions.ts';
import { checkConsoleScreen, checkScreen, DESKTOP, follow, heading, openPage, see } from '../support/browser.ts';
import { visit } from '../support/phone.ts';
import { serveWorld } from '../support/server.ts';
import { district, policyText } from '../support/world.ts';

const TEXT = `a. Book [a coach](../travel/index.md#coaches), and read [the pay scales](pay.md).

    i. Count heads:

        (a) on leaving;

        (a) on arriving.

    i. Carry a register.

a. Keep to these ratios.

+-----------+---------+
| Age       | Adults  |
+===========+=========+
| Under     | 1 to 4  |
| five      |         |
+-----------+---------+`;

test('clauses are lettered on the phone, and a link opens the reader’s own policy at its section, offline or in the console', async () => {
  const world = await district();
  await world.publishFolder({
    'hr/trips.md': policyText({ title: 'Trips', text: TEXT }),
    'hr/pay.md': policyText({ title: 'Pay', applies_to: ['student'] }),
    'travel/index.md': policyText({
      id: 'POL-2',
      approver: 'The board',
      acronym: 'TP',
      majorRevisions: [{ date: 'Jun 1 2018', comment: 'First written' }],
      title: 'Travel',
      text: `${'Walk.\n\n'.repeat(60)}## Coaches\n\nBelts on.`,
    }),
  });
  const { site, page } = await visit(world, 'sam');
  await site.stop();
  await follow(page, 'Trips');
  await heading(page, 'Trips');
  const numbering = (lists) => lists.map((list) => getComputedStyle(list).listStyleType);
  expect(await page.locator('article ol').evaluateAll(numbering)).toEqual([
    'lower-alpha',
    'lower-roman',
    'lower-alpha-enclosed',
  ]);
  expect(await page.locator('article a').allTextContents()).toEqual(['a coach']);
  await checkScreen(page, 'lettered-clauses');

  await follow(page, 'a coach');
  await heading(page, 'Travel');
  const isInView = (element) => element.getBoundingClientRect().bottom < innerHeight;
  await expect.poll(() => page.getByRole('heading', { name: 'Coaches' }).evaluate(isInView)).toBe(true);

  await grantRole(world.operator, { person: 'tess', role: 'editor' });
  const { url } = await serveWorld(world, {}, { runsWorker: false });
  const { token } = await startSession(world.operator, await world.idOf('tess'), 'passkey', { factor: 'passkey' });
  const desk = await openPage(DESKTOP);
  await desk.context().addCookies([{ name: 'ackord_session', value: token, url }]);
  const { id } = (await world.rows('policies')).find(({ key }) => key === 'trips');
  await desk.goto(`${url}/admin/policies/${id}`);
  await follow(desk, 'a coach');
  await see(desk, 'Belts on.');
  await follow(desk, 'History');
  await see(desk, 'First written');
  await see(desk, 'it counts as no approval');
  await checkConsoleScreen(desk, 'from-the-file');
});
