import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { groupBy, remembered } from '../collections.ts';
import { AckordError, invalid } from '../errors.ts';
import { type Finding, WHOLE_FILE } from '../files/faults.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import { pairTranslations } from '../policies/read-translations.ts';
import type { Provenance } from './commit.ts';
import { findLastCommits, type PlacedPolicy } from './last-commits.ts';
import { readPastRevisions } from './past-revisions.ts';
import { openRepository } from './read-repository.ts';

export interface Tracing {
  /** What the user named. An old commit's images are looked for no further afield than today's. */
  paths: string[];
  history?: boolean;
}

const FETCH_ALL = 'Run "git fetch --unshallow", or in GitHub Actions give the checkout "fetch-depth: 0".';

/**
 * Adds to files from the disk what their checkouts say of them. Trouble with Git is only a warning, unless the
 * history is asked for: a policy takes that once, before it is first published.
 */
export function traceFiles(files: PolicyFile[], tracing: Tracing): { files: PolicyFile[]; warnings: Finding[] } {
  const checkouts = new Map<string, string | null>();
  const checkoutOf = (folder: string): string | null =>
    remembered(checkouts, folder, () => {
      if (existsSync(join(folder, '.git'))) return folder;
      return dirname(folder) === folder ? null : checkoutOf(dirname(folder));
    });
  const byCheckout = groupBy(pairTranslations(files), ({ file, translations }) =>
    // What came out of a zip is not on the disk.
    [file, ...translations].every(({ name }) => existsSync(name)) ? checkoutOf(dirname(realpathSync(file.name))) : null,
  );

  const traced = new Map<PolicyFile, Provenance>();
  const warnings: Finding[] = [];
  for (const [checkout, policies] of byCheckout) {
    const name = checkout === null ? (policies[0]?.file.name ?? '') : relative('.', checkout) || '.';
    const warn = (message: string) => warnings.push({ file: name, line: WHOLE_FILE, message });
    try {
      if (checkout !== null) for (const each of traceCheckout(checkout, policies, tracing, warn)) traced.set(...each);
      else if (tracing.history) throw invalid('git_failed', 'It is not in a Git checkout.');
    } catch (error) {
      if (!(error instanceof AckordError)) throw error;
      if (tracing.history) throw invalid('no_history', `${name}: The history cannot be read. ${error.message}`);
      warn(`No commits are recorded. ${error.message}`);
    }
  }
  return { files: files.map((file) => ({ ...file, git: traced.get(file) })), warnings };
}

function traceCheckout(
  checkout: string,
  policies: ReturnType<typeof pairTranslations>,
  { paths, history }: Tracing,
  warn: (message: string) => void,
): [PolicyFile, Provenance][] {
  const repository = openRepository(checkout);
  if (history && repository.isShallow) throw invalid('git_failed', `This is a shallow clone. ${FETCH_ALL}`);
  const within = (path: string) => relative(repository.root, realpathSync(path)).replaceAll(sep, '/') || '.';
  const place = (file: PolicyFile) => ({ file, path: within(file.name) });
  const placed = policies.map(({ file, translations }): PlacedPolicy => [place(file), ...translations.map(place)]);

  const commits = findLastCommits(repository, placed);
  if (commits.some((commit) => commit?.isUncertain))
    warn(
      `This is a shallow clone, so a commit that is recorded may not be the one that changed the file. ${FETCH_ALL}`,
    );
  const folders = paths.map((path) => within(statSync(path).isDirectory() ? path : dirname(path)).normalize());
  const pasts = history ? readPastRevisions(repository, placed, folders) : [];
  return placed.map(([{ file }], index) => [file, { commit: commits[index] ?? null, past: pasts[index] }]);
}
