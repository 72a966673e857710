// Times the console's requests over HTTP on a large installation, and fails if the median of any is over the limit.
import { randomUUID } from 'node:crypto';
import { count, desc, eq, isNull } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { PAGES_FOLDER } from '../../cli/paths.ts';
import { startSession } from '../../core/access/sessions.ts';
import { asOperator, asPerson } from '../../core/context.ts';
import { settleLedger } from '../../core/obligations/change-facts.ts';
import { recordPaperSignature } from '../../core/paper/record-paper-signature.ts';
import { findPerson } from '../../core/people/find-person.ts';
import { continueNudges } from '../../core/reports/nudge-selection.ts';
import { DAY, dateAt } from '../../core/time.ts';
import { createApp } from '../../web/server/app.ts';
import { serveOnLoopback } from '../support/http.ts';
import { SCAN } from '../support/paper.ts';
import { recordingLog } from '../support/world.ts';
import { prepareControls } from './console/controls.ts';
import { ADMINISTRATORS, finishNotices, largeInstallation } from './console/large-installation.ts';
import { prepareLibraryImport } from './console/library-import.ts';
import { lateCursor, requestsIn, urlOf } from './console/requests.ts';
import { createStopwatch } from './console/stopwatch.ts';

const LIMIT_MS = 300;
const RUNS = Number(process.env.ACKORD_BENCH_RUNS ?? 5);
const ONLY = new RegExp(process.env.ACKORD_BENCH_ONLY ?? '');
/** Each publishes to everyone, which the ledger then takes a while to follow. */
const WRITE_RUNS = Math.min(RUNS, 3);
const APPROVER = 's3';

/** The largest policy that each may manage. */
const CASTS = {
  system: { key: 'everyone-0', organization: 'group' },
  delegated: { key: 'region-0', organization: 'east' },
};

test('the console, with 100,000 people and 500 policies', { timeout: 3_600_000 }, async () => {
  const { installation, skip, where } = await largeInstallation();
  const { store } = installation;
  const { obligations, people } = store.read.tables;
  const log = recordingLog();
  // It has no worker and no channel, so nothing is sent. The worker's part is done by hand between requests.
  const app = createApp(
    { ...installation, hasWorker: true },
    { log, version: '', pagesFolder: PAGES_FOLDER, webhooks: [] },
  );
  const url = `${await serveOnLoopback(app)}/api/v1`;
  const stopwatch = createStopwatch(LIMIT_MS);
  const openApi = await (await fetch(`${url}/openapi.json`)).json();
  const [lastPerson] = await store.read.select().from(people).orderBy(desc(people.nameKey)).limit(1).offset(20);
  const notes = new Set();

  for (const [role, cast] of Object.entries(CASTS)) {
    let call = await signIn(installation, url, ADMINISTRATORS[role]);
    const samples = await prepare(installation, call, cast);
    const { requests, unvaried } = requestsIn(openApi, samples);
    for (const each of unvaried) notes.add(`Not varied: ${each}`);

    async function time(request) {
      const label = `GET ${request.path}`;
      const variant = urlOf(request)
        .split('?')[1]
        .replace(/[\da-f]{8}-[\da-f-]{27}/g, '…');
      // Nothing is above a system administrator, nobody has an upload, and the log is too long for a PDF.
      const mayRefuse =
        role === 'delegated' ||
        ['/inherited-policies/{id}', '/imports/{kind}/faulty-rows'].includes(request.path) ||
        request.path === '/audit/events.pdf';
      const get = () => call('GET', urlOf(request), undefined, { mayRefuse });
      let answer = {};
      for (let run = 0; run < RUNS && !answer.isRefused; run++)
        answer = await stopwatch.time(label, role, variant, get);
      if (answer.isRefused) notes.add(`Closed to the ${role} administrator: ${label}`);
      return answer;
    }
    for (const request of requests.filter(({ path }) => ONLY.test(`GET ${path}`))) {
      const first = await time(request);
      if (!first.next) continue;
      const at = (cursor) => ({ ...request, values: { ...request.values, cursor } });
      const pageAt = (cursor) => call('GET', urlOf(at(cursor)), undefined, { mayRefuse: true });
      await time(at(await lateCursor(first.next, pageAt, lastPerson.id)));
    }

    for (let run = 0; run < WRITE_RUNS && ONLY.test('POST'); run++) {
      skip(DAY);
      call = await signIn(installation, url, ADMINISTRATORS[role]);
      const approve = await signIn(installation, url, APPROVER);
      const timed = (label, work) => stopwatch.time(label, role, '', work);
      await amend(samples, timed, { call, approve });
      const started = performance.now();
      await settleLedger(installation);
      const { completion } = await call('GET', `/policies/${samples.id}`);
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      notes.add(`The worker asked the rest of ${completion.total} people in ${seconds} s.`);

      await timed('Nudge one', () => call('POST', '/reports/nudges', { policy: samples.id, subject: samples.staff }));
      await timed('Nudge all overdue', () =>
        call('POST', '/reports/nudges', { status: 'overdue', school: samples.school }),
      );
      await continueNudges(installation);
      await timed('Nudge everyone', () => call('POST', '/reports/nudges', { policy: samples.id }));
      // The rest would add 100,000 events to the installation with every run.
      await store.write((tx) => tx.delete(tx.tables.nudgeTasks));
      await finishNotices(store);
    }
  }

  const [live] = await store.read.select({ rows: count() }).from(obligations).where(isNull(obligations.closedAt));
  console.log([stopwatch.table(), ...notes, `${live.rows} live obligations, kept in ${where}.`].join('\n'));
  expect(log.lines.filter(({ level }) => level === 'error')).toEqual([]);
  expect(stopwatch.tooSlow()).toEqual([]);
});

