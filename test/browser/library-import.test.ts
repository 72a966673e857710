import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import {
  checkConsoleScreen,
  DESKTOP,
  follow,
  heading,
  openPage,
  press,
  see,
  signInWithCode,
} from '../support/browser.ts';
import { abstractList, docxParts, instance, item, numPr, p, run, set, style, styled, zipped } from '../support/docx.ts';
import { markdownOn, proseOn, wordFile } from '../support/library-imports.ts';
import { serveWorld } from '../support/server.ts';
import { district } from '../support/world.ts';

const asFile = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

const override = (change) => `<w:lvlOverride w:ilvl="0">${change}</w:lvlOverride>`;
const ARTICLE = `<w:lvl w:ilvl="0">${set('start', 14)}${set('numFmt', 'upperRoman')}${set('lvlText', 'Article %1')}</w:lvl>`;
const CLAUSES = [
  ['decimal', '%1.'],
  ['lowerLetter', '%1(%2)'],
];
const REVISED = docxParts(
  [
    styled('Title', 'Travel'),
    p(proseOn('travel')),
    p(`<w:ins w:author="Cora Counsel">${run('Trains come before planes.')}</w:ins>`),
    ...[styled('Clause', 'Fares'), item(1, 1, 'Rail'), item(1, 1, 'Air'), item(2, 0, 'Meals'), item(2, 1, 'Lunch')],
    ...[item(3, 0, 'Annex'), item(4, 0, 'Claims'), '<w:sectPr/>'],
  ],
  {
    styles: style('Base', 'Base', numPr(1)) + style('Clause', 'Clause', '', set('basedOn', 'Base')),
    numbering: [
      abstractList(1, CLAUSES) + abstractList(2, [['bullet', '-']]),
      instance(1, 1) + instance(2, 1) + instance(3, 1, override(set('startOverride', 7))),
      instance(4, 2, override(ARTICLE)),
    ].join(''),
  },
);

test('an administrator moves a library in, and settles what is doubtful', { timeout: 180_000 }, async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'system-admin' });
  const { url, mail, log } = await serveWorld(world);
  const page = await openPage(DESKTOP);
  const field = (label) => page.getByLabel(label, { exact: true });
  const original = page.frameLocator('iframe');
  const travel = await wordFile('Travel', proseOn('travel'));
  const zip = zipSync({
    'Travel.docx': travel,
    'Travel v2 FINAL.docx': zipped({ ...REVISED, 'docProps/core.xml': '<coreProperties/>' }).bytes,
    'visitors.html': Buffer.from(`<h1>Visitors</h1><p style="color: navy">${proseOn('visitors')}</p>`),
    'Leave.doc': Buffer.from('d0cf11e0a1b11ae10000', 'hex'),
  });

  await signInWithCode(page, `${url}/admin`, mail, 'sam@example.org');
  await page.getByRole('link', { name: 'import the ones that you have' }).waitFor();
  const dataTransfer = await page.evaluateHandle(() => {
    const data = new DataTransfer();
    data.items.add(new File(['# Gifts\n\nDeclare every gift.'], 'gifts.md'));
    return data;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await heading(page, 'Your files');
  await field('Choose files').setInputFiles([asFile('Policies.zip', zip), asFile('talk.mp3', 'x')]);
  await see(page, '1 file of another kind, left out');
  await field('Category').selectOption('Operations');
  await checkConsoleScreen(page, 'library-import-start');
  await press(page, 'Import');
  // The converter's process has to start first.
  await page.getByText(/^\d+ imported/).waitFor({ timeout: 90_000 });
  await see(page, /^2 imported · 3 need attention$/);
  await see(page, 'This is an old Word file (.doc)');
  await checkConsoleScreen(page, 'library-import-batch');

  await page.goto(`${url}/admin/policies`);
  await follow(page, '3 files need attention');
  await field('Replace Leave.doc').setInputFiles(asFile('Leave.md', markdownOn('Leave')));
  await see(page, /^3 imported · 2 need attention$/);
  await follow(page, 'Check visitors.html');
  const paragraph = original.getByText('On visitors');
  expect(await paragraph.evaluate((element) => getComputedStyle(element).color)).toBe('rgb(0, 0, 128)');
  const framed = await page.request.get(url + (await page.locator('iframe').getAttribute('src')));
  expect(framed.headers()['content-security-policy']).toMatch(/default-src 'none'.*sandbox allow-same-origin;/);

  await follow(page, 'All files');
  await follow(page, 'Review Travel v2 FINAL.docx');
  await see(page, 'Nearly the same text as the policy Travel');
  await original.locator('ins', { hasText: 'Trains come before planes.' }).waitFor();
  const clauses = (await original.locator('p').allTextContents()).slice(3).join(', ').replace(/\s/g, ' ');
  expect(clauses).toBe('1. Fares, 1(a) Rail, 1(b) Air, 2. Meals, 2(a) Lunch, 7. Annex, Article XIV Claims');
  await page.getByRole('article').getByText('Trains come before planes.').waitFor();
  await field('A new draft of “Travel”').check();
  await checkConsoleScreen(page, 'library-import-check');
  await press(page, 'Import');
  await see(page, 'Imported into Travel');

  await follow(page, 'All files');
  await follow(page, 'Review gifts.md');
  await page.locator('pre', { hasText: '# Gifts' }).waitFor();
  await field('Title').fill('Gifts and hospitality');
  await press(page, 'Import');
  await see(page, 'Imported into Gifts and hospitality');
  await follow(page, 'All files');
  await press(page, 'Publish 3 drafts');
  await field('Reason').fill('In force since 2024');
  await press(page, 'Publish');
  await see(page, 'Published.');
  await press(page, 'Close the import');
  await press(page, 'Close it');
  await heading(page, 'Policies');

  const policies = await world.export('policies');
  expect(policies.map(({ title, status }) => `${title}: ${status}`).sort()).toEqual([
    'Gifts and hospitality: published',
    'Leave: published',
    'Travel: draft',
    'Visitors: published',
  ]);
  expect((await world.rows('policies')).map(({ category }) => category)).toEqual(Array(4).fill('Operations'));
  expect((await world.rows('originals')).map(({ name }) => name).sort()).toEqual([
    'Travel v2 FINAL.docx',
    'Travel.docx',
    'visitors.html',
  ]);
  expect(await world.rows('libraryUploads')).toEqual([]);
  expect(log.lines.filter(({ level }) => level === 'error')).toEqual([]);
});
