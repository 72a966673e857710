import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { emptyDatabase, scratchFolder, writeFiles } from './database.ts';
import { POSTGRES_URL } from './postgres.ts';

const BUILT = fileURLToPath(new URL('../../dist/ackord.js', import.meta.url));

/** The built `ackord` command, in a folder and on a database of its own. */
export async function commandLine({ files = {}, variables = {}, program = BUILT } = {}) {
  const folder = scratchFolder(files);
  // The command makes its own file, as on first use.
  const location = await emptyDatabase({ unmigrated: !POSTGRES_URL });
  const database = location.url ? { ACKORD_DATABASE_URL: location.url } : { ACKORD_DATA: dirname(location.file) };

  function start(parameters, more = {}) {
    const env = { PATH: process.env.PATH, ...database, ...variables, ...more };
    const child = spawn(process.execPath, [program, ...parameters], { cwd: folder, env });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
  }

  const attempt = (...parameters) => start(parameters).ended;

  async function run(...parameters) {
    const { status, stdout, stderr } = await attempt(...parameters);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  async function serve(flags = [], more = {}) {
    const { child, output, ended } = start(['serve', ...flags], { ACKORD_PORT: '0', ...more });
    const stop = (signal = 'SIGTERM') => {
      child.kill(signal);
      return ended;
    };
    onTestFinished(() => stop());
    await expect.poll(() => (child.exitCode === null ? output.stdout : output.stderr)).toMatch(/running at \S+\n/);
    return { url: output.stdout.match(/running at (\S+)/)[1], output, stop };
  }

  return {
    folder,
    location,
    attempt,
    run,
    serve,
    start,
    json: async (...parameters) => JSON.parse(await run(...parameters, '--json')),
    write: (more) => writeFiles(folder, more),
  };
}
