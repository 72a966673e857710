import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { grantRole } from '../../core/access/roles.ts';
import {
  checkConsoleScreen,
  checkScreen,
  DESKTOP,
  follow,
  heading,
  openPage,
  PHONE,
  press,
  see,
  signInWithCode,
} from '../support/browser.ts';
import { pdfInfo, pdfText } from '../support/pdf.ts';
import { serveWorld } from '../support/server.ts';
import { editedWord } from '../support/word-edits.ts';
import { district } from '../support/world.ts';

async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test('a policy is saved as a PDF from the console and the reader app, and comes back from Word as a draft', async () => {
  const world = await district();
  await grantRole(world.operator, { person: 'sam', role: 'org-admin' });
  await world.publish({ key: 'conduct', title: 'Conduct', text: 'Be kind. \u{10FFFD}' });
  const { url, mail } = await serveWorld(world);
  const page = await openPage(DESKTOP);

  const { policyId } = await world.obligation('sam', 'conduct');
  await signInWithCode(page, `${url}/admin/policies/${policyId}`, mail, 'sam@example.org');
  await press(page, 'Download PDF');
  await page.getByRole('radio', { name: 'Letter' }).check();
  await checkScreen(page, 'pdf-paper');
  const fromConsole = await saved(page, 'Download');
  expect(fromConsole.name).toBe('conduct-1.0-en.pdf');
  expect(pdfInfo(fromConsole.bytes)).toContain('(letter)');
  await see(page, 'No font has U+10FFFD PRIVATE USE CHARACTER');
  await checkConsoleScreen(page, 'pdf-saved');

  const { bytes } = await saved(page, 'Download for Word');
  const inserted = '</w:t></w:r><w:ins w:id="1" w:author="Counsel"><w:r><w:t>fair</w:t></w:r></w:ins><w:r><w:t>';
  const buffer = Buffer.from(editedWord(bytes, [['kind', inserted]]));
  await page.getByLabel('Upload a Word file').setInputFiles({ name: 'Conduct (counsel).docx', mimeType: '', buffer });
  await heading(page, 'Changes from version 1.0');
  await page.getByRole('insertion').getByText('fair.').waitFor();
  await see(page, '1 tracked change by Counsel');
  await page.getByRole('link', { name: 'Conduct (counsel).docx' }).waitFor();
  await checkConsoleScreen(page, 'word-uploaded');

  await page.setViewportSize(PHONE.viewport);
  await page.goto(url);
  await follow(page, 'Conduct');
  expect(pdfText((await saved(page, 'Save this policy as a PDF')).bytes)).toContain('Be kind.');
  await page.context().setOffline(true);
  await press(page, 'Save this policy as a PDF');
  await see(page, 'Ackord cannot be reached');
  await checkScreen(page, 'pdf-reader');
});
