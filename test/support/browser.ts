import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findBrowser, findHeadlessShell } from '../../scripts/find-browser.js';
import { atFileEnd } from './file-end.ts';
import { POSTGRES_URL } from './postgres.ts';
import { passSecondFactor } from './server.ts';

/** Four times the pixels are worth drawing only for a picture. */
const deviceScaleFactor = process.env.ACKORD_SCREENSHOTS ? 2 : 1;

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true, deviceScaleFactor };
export const DESKTOP = { viewport: { width: 1280, height: 800 } };

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
/** Only colours change in the dark. */
const RULES = {
  dark: ['color-contrast', 'link-in-text-block'],
  light: WCAG,
};
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const IN_LONDON = { locale: 'en-GB', timezoneId: 'Europe/London' };

let launching;

async function launch() {
  atFileEnd.push(async () => {
    await (await launching).close();
    launching = undefined;
  });
  return chromium.launch({ executablePath: findHeadlessShell() ?? (await findBrowser()), args: QUIET });
}

/** A page in a fresh profile. A script error, a dialog or a breach of the content security policy fails the test. */
export async function openPage(device = PHONE) {
  launching ??= launch();
  return watchedPage(await (await launching).newContext({ ...IN_LONDON, ...device }));
}

/** A whole browser of its own, whose profile outlives it. */
export async function openProfile(folder, device = PHONE) {
  const options = { executablePath: await findBrowser(), args: QUIET, ...IN_LONDON, ...device };
  return watchedPage(await chromium.launchPersistentContext(folder, options));
}

async function watchedPage(context) {
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('dialog', (dialog) => problems.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('console', (message) => message.text().includes('Content Security Policy') && problems.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  return page;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
export const follow = (page, name) => page.getByRole('link', { name, exact: true }).first().click();
export const heading = (page, name) => page.getByRole('heading', { name, exact: true }).waitFor();
export const see = (page, text) => page.getByText(text).first().waitFor();

/** Replaces the editor's whole text, by way of its Markdown view. */
export async function writeMarkdown(page, markdown, label = 'Policy text') {
  const editor = page.locator('.rich-text', { has: page.getByLabel(label, { exact: true }) });
  await press(editor, 'Markdown');
  await editor.getByLabel(`${label} as Markdown`).fill(markdown);
  await press(editor, 'Write');
}

export async function signInWithCode(page, url, mail, email, { withFactor = url.includes('/admin') } = {}) {
  await page.goto(url);
  await page.getByLabel('Email address').fill(email);
  await press(page, 'Email me a code');
  await page.getByLabel('Six-digit code').fill((await mail.nextSignIn(email)).code);
  await press(page, 'Sign in');
  await page.getByRole('banner').waitFor();
  if (!withFactor) return;
  const [cookie] = await page.context().cookies();
  await passSecondFactor(url, cookie.value);
  await page.reload();
  await page.getByRole('banner').waitFor();
}

/** No WCAG 2.2 AA violation, light or dark, and no sideways scrolling. Set ACKORD_SCREENSHOTS to a folder to keep pictures. */
export async function checkScreen(page, name, { isLoading = false, rules = RULES } = {}) {
  await page
    .locator('.skeleton')
    .first()
    .waitFor({ state: isLoading ? 'visible' : 'detached' });
  // The database has no bearing on how a screen looks, and axe is slow, so one of the two runs is enough.
  if (POSTGRES_URL) return;
  if (!(await page.evaluate("'axe' in window"))) await page.evaluate(AXE);
  for (const [colorScheme, runOnly] of Object.entries(rules)) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(`axe.run(${JSON.stringify({ runOnly, resultTypes: ['violations'] })})`);
    expect(violations.map(({ id, nodes }) => `${name}, ${colorScheme}: ${id} at ${nodes[0].html}`)).toEqual([]);
    if (process.env.ACKORD_SCREENSHOTS)
      await page.screenshot({ path: `${process.env.ACKORD_SCREENSHOTS}/${name}-${colorScheme}.png`, fullPage: true });
  }
  expect(await page.evaluate('document.documentElement.scrollWidth'), name).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

/** Every rule at phone size in the dark, and at desktop size in the light. With ACKORD_SCREENSHOTS, in both at each. */
export async function checkConsoleScreen(page, name) {
  const own = page.viewportSize();
  const looks = { phone: [PHONE, 'dark'], desktop: [DESKTOP, 'light'] };
  for (const [size, [{ viewport }, scheme]] of Object.entries(looks)) {
    await page.setViewportSize(viewport);
    const rules = process.env.ACKORD_SCREENSHOTS ? RULES : { [scheme]: WCAG };
    await checkScreen(page, `${name}-${size}`, { rules });
  }
  await page.setViewportSize(own);
}
