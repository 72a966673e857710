import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Installation } from '../core/context.ts';
import { giveMissingCodes } from '../core/document-types/protocol-codes.ts';
import { AckordError, invalid } from '../core/errors.ts';
import { openLog } from '../core/evidence/log-head.ts';
import { describeError } from '../core/log.ts';
import { openStore } from '../db/open-store.ts';
import { publicUrlOf, type Settings } from './settings.ts';

/** Its presence is what makes a data folder the demo's, for commands as well as the server. */
export const DEMO_MARKER = 'this-is-a-demo';

export type OpenInstallation = Installation & { close(): Promise<void> };

export async function openInstallation(
  settings: Settings,
  { onCreate, takesAnyKey = false }: { onCreate?(folder: string): void; takesAnyKey?: boolean } = {},
): Promise<OpenInstallation> {
  const { dataFolder, databaseUrl } = settings;
  if (!databaseUrl && !existsSync(join(dataFolder, 'ackord.db'))) onCreate?.(dataFolder);
  const masterKey = await orExplain(`ACKORD_DATA (${dataFolder}) cannot be used`, () => {
    // A node that keeps nothing of its own needs no folder.
    if (!databaseUrl || !settings.secret) mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    return settings.secret ?? loadKeyFile(join(dataFolder, 'master.key'));
  });
  const store = await orExplain(
    `The database in ${databaseUrl ? 'ACKORD_DATABASE_URL' : `ACKORD_DATA (${dataFolder})`} cannot be opened`,
    () => openStore(databaseUrl ? { url: databaseUrl } : { file: join(dataFolder, 'ackord.db') }),
  );
  // Events that were sealed under another key could never enter the log. Any other damage is for "verify" to name.
  const head = await openLog({ store, masterKey }).catch(async (error) => {
    if (error instanceof AckordError && (takesAnyKey || error.code === 'log_broken')) return;
    await store.close();
    throw error;
  });
  const installation = {
    store,
    masterKey,
    clock: { now: () => Date.now() },
    url: publicUrlOf(settings),
    quietHours: settings.quietHours,
    google: settings.google,
    webhookAllowance: settings.webhookAllowance,
    hasSmtp: settings.smtp !== undefined,
    isDemo: !databaseUrl && existsSync(join(dataFolder, DEMO_MARKER)),
    close: () => store.close(),
  };
  if (head) await giveMissingCodes(installation);
  return installation;
}

async function orExplain<Result>(what: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw invalid('invalid_setting', `${what}: ${describeError(error).message}`);
  }
}

function loadKeyFile(path: string): Buffer {
  if (!existsSync(path)) {
    // Linked into place whole, so that of two processes starting together both read the same key.
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, `${randomBytes(32).toString('base64')}\n`, { mode: 0o600, flush: true });
    try {
      linkSync(draft, path);
    } catch {
      // Either the other process won, or this file system has no links.
      if (!existsSync(path)) writeFileSync(path, readFileSync(draft), { mode: 0o600, flush: true });
    }
    rmSync(draft);
  }
  const key = Buffer.from(readFileSync(path, 'utf8').trim(), 'base64');
  if (key.length !== 32) throw new Error('master.key is damaged. Restore it from a backup.');
  return key;
}
