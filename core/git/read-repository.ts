// Git's plumbing output as values. Paths run from the top of the repository, composed (NFC).
import { invalid } from '../errors.ts';
import { toIso } from '../time.ts';
import type { Commit } from './commit.ts';
import { runGit } from './run-git.ts';

export interface Repository {
  root: string;
  /** Undefined before the first commit. */
  head: string | undefined;
  isShallow: boolean;
}

export interface Change {
  commit: Commit;
  /** Its commit's place in the log: 0 is the latest. */
  age: number;
  /** Null for a deletion. */
  blob: string | null;
  /** What the file was called before this commit. Null if it is new. */
  formerPath: string | null;
}

/** By path, latest first. */
export type Changes = Map<string, Change[]>;

export function openRepository(folder: string): Repository {
  const asked = ['rev-parse', '--is-shallow-repository', '--show-toplevel', '--revs-only', 'HEAD'];
  const [shallow, root = folder, head] = runGit(folder, asked).toString().split('\n');
  return { root, head: head || undefined, isShallow: shallow === 'true' };
}

/** The blob of each committed file within these folders. */
export function readTree({ root, head }: Repository, folders: string[]): Map<string, string> {
  const listing = head ? runGit(root, ['ls-tree', '-r', '-z', head, '--', ...folders]).toString() : '';
  const entries = [...listing.matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g)];
  return new Map(entries.map(([, blob = '', path = '']) => [path.normalize(), blob]));
}

/** Every change within these folders, on any branch that was merged. */
export const readChanges = (repository: Repository, folders: string[]): Changes =>
  readLog(repository, ['--date-order', '-c', '--no-renames'], folders);

/** Every change as this branch saw it, a merge counting as one. It covers all folders, since files move between them. */
export const readMainLine = (repository: Repository): Changes =>
  readLog(repository, ['--first-parent', '-m', '-M', '-l5000'], []);

const HEADER = ['%H', '%P', '%ct', '%aN', '%aE', '%B'];

function readLog({ root, head, isShallow }: Repository, options: string[], folders: string[]): Changes {
  if (!head) return new Map();
  const form = ['--raw', '--root', '-z', '--no-abbrev', '--no-color', '--encoding=UTF-8'];
  const log = ['log', ...form, `--format=${HEADER.join('%x00')}`, ...options, head, '--', ...folders];
  return parseLog(runGit(root, log).toString(), isShallow);
}

/** Fields are told apart by their place, so nothing in a message or a path can pass for another. */
export function parseLog(output: string, isShallow: boolean): Changes {
  const fields = output.split('\0');
  const changes: Changes = new Map();
  let header: Omit<Commit, 'path'> | undefined;
  let age = -1;
  const add = (path: string, blob: string | null, formerPath: string | null) => {
    if (!header) throw garbled();
    if (!changes.has(path)) changes.set(path, []);
    changes.get(path)?.push({ commit: { ...header, path }, age, blob, formerPath });
  };

  for (let next = 0; next < fields.length; ) {
    const first = (fields[next++] ?? '').trim();
    const nextPath = () => (fields[next++] ?? '').normalize();
    if (first.startsWith(':')) {
      const [blob = '', status = ''] = first.split(' ').slice(-2);
      const from = nextPath();
      const isRename = /^R\d/.test(status);
      if (isRename) add(from, null, from);
      add(isRename ? nextPath() : from, /^0+$/.test(blob) ? null : blob, status === 'A' ? null : from);
    } else if (first) {
      const [parents, seconds, author = '', email = '', message = ''] = fields.slice(next, next + HEADER.length - 1);
      if (!/^[\da-f]{40,64}$/.test(first)) throw garbled();
      // Git prints nothing for a date that it cannot read.
      const date = toIso(/^\d{1,11}$/.test(seconds ?? '') ? Number(seconds) * 1000 : 0);
      header = { hash: first, author, email, message: message.trim(), date, isUncertain: isShallow && !parents };
      next += HEADER.length - 1;
      age++;
    }
  }
  return changes;
}

const garbled = () => invalid('git_failed', 'Git’s log is not in the form that was asked for. Run "git fsck".');

/** The contents of these blobs, from one process. */
export function readBlobs({ root }: Repository, blobs: string[]): Map<string, Buffer> {
  const wanted = [...new Set(blobs)];
  const contents = new Map<string, Buffer>();
  if (wanted.length === 0) return contents;
  const output = runGit(root, ['cat-file', '--batch'], `${wanted.join('\n')}\n`);
  let start = 0;
  for (const blob of wanted) {
    const body = output.indexOf('\n', start) + 1;
    const size = Number(output.toString('latin1', start, body).split(' ')[2]);
    if (!Number.isInteger(size)) throw invalid('git_failed', `The checkout lacks the object ${blob}. Clone it afresh.`);
    contents.set(blob, output.subarray(body, body + size));
    start = body + size + 1;
  }
  return contents;
}
