import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import { startSession } from '../../core/access/sessions.ts';
import { checkConsoleScreen, checkScreen, DESKTOP, openPage, press, see } from '../support/browser.ts';
import { newPolicy } from '../support/lifecycle.ts';
import { serveWorld } from '../support/server.ts';
import { district } from '../support/world.ts';

const PICTURE = [...readFileSync('web/ui/public/icon-192.png')];

const FROM_WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><body>
<p class=MsoNormal style="font-family:Calibri;color:red">From <b>Word</b><img src="file:///C:/Temp/clip_image001.png"><o:p></o:p></p>
</body></html>`;

async function editing(markdown) {
  const world = await district();
  await world.publish({ key: 'travel', title: 'Travel' });
  const policy = await newPolicy(world);
  await policy.write(null, markdown);
  const { url } = await serveWorld(world);
  return async (person) => {
    await grantRole(world.operator, { person, role: 'editor', organization: 'district' });
    const { token } = await startSession(world.operator, await world.idOf(person), 'passkey', { factor: 'passkey' });
    const page = await openPage(DESKTOP);
    await page.context().addCookies([{ name: 'ackord_session', value: token, url }]);
    await page.goto(`${url}/admin/policies/${policy.id}/edit`);
    await textOf(page).waitFor();
    return page;
  };
}

const textOf = (page) => page.getByRole('textbox', { name: 'Policy text', exact: true });
const sourceOf = (page) => page.getByRole('textbox', { name: 'Policy text as Markdown' });
const focused = (page) => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');

/** Types words, and presses the keys that stand in square brackets. */
async function keys(page, script) {
  for (const [, key, words] of script.matchAll(/\[(.+?)\]|([^[]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(words));
    // The browser tells the editor of a moved caret a moment later.
    if (/Arrow|Home|End/.test(key))
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  }
}

async function answer(page, name, script) {
  await page.getByRole('dialog').waitFor();
  if (name) await checkScreen(page, `editor-${name}`);
  await keys(page, script);
  await page.locator('.rich-text dialog').waitFor({ state: 'detached' });
}

const paste = (page, given) =>
  textOf(page).evaluate((text, { html, bytes }) => {
    const clipboardData = new DataTransfer();
    if (html) clipboardData.setData('text/html', html);
    else clipboardData.items.add(new File([new Uint8Array(bytes)], 'map.png', { type: 'image/png' }));
    text.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, given);

test('a policy is written by keyboard alone, and every view and dialog passes axe', async () => {
  const page = await (await editing('Scope'))('sam');
  await page.getByLabel('Description').focus();
  await keys(page, '[Tab][Tab][Tab][Tab]');
  expect(await focused(page)).toBe('Undo');
  await keys(page, '[ArrowRight][ArrowRight][ArrowDown][ArrowDown][ArrowDown][Enter]');
  expect(await focused(page)).toBe('Policy text');

  await keys(page, '[End][Enter]For [Control+b]all[Control+b] of [Control+k]');
  await answer(page, 'link', 'example.org[Enter]');
  await keys(page, '[Control+Alt+f]Gone[Control+Alt+g][Backspace][Control+Alt+f]A note[Control+Alt+g][Enter]');
  await keys(page, '1. Ask[Shift+Tab]');
  await expect.poll(() => focused(page)).toBe('Style: Paragraph');
  await keys(page, `${'[ArrowRight]'.repeat(6)}[Enter][End][Enter]`);
  await answer(page, 'start', '[Control+a]4[Enter]');

  await keys(page, '[Enter][Tab]HR[Enter][Tab]Read the rules on ');
  await keys(page, '[Control+k][Shift+Tab][ArrowRight][ArrowRight][Tab]Travel');
  await page.getByRole('button', { name: /^Travel/ }).waitFor();
  await answer(page, null, '[Enter][Tab][Enter]');
  await keys(page, '[Enter][Enter][Enter][Enter]');
  await paste(page, { html: FROM_WORD });
  await see(page, '1 picture could not be pasted');
  await paste(page, { bytes: PICTURE });
  await answer(page, 'image', 'A map[Enter]');

  await keys(page, `[Alt+F10]${'[ArrowRight]'.repeat(6)}[Enter]`);
  await checkScreen(page, 'editor-menu');
  await keys(page, '[Enter]');
  await answer(page, 'table', '[Control+a]2[Tab]2[Enter]');
  await keys(page, 'Who[Tab]2 * 3 * 4[Tab][Shift+ArrowRight][Control+Alt+j]From ');
  await keys(page, '[Alt+F10][End][ArrowLeft][Enter][ArrowDown][Enter][Control+/]');
  await answer(page, 'shortcuts', '[Escape]');
  expect(await textOf(page).locator('td').textContent()).toBe('From 0.2');
  await checkConsoleScreen(page, 'editor-write');
  await keys(page, ' on[Tab]Added[Tab][Tab]');
  expect(await textOf(page).evaluate((text) => text === document.activeElement)).toBe(false);

  await page.getByRole('button', { name: 'Markdown' }).press('Enter');
  const markdown = await sourceOf(page).inputValue();
  expect(markdown.replace(/\^n\w+/g, '^1').replace(/\w+-map/, 'map')).toMatchInlineSnapshot(`
    "## Scope

    For **all** of [example.org](https://example.org)[^1]

    4. Ask
       a. HR
          i. Read the rules on [Travel](travel.md)

    From **Word**[Image]![A map](map.png)

    <table>
    <thead>
    <tr><th>Who</th><th>2 * 3 * 4</th></tr>
    </thead>
    <tr><td colspan="2">From {{version}} on</td></tr>
    <tr><td>Added</td><td></td></tr>
    </table>

    [^1]: A note"
  `);
  await checkScreen(page, 'editor-markdown');

  await keys(page, '[Tab][Enter]');
  const phone = page.getByRole('region', { name: 'Policy text on a phone' });
  await phone.getByRole('link', { name: 'Travel' }).waitFor();
  expect(await phone.locator('ol[start="4"] ol[type="a"] ol[type="i"]').textContent()).toContain('Read the rules');
  await checkScreen(page, 'editor-phone');
});

test('two people see each other’s caret, keep their place, undo only their own, and merge Markdown', async () => {
  const openAs = await editing('Leave is paid.\n\nAsk first.');
  const [sam, tess] = await Promise.all([openAs('sam'), openAs('tess')]);
  const reads = (page, ...blocks) => expect.poll(() => textOf(page).locator('> *').allTextContents()).toEqual(blocks);
  await textOf(tess).focus();
  await keys(tess, '[End][ArrowLeft]');
  await textOf(sam).locator('[data-name="Tess Teacher"]').waitFor({ state: 'attached' });

  await textOf(sam).focus();
  await keys(sam, '[Control+Alt+2]Sick ');
  await reads(tess, 'Sick Leave is paid.', 'Ask first.');
  await keys(tess, ' in full');
  await reads(sam, 'Sick Leave is paid in full.', 'Ask first.');
  await keys(tess, '[Control+End] Always');
  await reads(sam, 'Sick Leave is paid in full.', 'Ask first. Always');

  await press(sam, 'Markdown');
  await sourceOf(sam).focus();
  await Promise.all([keys(sam, '[ArrowDown][ArrowDown]Do: '), keys(tess, ' ask HR.')]);
  await reads(tess, 'Sick Leave is paid in full.', 'Do: Ask first. Always ask HR.');
  await expect.poll(() => sourceOf(sam).inputValue()).toContain('Do: Ask first. Always ask HR.');

  await press(sam, 'Write');
  await press(sam, 'Undo');
  await reads(tess, 'Sick Leave is paid in full.', 'Ask first. Always ask HR.');
});

test('neither app starts by loading the editor', () => {
  for (const app of ['reader', 'admin']) {
    const scripts = readFileSync(`dist/web/${app}/index.html`, 'utf8').match(/assets\/[\w.-]+\.js/g);
    for (const script of scripts)
      expect(/ProseMirror|Yjs/.test(readFileSync(`dist/web/${script}`, 'utf8')), script).toBe(false);
  }
});
