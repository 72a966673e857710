import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { drawing, drawioFile, packed, workspaceOf } from '../../test/support/author.ts';
import { commandLine } from '../../test/support/command.ts';

const T = '.trestle/author/t';
const page = (keys, body = '# A') => `---\n${keys}\n---\n${body}\n`;
const ofVersion = (version, body) => page(`x-trestle-template-version: ${version}`, body);
const ofType = (type, body) => page(`x-trestle-template-type: ${type}`, body);
const checkedIn = ({ checked }) => checked.map(({ file }) => file);

test('the built command takes a line of Trestle’s, from a subfolder, and makes and moves no file', async () => {
  const files = { [`${T}/template.md`]: page('owner:', '# A\n## B'), 't/a.md': page('owner: Ann\ncost: 1') };
  const cli = await commandLine({ files, variables: { ACKORD_DATABASE_URL: '', ACKORD_DATA: 'data' } });
  const listing = () => readdirSync(cli.folder, { recursive: true }).sort();
  const before = listing();
  expect(await cli.attempt('author', 'docs', '-hv', '-tn=t', 'validate', '-gh', 'A', '-tr', 't')).toEqual({
    status: 1,
    stdout: [
      't/a.md:3: The template has no key "cost". Remove it, or list it under x-trestle-ignore in the template.',
      't/a.md:5: The heading "## B" is missing. Add it after "# A".',
      'Checked 1 document: 2 faults in 1 file.\n',
    ].join('\n'),
    stderr: '',
  });
  expect(listing()).toEqual(before);
});

describe('setup and create-sample', () => {
  test.each([
    ['docs', ['t/t_000.md'], 't/t_001.md', 't/travel.md'],
    ['headers', ['t/t_000.md'], 't/t_001.md', 't/travel.md'],
    [
      'folders',
      ['diagram.drawio', 'policy.md', 'procedure.md'].map((name) => `t/sample_folder_0/${name}`),
      't/sample_folder_1/policy.md',
      't/travel/policy.md',
    ],
  ])('%s: a new workspace, its samples and a later version all pass', async (kind, first, second, named) => {
    const { run, json, folder } = workspaceOf({});
    expect((await run(`${kind} setup -tn t`)).stdout).toContain(`Created ${T}/0.0.1/`);
    expect(await json(`${kind} setup -tn t`)).toEqual({ created: [] });
    expect(await json(`${kind} create-sample -tn t`)).toEqual({ created: first });
    for (const version of ['0.10.0', '0.9.0']) await run(`${kind} setup -tn t -tv ${version}`);
    expect((await json(`${kind} create-sample -tn t`)).created).toContain(second);
    expect((await json(`${kind} create-sample -tn t -on travel -tv 0.9.0`)).created).toContain(named);
    expect(readFileSync(join(folder, second), 'utf8')).toMatch(/version: 0\.10\.0\n(.*-type: .*\n)?---\n/);
    expect(readFileSync(join(folder, named), 'utf8')).toContain('version: 0.9.0');
    expect((await run(`${kind} create-sample -tn t --output-name travel`)).refusal).toMatch(/exists already/);

    for (const mode of ['template-validate', 'validate'])
      expect(await run(`${kind} ${mode} -tn t -hv`)).toEqual({
        status: 0,
        stdout: expect.stringMatching(/^Checked [369] /),
        stderr: '',
      });
  });

  test('setup leaves templates with no version folder alone, and a broken one makes no sample', async () => {
    const { run, json, folder } = workspaceOf({ [`${T}/a.md`]: '# A', [`${T}/b.md`]: page('a: b: c') });
    expect(await json('folders setup -tn t')).toEqual({ created: [] });
    expect((await run('folders create-sample -tn t')).refusal).toContain(`${T}/b.md:2: The header is not valid YAML`);
    expect(readdirSync(join(folder, 't'))).toEqual([]);
  });
});

