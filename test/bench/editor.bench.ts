import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.js';
import { sample } from '../samples/samples.ts';
import { DESKTOP, openPage, press } from '../support/browser.ts';
import { commandLine } from '../support/command.ts';
import { PEOPLE, UNITS } from '../support/world.ts';
import { median } from './time-command.ts';

// People use the whole browser, not the headless shell.
process.env.ACKORD_TEST_BROWSER = await findBrowser();

const SENTENCES = Number(process.env.ACKORD_BENCH_RUNS ?? 8);
const LIMITS = { median: 50, p95: 100, opening: 5000 };
/** 100 words a minute. What waits for a pause in the typing gets one, and may then hold up the next key. */
const KEY_EVERY_MS = 120;
const PAUSES_MS = [300, 600, 1100, 2100];
const COMMENTS = 36;

/** From the key's own time stamp, so including any wait for the page, until the next frame has been painted. */
function timeKeys() {
  window.keyTimes = [];
  addEventListener(
    'keydown',
    ({ timeStamp }) =>
      addEventListener(
        'input',
        () =>
          requestAnimationFrame(() => {
            const { port1, port2 } = new MessageChannel();
            port1.onmessage = () => window.keyTimes.push(performance.now() - timeStamp);
            port2.postMessage(null);
          }),
        { once: true },
      ),
    true,
  );
}

const textOf = (page) => page.getByRole('textbox', { name: 'Policy text', exact: true });

async function open(page, url) {
  await page.goto(url);
  await page.locator('.sheet p').first().waitFor({ timeout: 60_000 });
  return page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())))),
  );
}

async function putCaret(page, shareOfText) {
  const paragraphs = page.locator('.sheet > p');
  await paragraphs.nth(Math.floor((await paragraphs.count()) * shareOfText)).click({ position: { x: 2, y: 8 } });
}

async function type(page, sentence) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  for (let round = 0; round < SENTENCES; round++) {
    for (const key of sentence) await Promise.all([page.keyboard.press(key), pause(KEY_EVERY_MS)]);
    await pause(PAUSES_MS[round % PAUSES_MS.length]);
  }
  const { metrics } = await devtools.send('Performance.getMetrics');
  const cpu = (1000 * metrics.find(({ name }) => name === 'TaskDuration').value) / (SENTENCES * sentence.length);
  const times = (await page.evaluate('keyTimes.splice(0)')).sort((a, b) => a - b);
  expect(times).toHaveLength(SENTENCES * sentence.length);
  await expect.poll(() => textOf(page).textContent()).toContain(sentence.repeat(SENTENCES));
  return { median: median(times), p95: times[Math.floor(times.length * 0.95)], slowest: times.at(-1), cpu };
}

/** Puts the open policy on a template, and comments on passages all through it. */
async function putUnderReview(page) {
  const policy = page
    .url()
    .replace('/admin/', '/api/v1/')
    .replace(/\/edit$/, '');
  async function send(method, path, data) {
    const response = await page.request.fetch(policy + path, { method, data });
    expect(response.ok(), await response.text()).toBe(true);
  }
  const paragraphs = (await page.locator('.sheet > p:not(:has(*))').allTextContents()).filter((p) => p.length > 80);
  await send('PUT', '/template', { template: 'starter-policy', addsSections: true });
  for (let count = 0; count < COMMENTS; count++) {
    const quote = paragraphs[Math.floor((count * paragraphs.length) / COMMENTS)].slice(0, 60).trim();
    await send('POST', '/threads', { text: 'Is this still so?', passage: { language: 'en', quote } });
  }
}

async function install() {
  const short = '---\nkey: short\ntitle: Short\n---\n\nBe kind.\n\nBe fair.\n';
  const ackord = await commandLine({ files: { 'units.csv': UNITS, 'people.csv': PEOPLE, 'short.md': short } });
  await ackord.run('import', 'units', 'units.csv');
  await ackord.run('import', 'people', 'people.csv');
  await ackord.run('import', 'policies', 'short.md', join(sample('docx-gsa-idm'), 'fpki-x509-cert-policy-common.docx'));
  const policies = JSON.parse(await ackord.run('export', 'policies', '--format', 'json'));
  const { url } = await ackord.serve();
  const editorOf = (isShort) =>
    `${url}/admin/policies/${policies.find(({ key }) => (key === 'short') === isShort).id}/edit`;

  async function signIn(person) {
    await ackord.run('grant', person, 'editor', '--organization', 'district');
    const { pathname, search, hash } = new URL((await ackord.run('sign-in-link', person)).match(/http\S+/)[0]);
    const page = await openPage(DESKTOP);
    await page.addInitScript(timeKeys);
    await page.goto(url + pathname + search + hash);
    await press(page, 'Sign in');
    await page.getByRole('banner').waitFor();
    return page;
  }
  return { short: editorOf(true), long: editorOf(false), signIn };
}

test('typing stays fluid in a policy of 124 pages', async () => {
  const { short, long, signIn } = await install();
  const [sam, tess] = [await signIn('sam'), await signIn('tess')];
  const typing = {};
  const opening = { 'A short text': await open(sam, short) };
  await putCaret(sam, 0.5);
  typing['A short text'] = await type(sam, 'Keys are changed each year. ');

  opening['124 pages, for the first time'] = await open(sam, long);
  await putUnderReview(sam);
  opening['124 pages, again'] = await open(sam, long);
  await expect.poll(() => sam.locator('.sheet .commented').count()).toBeGreaterThanOrEqual(COMMENTS);
  await sam.locator('.sheet .drafting-note').first().waitFor();
  await putCaret(sam, 0.5);
  typing['124 pages'] = await type(sam, 'Keys are changed each year. ');

  await open(tess, long);
  await Promise.all([putCaret(sam, 0.9), putCaret(tess, 0.1)]);
  const theirs = 'Logs are kept for ten years. ';
  [typing['124 pages, while another types']] = await Promise.all([
    type(sam, 'Cards are handed back at once. '),
    type(tess, theirs),
  ]);
  await expect.poll(() => textOf(sam).textContent()).toContain(theirs.repeat(SENTENCES));

  const line = (name, ...figures) => `${figures.map((ms) => `${Math.round(ms)} ms`.padStart(9)).join('')}  ${name}`;
  const lines = [
    '   median      p95  slowest      CPU  From key to paint, and the page’s CPU time for each key',
    ...Object.entries(typing).map(([name, times]) => line(name, ...Object.values(times))),
    ...Object.entries(opening).map(([name, ms]) => line(`To open: ${name}`, ms)),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
  for (const [name, times] of Object.entries(typing)) {
    expect.soft(times.median, name).toBeLessThanOrEqual(LIMITS.median);
    expect.soft(times.p95, name).toBeLessThanOrEqual(LIMITS.p95);
  }
  expect(opening['124 pages, again']).toBeLessThanOrEqual(LIMITS.opening);
});
