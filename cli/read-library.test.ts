import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { readLibrary } from './read-library.ts';

const FILES = {
  'hr/leave.md': '# Leave\n\n![Map](site%20map.png)',
  'hr/site map.png': '',
  'hr/rota.xlsx': '',
  'hr/~$rota.xlsx': '',
  'images/logo.png': '',
  'LICENSE.txt': '',
  'package.json': '',
  'scan.jpg': '',
};

test('names what it passes over in a folder or a zip, unless a text uses it or it is plainly no policy', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'ackord-library-'));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  const [folder, zip] = [join(scratch, 'all'), join(scratch, 'all.zip')];
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  writeFileSync(
    zip,
    zipSync(Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, Buffer.from(text)]))),
  );

  for (const root of [folder, zip]) {
    const warnings = [];
    expect(readLibrary([root], warnings)).toMatchObject([{ name: join(root, 'hr/leave.md') }]);
    expect(warnings).toMatchObject([
      { file: root, message: expect.stringContaining('Left out: "hr/rota.xlsx" and "scan.jpg".') },
    ]);
  }
});
