import { cpSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runAuthor } from '../support/author.ts';
import { scratchFolder } from '../support/database.ts';
import { sample } from './samples.ts';

const SAMPLES = sample('trestle-author');

const [columns, ...lines] = readFileSync(join(SAMPLES, 'expected.tsv'), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => line.split('\t'));
const verdicts = lines.map((cells) => Object.fromEntries(columns.map((name, index) => [name, cells[index]])));

/** Where Ackord passes what Trestle fails, by the file at fault. docs/author.md lists the same. */
const DEPARTURES = {
  'utf16test/sample_utf16.md': 'UTF-16 files are read',
  'governed_folders/utf16test_bad': 'UTF-16 files are read',
};
const departureOf = ({ template, instance }) => DEPARTURES[instance] ?? DEPARTURES[template];

/** Trestle's tests of its validator class, as the command that makes the same checks. */
function commandOf({ command, flags }) {
  if (!command.startsWith('api')) return `${command} ${flags === '-' ? '' : flags}`;
  const [, header, body, heading] = flags.match(/^header=(\d) body=(\d)(?: gh=(".*"))?$/);
  const headerFlag = header === '0' ? '' : body === '1' ? '-hv' : '-hov';
  return `docs ${command === 'api' ? 'validate' : 'template-validate'} ${headerFlag} ${heading ? `-gh ${heading}` : ''}`;
}

function layOut({ command, template, instance, flags, note }) {
  const root = scratchFolder();
  const copy = (from, ...to) => cpSync(join(SAMPLES, from), join(root, ...to), { recursive: true });
  const templates = join('.trestle/author', flags.split(' ').includes('-g') ? '__global__' : 'task');
  const version = basename(dirname(template)).match(/^\d+\.\d+\.\d+$/)?.[0] ?? '';
  copy(template, templates, ...(template.endsWith('.md') ? [version, 'template.md'] : []));

  if (note === 'instance is the workspace root') {
    copy(instance);
    return { root, task: '' };
  }
  mkdirSync(join(root, 'task'));
  if (command === 'folders validate') copy(instance, 'task', 'instance');
  else if (instance !== '-' && statSync(join(SAMPLES, instance)).isDirectory()) copy(instance, 'task');
  else if (instance !== '-') copy(instance, 'task', note.includes('subfolder') ? 'deeper' : '', basename(instance));
  return { root, task: '-tn task' };
}

test('there are 109 verdicts, and four depart from Trestle', () => {
  expect(verdicts).toHaveLength(109);
  expect(verdicts.filter(departureOf).map(({ expected }) => expected)).toEqual(['fail', 'fail', 'fail', 'fail']);
});

for (const verdict of verdicts) {
  const { template, instance, expected } = verdict;
  const departure = departureOf(verdict);
  const outcome = departure ? `pass, unlike Trestle, as ${departure}` : expected;

  test(`${commandOf(verdict)}: ${instance} by ${template}: ${outcome}`, async () => {
    const { root, task } = layOut(verdict);
    const { status, stdout, refusal } = await runAuthor(root, `${commandOf(verdict)} ${task} --json`);
    expect(status, refusal ?? stdout).toBe(departure || expected === 'pass' ? 0 : 1);

    // A verdict must not come from a refusal to start, or from checking nothing, unless a file stands in for a folder.
    const hasNoFolder = [template, instance].some((path) => path.endsWith('folder_is_a_file'));
    expect(Boolean(refusal) || JSON.parse(stdout).checked.length === 0).toBe(hasNoFolder);
  });
}
