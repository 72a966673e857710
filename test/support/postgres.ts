import pg from 'pg';
import { openStore } from '../../db/open-store.ts';

/** With this set, every test runs on a database of its own on that PostgreSQL server. */
export const POSTGRES_URL = process.env.ACKORD_TEST_DATABASE_URL;

export async function onServer(statement, url = POSTGRES_URL) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(statement).finally(() => client.end());
}

export const urlOf = (database) => Object.assign(new URL(POSTGRES_URL), { pathname: database }).href;

/** Vitest's global set-up: migrates one database for the tests to copy, which is far quicker than migrating each. */
export async function setup(project) {
  if (!POSTGRES_URL) return undefined;
  const template = `ackord_template_${process.pid}`;
  await onServer(`create database ${template}`);
  await (await openStore({ url: urlOf(template) })).close();
  // From version 15, the default way of copying is safer for a large database, and four times slower for this one.
  const [{ server_version_num: version }] = (await onServer('show server_version_num')).rows;
  project.provide('template', Number(version) >= 150_000 ? `${template} strategy file_copy` : template);
  project.provide('sparePrefix', `${template}_`);
  return async () => {
    const { rows } = await onServer(`select datname from pg_database where starts_with(datname, '${template}_')`);
    for (const name of [...rows.map(({ datname }) => datname), template])
      await onServer(`drop database ${name} with (force)`);
  };
}
