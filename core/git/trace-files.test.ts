import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../test/support/database.ts';
import { repository, traceFolder } from '../../test/support/git.ts';
import { district, START } from '../../test/support/world.ts';
import { AckordError } from '../errors.ts';
import { verifyLog } from '../evidence/verify/verify-log.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { listVersions } from '../policies/list-versions.ts';
import { erasePerson } from '../privacy/erase-person.ts';
import { exportPersonData } from '../privacy/export-person.ts';
import { parseLog } from './read-repository.ts';

const commitsOf = ({ files }) =>
  Object.fromEntries(
    files.flatMap(({ name, git }) => (git ? [[name.split('/').at(-1), git.commit?.hash ?? null]] : [])),
  );

test('each file gets the commit that last changed it, and none if it is not as committed', () => {
  const repo = repository();
  const odd = ['-rf.md', 'größe und [maß]*.md', 'a "b"\nc.md'];
  const plain = ['kept', 'merged', 'travel', 'edited', 'hidden', 'crlf'].map((name) => `${name}.md`);
  const names = [...odd, ...plain].map((name) => `our policies/${name}`);
  const first = repo.commit('2024-01-01', Object.fromEntries(names.map((name) => [name, `# ${name}\n`])), ':100644 M');
  repo.git('switch', '--create', 'side');
  const side = repo.commit('2024-02-01', { 'our policies/merged.md': '# Merged\n' });
  repo.commit('2024-02-02', { 'our policies/kept.md': '# Thrown away\n' });
  repo.git('switch', 'main');
  repo.git('merge', '--no-ff', '--no-commit', 'side');
  repo.commit('2024-03-01', { 'our policies/kept.md': '# our policies/kept.md\n' });
  const translated = repo.commit('2024-04-01', { 'our policies/travel.es.md': '# Viajes\n' });
  repo.git('worktree', 'add', 'elsewhere');
  repo.git('update-index', '--assume-unchanged', 'our policies/hidden.md');
  repo.git('config', 'core.autocrlf', 'true');
  repo.write({
    'our policies/edited.md': '# Edited',
    'our policies/hidden.md': '# Edited',
    'our policies/new.md': '# New',
    'our policies/crlf.md': '# our policies/crlf.md\r\n',
  });

  const clean = { ...Object.fromEntries([...odd, ...plain].map((name) => [name, first])) };
  Object.assign(clean, { 'merged.md': side, 'travel.md': translated });
  const traced = repo.trace({}, 'our policies');
  expect(commitsOf(traced)).toEqual({ ...clean, 'edited.md': null, 'hidden.md': null, 'new.md': null });
  expect(traced.warnings).toEqual([]);
  expect(commitsOf(repo.trace({}, 'elsewhere'))).toEqual(clean);
});

test('trouble with Git is a warning, and a refusal only where the history is asked for', () => {
  onTestFinished(() => vi.unstubAllEnvs());
  const repo = repository(scratchFolder({ 'a.md': '# A' }));
  expect(commitsOf(repo.trace())).toEqual({ 'a.md': null });
  repo.commit('2024-01-01');
  repo.commit('2024-02-01');
  const shallow = scratchFolder();
  repo.git('clone', '--depth=1', `file://${repo.folder}`, shallow);
  const { files, warnings } = traceFolder(shallow);
  expect(files[0].git.commit.isUncertain).toBe(true);
  expect(warnings).toMatchObject([{ message: expect.stringMatching(/shallow clone.*--unshallow.*fetch-depth: 0/) }]);
  expect(() => traceFolder(shallow, { history: true })).toThrow(/cannot be read. This is a shallow clone/);

  const bare = scratchFolder({ 'a.md': '# A' });
  expect(traceFolder(bare)).toMatchObject({ files: [{ git: undefined }], warnings: [] });
  expect(() => traceFolder(bare, { history: true })).toThrow(/not in a Git checkout/);

  for (const [variable, value, cause] of [
    ['GIT_TEST_ASSUME_DIFFERENT_OWNER', '1', /another user owns it.*safe.directory/],
    ['PATH', join(bare, 'nothing'), /git program is not installed/],
  ]) {
    vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
    vi.stubEnv('GIT_CONFIG_GLOBAL', join(bare, 'nothing'));
    vi.stubEnv(variable, value);
    expect(repo.trace()).toMatchObject({
      files: [{ git: undefined }],
      warnings: [{ message: expect.stringMatching(cause) }],
    });
    expect(() => repo.trace({ history: true })).toThrow(cause);
  }
});

