import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { readLibrary } from '../../cli/read-library.ts';
import { traceFiles } from '../../core/git/trace-files.ts';
import { scratchFolder, writeFiles } from './database.ts';

/** A real repository, untouched by the settings of whoever runs the tests. */
export function repository(folder = scratchFolder()) {
  const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_COMMITTER_NAME: 'Robot', EMAIL: 'r@example.org' };
  const run = (parameters, more) =>
    execFileSync('git', parameters, { cwd: folder, env: { GIT_AUTHOR_NAME: 'Robot', ...env, ...more }, stdio: 'pipe' })
      .toString()
      .trim();
  const git = (...parameters) => run(parameters);
  const on = (day, ...parameters) => run(parameters, { GIT_COMMITTER_DATE: `${day}T12:00:00Z` });
  git('init', '--initial-branch=main');
  return {
    folder,
    git,
    on,
    write: (files) => writeFiles(folder, files),
    /** Returns its hash. */
    commit(day, files = {}, message = `As of ${day}`, author = 'Sam Staff <sam@example.org>') {
      writeFiles(folder, files);
      git('add', '--all');
      on(day, 'commit', '--allow-empty', `--author=${author}`, `--message=${message}`);
      return git('rev-parse', 'HEAD');
    },
    trace: (options, within = '.') => traceFolder(join(folder, within), options),
  };
}

/** A folder's files as the command reads them. */
export const traceFolder = (path, { history } = {}) => traceFiles(readLibrary([path]), { paths: [path], history });
