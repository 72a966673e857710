import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { createToken } from '../core/access/api-tokens.ts';
import { grantRole } from '../core/access/roles.ts';
import { REMOTE_LIMITS } from '../core/git/remote-limits.ts';
import { importPolicies } from '../core/policies/import-policies.ts';
import { DAY } from '../core/time.ts';
import { commandLine } from '../test/support/command.ts';
import { repository } from '../test/support/git.ts';
import { apiClient, serveOnLoopback } from '../test/support/http.ts';
import { serveWorld } from '../test/support/server.ts';
import { district, faultsOf, file, policyText, refusal } from '../test/support/world.ts';
import { describePlan } from './commands/import-report.ts';
import { importRemotely, remoteServerAt } from './remote-server.ts';

const publish = { reason: 'Merged' };
const png = (mark) => Buffer.from(`\x89PNG\r\n\x1a\n${mark}`, 'latin1');

async function served() {
  const world = await district();
  const server = await serveWorld(world);
  async function as(person, role, more) {
    await grantRole(world.operator, { person, role });
    return remoteServerAt(server.url, (await createToken(world.operator, { person, ...more })).token);
  }
  return { world, server, as, admin: await as('tess', 'system-admin') };
}

test('a checkout goes to a server with its images, attachments and history, as it would to the database', async () => {
  const { world, admin } = await served();
  const cli = await commandLine({ variables: { ACKORD_TOKEN: admin.token, ACKORD_DATABASE_URL: '', ACKORD_DATA: '' } });
  const repo = repository(cli.folder);
  const text = (words) => policyText({ title: 'Conduct', files: ['form.pdf'], text: `${words} ![Map](map.png)` });
  const beside = { 'policies/form.pdf': '%PDF-1.4', 'policies/map.png': png('old') };
  repo.commit('2024-01-01', { 'policies/conduct.md': text('Be kind.'), ...beside });
  const hash = repo.commit('2025-01-01', { 'policies/conduct.md': text('Be fair.'), 'policies/map.png': png('new') });

  const flags = ['--server', admin.origin, '--publish', '--reason', 'Merged', '--history'];
  expect((await cli.run('import', 'policies', 'policies', ...flags, '--dry-run')).split('\n')).toEqual([
    'Would          Policy            Version                        Commit   Asks      Title',
    `publish (new)  conduct@district  2.0, after 1 imported version  ${hash.slice(0, 7)}  2 people  Conduct`,
    '2 obligations opened, 0 closed.',
    'That was a dry run: nothing was changed.',
    '',
  ]);
  expect(existsSync(join(cli.folder, 'data'))).toBe(false);
  expect(await world.rows('policies')).toEqual([]);

  const { files } = repo.trace({ history: true }, 'policies');
  const local = await importPolicies(world.operator, files, { publish, dryRun: true });
  const remote = await importRemotely(admin, files, { publish });
  expect(remote).toEqual({ ...local, policies: [{ ...local.policies[0], id: expect.any(String) }] });
  expect((await world.rows('files')).map(({ bytes }) => bytes.toString('latin1').slice(-3)).sort()).toEqual([
    '1.4',
    'new',
    'old',
  ]);
  const bypasses = (await world.export('audit')).filter(({ action }) => action === 'version.approval_bypassed');
  expect(bypasses).toMatchObject([{ actor: 'tess', channel: 'api', reason: 'Merged' }]);
});

