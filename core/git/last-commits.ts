import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { chunksOf, isPresent } from '../collections.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { Commit } from './commit.ts';
import { type Repository, readChanges, readTree } from './read-repository.ts';
import { runGit } from './run-git.ts';

export interface PlacedFile {
  file: PolicyFile;
  /** From the top of the repository, as the disk spells it. */
  path: string;
}

/** A policy's file, and then its translations. */
export type PlacedPolicy = [PlacedFile, ...PlacedFile[]];

/** So that a command line stays within what Windows allows. */
const PATHS_PER_PROCESS = 100;

/** For each policy, the last commit to change it. Null unless each of its files is just as it was committed. */
export function findLastCommits(repository: Repository, policies: PlacedPolicy[]): (Commit | null)[] {
  const own = [...new Set(policies.flat().map(({ path }) => posix.dirname(path)))];
  const folders = own.length > PATHS_PER_PROCESS ? ['.'] : own;
  const committed = findCommittedBlobs(repository, policies.flat(), readTree(repository, folders));
  const changes = readChanges(repository, folders);
  // A later commit on a merged branch may hold a change that the merge threw away.
  const lastChangeTo = (placed: PlacedFile) =>
    changes.get(placed.path.normalize())?.find(({ blob }) => blob === committed.get(placed));

  return policies.map((policy) => {
    const found = policy.map(lastChangeTo).filter(isPresent);
    const [latest] = found.toSorted((a, b) => a.age - b.age);
    return latest && found.length === policy.length ? { ...latest.commit, path: policy[0].path.normalize() } : null;
  });
}

/** It goes by the bytes that are imported, since the index can be told to overlook a change. */
function findCommittedBlobs({ root }: Repository, files: PlacedFile[], tree: Map<string, string>) {
  const committed = new Map<PlacedFile, string>();
  const differing: { placed: PlacedFile; blob: string }[] = [];
  for (const placed of files) {
    const { bytes } = placed.file;
    const blob = tree.get(placed.path.normalize());
    if (!blob) continue;
    const hash = createHash(blob.length === 40 ? 'sha1' : 'sha256');
    if (hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === blob) committed.set(placed, blob);
    else if (readFileSync(join(root, placed.path)).equals(bytes)) differing.push({ placed, blob });
  }
  // Git may have changed these itself on checking them out, as it does line endings.
  for (const chunk of chunksOf(differing, PATHS_PER_PROCESS)) {
    const stored = runGit(root, ['hash-object', '--', ...chunk.map(({ placed }) => placed.path)]).toString();
    const blobs = stored.split('\n');
    for (const [index, { placed, blob }] of chunk.entries()) if (blobs[index] === blob) committed.set(placed, blob);
  }
  return committed;
}