async function signIn(installation, url, person) {
  const { id } = await findPerson(installation.store.read, person);
  const { token } = await startSession(asOperator(installation), id, 'passkey', { factor: 'passkey' });
  return async (method, path, body, { mayRefuse = false } = {}) => {
    const isFile = body instanceof Uint8Array;
    const response = await fetch(url + path, {
      method,
      headers: {
        cookie: `ackord_session=${token}`,
        'content-type': isFile ? 'application/octet-stream' : 'application/json',
      },
      body: isFile ? body : JSON.stringify(body),
    });
    if (!response.ok) {
      const problem = await response.text();
      if (mayRefuse && response.status < 500) return { isRefused: true };
      throw new Error(`${method} ${path} answered ${problem}`);
    }
    if (!response.headers.has('content-disposition')) return JSON.parse((await response.text()) || '{}');
    // A download may be of any length, so it is timed to its first rows.
    let length = 0;
    for await (const chunk of response.body) {
      length += chunk.length;
      if (length > 1000) break;
    }
    return {};
  };
}

async function saveDraft(call, id) {
  const { basedOn, category, kind, original } = (await call('GET', `/policies/${id}/draft`)).form;
  const text = { title: original.title, markdown: `${original.markdown}\n\nAnd so on.`, changeSummary: 'Longer.' };
  const form = { basedOn, category, kind, original: text, size: 'material', reason: 'Benchmark' };
  return () => call('PUT', `/policies/${id}/draft`, form);
}

/** Gives a policy a route, a draft, a file, a waiver and a paper signature, and returns a value for every parameter. */
async function prepare(installation, call, { key, organization }) {
  const { store, clock } = installation;
  const { policies } = store.read.tables;
  const [{ id }] = await store.read.select().from(policies).where(eq(policies.key, key));
  const [top] = await store.read.select().from(policies).where(eq(policies.key, CASTS.system.key));
  const hasRoute = (await call('GET', '/approval-routes')).items.some((route) => route.subject === id);
  const steps = [{ name: 'Board', people: [APPROVER], needed: 'all' }];
  if (!hasRoute) await call('PUT', '/approval-routes', { scope: 'policy', subject: id, steps });

  const { versionId: earlierId } = await call('GET', `/policies/${id}`);
  const { versionId } = await (await saveDraft(call, id))();
  const { hash } = await call('POST', `/policies/${id}/files?name=scan.pdf`, SCAN);
  const awaited = (await call('GET', `/reports/people?policy=${id}&status=outstanding&department=Department 9`)).items;
  const [signed, waived, open] = awaited.map(({ signers }) => signers[0]);
  const today = dateAt(clock.now(), 'UTC');
  const until = dateAt(clock.now() + 300 * DAY, 'UTC');
  await call('POST', `/policies/${id}/waivers`, { obligationId: waived.id, until, reason: 'On leave' });
  const clerk = asPerson(installation, (await findPerson(store.read, ADMINISTRATORS.system)).id, 'email_code', 'web');
  const paper = { id: randomUUID(), policyId: id, obligationId: signed.id, versionId: earlierId, language: 'en' };
  await recordPaperSignature(clerk, { ...paper, signedOn: today, scan: SCAN });

  return {
    ...{ id, policy: id, under: id, versionId, earlierId, hash, key: 'child-0', language: 'en' },
    ...{ obligationId: open.id, acknowledgementId: paper.id, staff: open.subject },
    '/acknowledgements/{id}/receipt id': paper.id,
    ...(await prepareControls(installation, call, id)),
    ...(await prepareLibraryImport(installation, call, organization)),
    '/audit/events/{sequence} sequence': 1,
    ...Object.fromEntries(
      Object.entries({ from: today, to: '2000-01-01', actor: 's100', action: 'policy.retired', object: id }).map(
        ([name, value]) => [`/audit/events ${name}`, value],
      ),
    ),
    // These filter the audit log alone.
    ...Object.fromEntries(
      ['kind', 'policy', 'person', 'channel', 'from', 'to', 'actor', 'action', 'object'].map((name) => [
        `/exports/{name} ${name}`,
        [],
      ]),
    ),
    // A file of a rare status has no first rows until the whole policy has been read.
    '/policies/{id}/as-of/people.csv status': 'acknowledged',
    '/inherited-policies/{id} id': top.id,
    '/templates/{id} id': 'starter-policy',
    '/templates/{id}/file id': 'starter-policy',
    template: 'starter-policy',
    sitting: versionId,
    '/organizations/{id}/reminders id': organization,
    '/policies/{id}/paper-form versionId': earlierId,
    person: ['s100', 'c1a', 'g1a'],
    q: ['a', 'nobody', 'rules on safty'],
    ...{ organization, school: 'school-1', department: 'Department 9', manager: 's1' },
    ...{ owner: ['mine', 'none'], category: 'General', type: 'policy', tag: 'none' },
    ...{ at: today, all: 'true', answered: ['true', 'false'] },
  };
}

async function amend({ id }, timed, { call, approve }) {
  const { versionId } = await timed('Save a draft', await saveDraft(call, id));
  const version = `/policies/${id}/versions/${versionId}`;
  await timed('Preview', () => call('POST', `${version}/preview`, {}));
  await timed('Preview, people', () => call('POST', `${version}/preview/people`, { group: 'asked' }));
  await timed('Submit', () => call('POST', `${version}/submission`, {}));
  await timed('Approve', () => approve('POST', `${version}/decisions`, { verdict: 'approved' }));
  await timed('Publish', () => call('POST', `${version}/publication`, {}));
}