test('a damaged log gives a clear error, or changes', () => {
  const hash = 'a'.repeat(40);
  const field = fc.oneof(fc.constantFrom(hash, '', '17', `\n:100644 100644 ${hash} ${hash} R90`, ':'), fc.string());
  fc.assert(
    fc.property(fc.array(field, { maxLength: 30 }), (fields) => {
      try {
        for (const [change] of parseLog([hash, ...fields].join('\0'), false).values())
          expect(Date.parse(change.commit.date)).not.toBeNaN();
      } catch (error) {
        expect(error).toBeInstanceOf(AckordError);
      }
    }),
    { seed: 8, numRuns: 300 },
  );
});

test('a version keeps its commit for the API, the export and the log, until its author is erased', async () => {
  const world = await district();
  const { operator } = world;
  const repo = repository(scratchFolder({ 'conduct.md': '# Conduct\n\nBe kind.' }));
  const drafted = await importPolicies(operator, repo.trace().files);
  expect(drafted.policies).toMatchObject([{ outcome: 'drafted', commit: null }]);
  expect(drafted.warnings).toMatchObject([{ message: expect.stringMatching(/untracked or has uncommitted changes/) }]);

  const hash = repo.commit('2026-05-06', {}, 'Ask <b>all</b>\x1b[31m\n\nFor Sam Staff.', 'sammy <Sam@example.org>');
  const publish = () => importPolicies(operator, repo.trace().files, { publish: { reason: 'Merged' } });
  const message = 'Ask <b>all</b>\n\nFor Sam Staff.';
  const commit = { hash, path: 'conduct.md', author: 'sammy', message, date: '2026-05-06T12:00:00.000Z' };
  const { policies } = await publish();
  expect(policies).toMatchObject([{ outcome: 'published', previousVersion: null, asked: 2, commit }]);
  repo.commit('2026-06-01', { 'conduct.md': '---\ntags: [new]\n---\n# Conduct\n\nBe kind.' });
  world.skip(1);
  expect((await publish()).policies).toMatchObject([{ outcome: 'updated', asked: 0, commit }]);

  const versions = async () => (await listVersions(operator, { policyId: policies[0].id })).items;
  expect(await versions()).toMatchObject([{ commit, isImported: false, effectiveAt: new Date(START).toISOString() }]);
  expect(await world.export('policies')).toMatchObject([{ commit: hash, commitAuthor: 'sammy', imported: false }]);
  const logged = async () => (await world.export('audit')).filter(({ action }) => action === 'version.commit_recorded');
  expect(await logged()).toMatchObject([{ after: commit }]);
  expect((await exportPersonData(operator, { person: 'sam' })).commits).toMatchObject([{ key: 'conduct', hash }]);
  expect((await exportPersonData(operator, { person: 'tess' })).commits).toEqual([]);

  await world.people('id,name,email,status\nsam,Sam Staff,sam@example.org,inactive');
  await erasePerson(operator, { person: 'sam', reason: 'Case 1' });
  expect(await versions()).toMatchObject([
    { commit: { hash, author: '[erased]', email: '[erased]', message: 'Ask <b>all</b>\n\nFor [erased].' } },
  ]);
  expect(await logged()).toMatchObject([{ after: null }]);
  expect((await verifyLog(operator)).breaches).toEqual([]);
});