test('a server keeps to the token’s roles and the rules of approval, all or nothing', async () => {
  const { world, server, as, admin } = await served();
  const policy = (key, front) => file(`${key}.md`, policyText({ title: key, version: '1.0', ...front }));
  const keys = ['minor', 'major', 'moved', 'same', 'later'];
  await importRemotely(
    admin,
    keys.map((key) => policy(key)),
    { publish, approval: { by: ['The board'] } },
  );
  expect(new Set((await world.rows('versions')).map(({ approvalBasis }) => approvalBasis))).toEqual(
    new Set(['elsewhere']),
  );

  world.skip(DAY);
  const changes = [
    policy('minor', { version: '1.1', text: 'Be kinder.' }),
    policy('major', { version: '2.0', text: 'Be fair.' }),
    policy('moved', { applies_to: ['staff', 'guardian'] }),
    policy('same'),
    policy('later', { version: '2.0', text: 'Be fair.', effective_date: '2027-03-01' }),
  ];
  const plan = await importRemotely(admin, changes, { publish, dryRun: true });
  expect(describePlan(plan.policies).replace(/ {2,}/g, '|').split('\n').slice(1)).toEqual([
    'publish (editorial)|minor@district|1.0 -> 1.1|-|nobody|minor',
    'publish (material)|major@district|1.0 -> 2.0|-|2 people|major',
    'change settings|moved@district|1.0|-|2 people|moved',
    'leave|same@district|1.0|-|nobody|same',
    'schedule (material)|later@district|1.0 -> 2.0|-|nobody before 2027-03-01T00:00Z|later',
  ]);

  const faulty = [changes[1], policy('bad', { kind: 'nonsense' })];
  expect(await faultsOf(importRemotely(admin, faulty, { publish }))).toEqual(
    await faultsOf(importPolicies(world.operator, faulty, { publish })),
  );
  const editor = await as('sam', 'editor');
  expect(await refusal(importRemotely(editor, [changes[1]], { publish }))).toMatchObject({ code: 'not_allowed' });
  expect(await world.rows('versions')).toHaveLength(keys.length);
  expect((await importRemotely(editor, [changes[1]], {})).policies).toMatchObject([{ outcome: 'drafted' }]);

  const brief = await as('sam', 'editor', { days: 1 });
  const reading = await as('sam', 'editor', { scope: 'read' });
  world.skip(DAY);
  const large = [file('large.pdf', Buffer.alloc(3_000_000))];
  expect((await refusal(importRemotely(brief, large, {}))).message).toMatch(/unknown, expired or revoked/);
  expect((await refusal(importRemotely(reading, changes, {}))).code).toBe('wrong_token_scope');

  const api = apiClient(server.url, { authorization: `Bearer ${admin.token}` });
  const send = async (files) => (await api.post('/policy-imports', { files, contents: [] })).body.detail;
  const stray = { name: 'a.md', content: 3 };
  expect(await send([stray])).toMatch(/names content 3/);
  expect(await send(Array(REMOTE_LIMITS.files + 1).fill(stray))).toMatch(/at most 2000 can be sent/);

  await server.stop();
  expect((await refusal(importRemotely(admin, changes, {}))).code).toBe('server_unreachable');
});

test('the token goes only to the address that was given, and a stranger’s answer is explained', async () => {
  for (const [address, token, cause] of [
    ['http://policies.example.org', 'secret', /must begin with https/],
    ['http://localhost.example.org', 'secret', /must begin with https/],
    ['https://me:secret@policies.example.org', 'secret', /with no path/],
    ['', 'secret', /with no path/],
    ['https://policies.example.org', ' ', /Set ACKORD_TOKEN/],
    ['https://policies.example.org', 'secret\nmore', /Copy it again/],
  ])
    expect(() => remoteServerAt(address, token)).toThrow(cause);

  const asked = [];
  let status;
  const proxy = new Hono().all('*', (c) => {
    asked.push(c.req.path);
    return c.html('<h1>Proxy</h1>', status, { location: '/sign-in?secret' });
  });
  const remote = remoteServerAt(await serveOnLoopback(proxy), 'secret');
  for (const [given, cause] of [
    [307, /redirects to \/sign-in, and the token is never sent on/],
    [502, /answered 502.*safe to run it again/],
    [413, /Raise the proxy’s limit/],
    [200, /answered 200, and not as Ackord does/],
  ]) {
    status = given;
    expect((await refusal(importRemotely(remote, [file('a.md', '# A')], {}))).message).toMatch(cause);
  }
  expect(new Set(asked)).toEqual(new Set(['/api/v1/policy-imports']));
});
