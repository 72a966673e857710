import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { commandLine } from '../test/support/command.ts';
import { printedPdf, text } from '../test/support/printed-pdf.ts';

const GIF = Buffer.from('GIF89a..');
const PAGE = '<h1>Travel</h1><p>Book early.<p><img src="travel_files/map.gif" alt=Map>';

test('convert needs no database, writes what a text names beside it, and overwrites nothing', async () => {
  const zip = zipSync({
    'HR/leave.pdf': printedPdf([[text(72, 100, 'Ask early.')]]),
    'travel.html': Buffer.from(PAGE),
    'travel_files/map.gif': GIF,
    'conduct.md': Buffer.from('# Conduct\r\n\r\nBe kind.'),
    'old.rtf': Buffer.from('{\\rtf1'),
  });
  const { attempt, run, folder } = await commandLine({
    files: { 'all.zip': zip, 'travel.html': PAGE, 'travel_files/map.gif': GIF, 'out/conduct.md': 'Edited since' },
    variables: { ACKORD_DATABASE_URL: '', ACKORD_DATA: 'data' },
  });
  const [one, all] = await Promise.all([run('convert', 'travel.html'), attempt('convert', 'all.zip', '--out', 'out')]);
  expect(one).toBe('---\ntitle: Travel\n---\n\nBook early.\n\n![Map](travel_files/map.gif)\n');

  const written = readdirSync(join(folder, 'out'), { recursive: true }).filter((path) => path.includes('.'));
  expect(written.sort()).toEqual(['HR/leave.md', 'HR/leave.pdf', 'conduct.md', 'travel.md', 'travel_files/map.gif']);
  expect(readFileSync(join(folder, 'out/conduct.md'), 'utf8')).toBe('Edited since');
  expect(all).toMatchObject({ status: 1, stdout: 'out/HR/leave.md\nout/travel.md\n' });
  expect(all.stderr).toMatch(/conduct.md is there already.*\n.*Rich Text.*\nerror: 2 files could not be converted/);
  expect(existsSync(join(folder, 'data'))).toBe(false);
});
