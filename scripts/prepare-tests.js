import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser, findHeadlessShell } from './find-browser.js';
import { ensureBuilt, run } from './freshness.js';

ensureBuilt();

const mayInstall = process.getuid?.() === 0 && existsSync('/etc/debian_version');
// Ubuntu's Chromium is a snap.
const mayInstallChromium = mayInstall && !existsSync('/etc/lsb-release');
const lacks = (program) => spawnSync(program, ['-v']).error !== undefined;
const lacksFont = (file) => mayInstall && !existsSync(`/usr/share/fonts/${file}`);

const packages = [
  mayInstallChromium && !findHeadlessShell() && 'chromium-headless-shell',
  lacks('pdftotext') && 'poppler-utils',
  lacksFont('opentype/noto/NotoSansCJK-Regular.ttc') && 'fonts-noto-cjk',
  lacksFont('truetype/noto/NotoColorEmoji.ttf') && 'fonts-noto-color-emoji',
  process.argv.includes('--weasyprint') && !existsSync('/usr/bin/weasyprint') && 'weasyprint',
  process.argv.includes('--pandoc') && !existsSync('/usr/bin/pandoc') && 'pandoc',
].filter(Boolean);

if (!(await findBrowser())) {
  console.error('Installing Chromium for the browser tests. To use your own, set ACKORD_TEST_BROWSER.');
  if (mayInstallChromium) packages.push('chromium');
  else run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium']);
}

if (packages.length > 0 && mayInstall) {
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  run('apt-get', ['update', '-qq'], options);
  run('apt-get', ['install', '-qq', '--yes', ...packages], options);
} else if (packages.length > 0) {
  console.error(`The tests of PDFs need what Debian calls ${packages.join(' and ')}. Install it, or they will fail.`);
}
