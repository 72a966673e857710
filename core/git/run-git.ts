import { execFileSync } from 'node:child_process';
import { invalid } from '../errors.ts';
import { cleanLine, shorten } from '../text.ts';

const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;

/** Whatever the user has configured, the output has one form, and a path is never a pattern. */
const PLAIN = [
  '--literal-pathspecs',
  ...['core.fsmonitor=false', 'diff.relative=false', 'log.follow=false', 'log.showSignature=false'].flatMap(
    (setting) => ['-c', setting],
  ),
];

/** Git gives these to its hooks, and they would point at one repository from any folder. */
const OF_A_HOOK = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined, GIT_PREFIX: undefined };

/** Runs the `git` program in a folder, with no shell. A failure is an error that names the remedy. */
export function runGit(folder: string, parameters: string[], input = ''): Buffer {
  try {
    return execFileSync('git', [...PLAIN, ...parameters], {
      cwd: folder,
      env: { ...process.env, ...OF_A_HOOK, LC_ALL: 'C' },
      input: input || undefined,
      stdio: 'pipe',
      maxBuffer: MAX_OUTPUT_BYTES,
    });
  } catch (error) {
    throw invalid('git_failed', causeOf(error as { code?: string; stderr?: Buffer }, folder));
  }
}

function causeOf({ code, stderr }: { code?: string; stderr?: Buffer }, folder: string): string {
  if (code === 'ENOENT') return 'The git program is not installed. Install it.';
  if (code === 'ENOBUFS') return 'The history comes to over 256 MB. Import fewer files at a time.';
  const said = String(stderr ?? '');
  if (/dubious ownership|unsafe repository/.test(said))
    return `Git does not trust this checkout, because another user owns it. If you do, run: git config --global --add safe.directory "${folder}"`;
  return `Git could not read this checkout: ${shorten(cleanLine(said) || String(code), 200)}`;
}
