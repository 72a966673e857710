import { randomBytes, randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { readPolicyFiles } from '../../cli/read-files.ts';
import { acknowledge } from '../../core/acknowledgements/acknowledge.ts';
import { asOperator, asPerson } from '../../core/context.ts';
import { speakingTo } from '../../core/languages/speaking-to.ts';
import { ENGLISH } from '../../core/languages/translate.ts';
import { settleLedger } from '../../core/obligations/change-facts.ts';
import { allOwnObligations } from '../../core/obligations/list-own-obligations.ts';
import { findPerson } from '../../core/people/find-person.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { exportRows } from '../../core/reports/export-rows.ts';
import { importPeople } from '../../core/rosters/import-people.ts';
import { importUnits } from '../../core/scope/import-units.ts';
import { scratchFolder } from './database.ts';
import { emptyStore } from './empty-store.ts';

/** A Monday morning. */
export const START = Date.parse('2027-01-04T10:00:00Z');

export const UNITS = `kind,code,name,parent,organization,time_zone
organization,district,The District,,,
organization,trust,The Trust,district,,
school,north,North Primary,,district,
school,river,River Academy,,trust,`;

/** Tess teaches and is Kit's mother. Gus and Gia are the parents of Ann and Ben. Nobody can sign for Lone. */
export const PEOPLE = `id,name,email,audience,school,department,children
sam,Sam Staff,sam@example.org,staff,north,Office,
tess,Tess Teacher,tess@example.org,staff,river,Science,kit
gus,Gus Guardian,gus@example.org,guardian,,,ann|ben
gia,Gia Guardian,gia@example.org,guardian,,,ann|ben
ann,Ann Child,ann@example.org,student,north,,
ben,Ben Child,,student,river,,
kit,Kit Child,,student,north,,
lone,Lone Child,,student,north,,`;

export const file = (name, content) => ({
  name,
  bytes: Buffer.from(content),
  folders: name.split('/').slice(0, -1).reverse(),
});

export const policyText = ({ text = 'Be kind.', ...front }) => `---\n${stringify(front)}---\n\n${text}\n`;

export function recordingLog() {
  const lines = [];
  const write = (level) => (facts, message) => lines.push({ level, message, ...facts });
  return { lines, info: write('info'), warn: write('warn'), error: write('error') };
}

/** An installation on a real database, with a clock that moves only when told to. */
export async function emptyWorld(overrides = {}) {
  const { location, store, close } = await emptyStore();
  let now = START;
  const installation = {
    store,
    clock: { now: () => now },
    url: 'https://policies.example.org',
    masterKey: randomBytes(32),
    hasSmtp: true,
    isDemo: false,
    quietHours: null,
    ...overrides,
  };
  const operator = asOperator(installation);

  const world = {
    installation,
    location,
    close,
    operator,
    anonymous: { ...installation, actor: { kind: 'anonymous' }, channel: 'web', t: ENGLISH },
    tables: store.read.tables,
    rows: (table) => store.read.select().from(store.read.tables[table]),

    /** Moves the clock, as if nothing were running meanwhile. */
    skip(milliseconds) {
      now += milliseconds;
    },
    async wait(milliseconds) {
      now += milliseconds;
      await settleLedger(installation);
    },

    units: (csv, options) => importUnits(operator, file('units.csv', csv), options),
    people: (csv, options) => importPeople(operator, file('people.csv', csv), options),
    async publish(policy, { editorial } = {}) {
      const report = await importPolicies(operator, [file(`${policy.key}.md`, policyText(policy))], {
        publish: { reason: 'Test', editorial },
      });
      return report.policies[0];
    },

    /** Publishes a folder of policies, translations and attachments, given by name. */
    async publishFolder(files, { editorial } = {}) {
      const read = readPolicyFiles([scratchFolder(files)]);
      return importPolicies(operator, read, { publish: { reason: 'Test', editorial } });
    },

    idOf: async (person) => (await findPerson(store.read, person)).id,
    as: async (person, authentication = 'email_code') =>
      speakingTo(asPerson(installation, await world.idOf(person), authentication, 'web')),
    owed: async (person) => allOwnObligations(await world.as(person)),
    async obligation(person, key, subject = person) {
      const found = (await world.owed(person)).find((each) => each.key === key && each.subject === subject);
      expect(found, `${person} owes ${key} for ${subject}`).toBeDefined();
      return found;
    },
    async sign(person, key, { subject, ...form } = {}) {
      return acknowledge(await world.as(person), signatureFor(await world.obligation(person, key, subject), form));
    },

    async export(name, options = {}) {
      const rows = [];
      for await (const row of (await exportRows(operator, { name, ...options })).rows) rows.push(row);
      return rows;
    },
    /** The ledger as lines such as "gus>ann photos open". */
    async ledger(options) {
      const rows = await world.export('obligations', options);
      return rows
        .map(
          ({ person, subject, key, status }) =>
            `${person === subject ? person : `${person}>${subject}`} ${key} ${status}`,
        )
        .sort();
    },
  };
  return world;
}

export async function district(overrides) {
  const world = await emptyWorld(overrides);
  await world.units(UNITS);
  await world.people(PEOPLE);
  return world;
}

export const signatureFor = ({ id, versionId, contentHash }, form = {}) => ({
  id: randomUUID(),
  obligationId: id,
  versionId,
  contentHash,
  ...form,
});

/** The error that a promise rejects with. */
export const refusal = (promise) =>
  promise.then(
    () => expect.unreachable('It should have been refused.'),
    (error) => error,
  );

/** An import's faults as "file:line: message". */
export async function faultsOf(promise) {
  const error = await refusal(promise);
  if (!error.faults) throw error;
  return error.faults.map(({ file, line, message }) => `${file}:${line}: ${message}`);
}
