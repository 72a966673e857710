import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { openStore } from '../../db/open-store.ts';
import { onServer, POSTGRES_URL, urlOf } from './postgres.ts';

export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'ackord-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Copying this is far quicker than migrating each test's database. */
let migratedSqlite: Buffer | undefined;

async function migrateSqlite() {
  const file = join(scratchFolder(), 'ackord.db');
  await (await openStore({ file })).close();
  return readFileSync(file);
}

/** Where an empty database is, which goes when the test ends. */
export async function emptyDatabase({ unmigrated = false } = {}) {
  if (!POSTGRES_URL) {
    migratedSqlite ??= await migrateSqlite();
    return { file: join(scratchFolder(unmigrated ? {} : { 'ackord.db': migratedSqlite }), 'ackord.db') };
  }
  const name = `ackord_test_${randomBytes(8).toString('hex')}`;
  await onServer(`create database ${name} template ${unmigrated ? 'template0' : inject('template')}`);
  onTestFinished(() => onServer(`drop database ${name} with (force)`));
  return { url: urlOf(name) };
}