describe('validate', () => {
  const SELECTION = {
    [`${T}/template.md`]: page('owner:'),
    '.trestle/author/__global__/0.0.1/template.md': page('cost:'),
    ...Object.fromEntries(
      [
        't/a.md',
        't/_b.md',
        't/README.md',
        't/.c.md',
        't/d.txt',
        't/old/e.md',
        't/older/f.md',
        'u/g.md',
        'catalogs/h.md',
        'i.md',
      ].map((file) => [file, '# A']),
    ),
  };

  test.each([
    ['-tn t', '--task-name t/', 't/_b.md t/a.md'],
    ['-tn t -rv -ig _', '--task t --readme-validate --ignore=(?i)_B', 't/README.md t/a.md'],
    ['-tn t -ig md', '-tn t -ig ""', 't/_b.md t/a.md'],
    ['-tn t -r -ig=^_|older', '-tn t --recurse --exclude t/_b.md ./t/older/', 't/a.md t/old/e.md'],
    ['-tn t -r -ex t/old', '-tn t -r --exclude=old', 't/_b.md t/a.md t/older/f.md'],
    ['-g', '--global -vv', 't/_b.md t/a.md u/g.md'],
    ['-g -tn u', '-g --exclude t', 'u/g.md'],
  ])('%s and %s select %s', async (short, long, files) => {
    const { json } = workspaceOf(SELECTION);
    for (const flags of [short, long])
      expect(checkedIn(await json(`headers validate ${flags}`))).toEqual(files.split(' '));
  });

  test('flags choose what is checked, and paths lead from the current folder', async () => {
    const { faults, run } = workspaceOf({ [`${T}/template.md`]: page('owner:', '## A'), 't/a.md': 'Text' });
    const [header, heading] = ['t/a.md:1 missing_header', 't/a.md:1 missing_heading'];
    expect(await faults('docs validate -tn t')).toEqual([heading]);
    expect(await faults('docs validate -tn t --header-validate')).toEqual([header, heading]);
    for (const flag of ['-hov', '--header-only-validate'])
      expect(await faults(`docs validate -tn t ${flag}`)).toEqual([header]);
    expect(await faults('docs validate -tn t -gh="B C" --governed-heading -hv')).toEqual([heading, heading, heading]);
    expect((await run('docs validate -tn t', 't')).stdout).toMatch(/^a\.md:1: /);
  });

  test('a document is held to the version that it declares, and -tv selects by that', async () => {
    const { faults, json } = workspaceOf({
      [`${T}/template.md`]: '# A',
      [`${T}/1.10.0/template.md`]: ofVersion('1.10.0', '# B'),
      't/first.md': '# A',
      't/later.md': ofVersion('1.10.0', '# B'),
      't/unknown.md': ofVersion('1.1.0'),
    });
    expect(await faults('docs validate -tn t')).toEqual(['t/unknown.md:2 wrong_version']);
    expect(checkedIn(await json('docs validate -tn t -tv 0.0.1'))).toEqual(['t/first.md']);
    expect(checkedIn(await json('docs validate -tn t --template-version 1.10.0'))).toEqual(['t/later.md']);
  });

  test('files are read however they were saved, and one that cannot be stops no other', async () => {
    const text = page('owner: Zoë', '# Café');
    const { faults, folder, run } = workspaceOf({
      [`${T}/template.md`]: Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      't/binary.md': Buffer.from('%PDF-1.7'),
      't/decomposed.md': text.normalize('NFD'),
      't/huge.md': 'x'.repeat(8 * 1024 * 1024 + 1),
      't/western.md': Buffer.from(text, 'latin1'),
      't/windows.md': Buffer.from(`\ufeff${text}# More`.replaceAll('\n', '\r\n'), 'utf16le'),
    });
    symlinkSync('.', join(folder, 't/loop'));
    expect(await faults('docs validate -tn t -hv -r')).toEqual([
      't/binary.md:1 unreadable_file',
      't/huge.md:1 unreadable_file',
      't/windows.md:5 added_heading',
    ]);
    expect((await run('docs validate -tn t -r')).stderr).toMatch(
      /t\/loop: .*link.*\n.*t\/western\.md:2: .*Windows-1252/,
    );
  });

  test("a template's fault is told once, and a file with no template is a fault", async () => {
    const { faults } = workspaceOf({
      [`${T}/template.md`]: page('a: b: c'),
      't/a.md': '',
      't/b.md': '',
      't/c.drawio': drawioFile(''),
    });
    expect(await faults('headers validate -tn t')).toEqual([
      `${T}/template.md:2 invalid_header`,
      't/c.drawio:1 missing_template',
    ]);
  });

  test('nothing passes unseen', async () => {
    const { run } = workspaceOf({
      [`${T}/template.md`]: '# A',
      't/deep/a.md': '',
      '.trestle/author/v/template.md': '',
    });
    expect(await run('docs validate -tn t')).toEqual({
      status: 0,
      stdout: 'Nothing was checked.\n',
      stderr: expect.stringMatching(/^warning: t: There is no document.*subfolder/),
    });
    expect((await run('docs validate -tn t -v')).stderr).toContain('t/deep: Left out, as it is a subfolder.');
    expect((await run('docs validate -tn tt')).refusal).toContain('The workspace has t and v.');
    expect((await run('docs validate -tn v')).refusal).toContain('no folder v');
    expect((await run('docs validate -tn t -tv 2.0.0')).refusal).toContain('no version 2.0.0, only 0.0.1');
    expect((await workspaceOf({}).run('docs validate -tn t')).refusal).toContain('no .trestle folder');
  });

  test('wrong usage is status 2, and writes nothing', async () => {
    const { run, folder } = workspaceOf({});
    const tasks = ['', '-tn ../x', '-tn /x', '-tn .git', '-tn catalogs', '-tn __global__', '-tn'];
    const flags = ['-tv 1.0', '-ig (', '-on ../x', '-gh ""', '-xy', '--header', 'more'];
    for (const words of [...tasks, ...flags.map((flag) => `-tn t ${flag}`)])
      expect((await run(`docs setup ${words}`)).status, words).toBe(2);
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('folders', () => {
  test('each needs every file of the template, at any depth', async () => {
    const { faults } = workspaceOf({
      [`${T}/a.md`]: '# A',
      [`${T}/plans/map.drawio`]: drawioFile(drawing('owner=""')),
      't/whole/a.md': '# A',
      't/whole/notes.md': page('a: b: c'),
      't/whole/plans/map.drawio': drawioFile(packed(drawing('owner="Ann"'))),
      't/whole/old/a.md': '## A',
      't/2027/part/plans/map.drawio': drawioFile(drawing('owner="" cost=""')),
      't/empty/.gitkeep': '',
      't/pictures/logo.png': '',
    });
    expect(await faults('folders validate -tn t')).toEqual([
      't/2027/part/plans/map.drawio:2 unknown_key',
      't/2027/part/a.md:1 missing_file',
      't/empty/a.md:1 missing_file',
      't/empty/plans/map.drawio:1 missing_file',
      't/whole/old/a.md:1 heading_level',
    ]);
    expect(await faults('folders validate -tn t -ig plans|2027|old')).toEqual(['t/empty/a.md:1 missing_file']);
  });

  test('each is held to the versions of its files', async () => {
    const { faults } = workspaceOf({
      [`${T}/0.0.1/a.md`]: '# A',
      [`${T}/2.0.0/a.md`]: ofVersion('2.0.0'),
      [`${T}/2.0.0/b.md`]: ofVersion('2.0.0'),
      't/first/a.md': '# A',
      't/first/drafts/a.md': ofVersion('2.0.0'),
      't/later/a.md': ofVersion('2.0.0'),
      't/mixed/a.md': ofVersion('2.0.0'),
      't/mixed/b.md': '# A',
    });
    expect(await faults('folders validate -tn t')).toEqual([
      't/later/b.md:1 missing_file',
      't/mixed/b.md:1 wrong_version',
    ]);
    expect(await faults('folders validate -tn t -tv 2.0.0')).toEqual(['t/later/b.md:1 missing_file']);
  });

  test('-vtt matches by type, in docs too', async () => {
    const { faults } = workspaceOf({
      [`${T}/a.md`]: ofType('plan', '# Plan'),
      [`${T}/log.md`]: '# Log',
      't/one/x.md': ofType('plan', '# Plan'),
      't/one/y.md': ofType('log', '# Log'),
      't/two/x.md': ofType('plan', '## Plan'),
      't/two/y.md': ofType('memo'),
      't/two/z.md': '# Log',
    });
    const ofDocuments = [
      't/two/x.md:4 heading_level',
      't/two/y.md:2 wrong_template_type',
      't/two/z.md:1 wrong_template_type',
    ];
    expect(await faults('folders validate -tn t -vtt')).toEqual([...ofDocuments, 't/two/log.md:1 missing_file']);
    expect(await faults('docs validate -tn t -r --validate-template-type')).toEqual(ofDocuments);
  });
});

test('template-validate checks every version, and what lies beside the templates', async () => {
  const { faults } = workspaceOf({
    [`${T}/1.0.0/template.md`]: ofVersion('1.0.1'),
    [`${T}/2.0.0/template.md`]: ofVersion('2.0.0'),
    [`${T}/2.0.0/README.md`]: '',
    [`${T}/2.0.0/copy.md`]: ofVersion('2.0.0\nx-trestle-template-type: template'),
    [`${T}/3.0.0/template.drawio`]: drawioFile(drawing('a=""')),
  });
  const check = async (kind, flags) =>
    (await faults(`${kind} template-validate -tn t ${flags}`)).map((each) => each.slice(T.length + 1));
  expect(await check('docs', '')).toEqual([
    '1.0.0/template.md:2 wrong_version',
    '2.0.0/copy.md:1 stray_file',
    '3.0.0/template.drawio:1 stray_file',
    '3.0.0/template.md:1 missing_template',
  ]);
  expect(await check('headers', '-tv 3.0.0')).toEqual(['3.0.0/template.drawio:2 wrong_version']);
  expect(await check('docs', '-tv 2.0.0 -vtt')).toEqual(['2.0.0/template.md:1 wrong_template_type']);
  expect(await check('folders', '-tv 2.0.0')).toEqual(['2.0.0/README.md:1 stray_file']);
  expect(await check('docs', '-tv 1.0.0 -gh A -gh B')).toEqual([
    '1.0.0/template.md:1 missing_heading',
    '1.0.0/template.md:2 wrong_version',
  ]);
});
