import { posix } from 'node:path';
import { indexBy, remembered } from '../collections.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { PastRevision } from './commit.ts';
import type { PlacedPolicy } from './last-commits.ts';
import { type Change, type Changes, type Repository, readBlobs, readMainLine } from './read-repository.ts';

/** For each policy, its files at every commit that changed one. Images come from within `folders`, or beside the file. */
export function readPastRevisions(
  repository: Repository,
  policies: PlacedPolicy[],
  folders: string[],
): PastRevision[][] {
  const changes = readMainLine(repository);
  const lives = policies.map((policy) =>
    policy.map(({ file, path }) => ({ file, life: lifeOf(path.normalize(), changes) })),
  );
  const contents = readBlobs(
    repository,
    lives.flat().flatMap(({ life }) => life.flatMap(({ blob }) => blob ?? [])),
  );
  const contentOf = (blob: string) =>
    remembered(contents, blob, () => readBlobs(repository, [blob]).get(blob) ?? Buffer.alloc(0));

  function asItWas({ name, folders: above }: PolicyFile, life: Change[], age: number): PolicyFile[] {
    const then = latestBy(life, age);
    if (!then?.blob) return [];
    const folder = posix.dirname(then.commit.path);
    const readBeside = (wanted: string) => {
      const path = posix.join(folder, wanted).normalize();
      const isInBounds = [folder, ...folders].some((each) => each === '.' || path.startsWith(`${each}/`));
      const blob = isInBounds && latestBy(changes.get(path), age)?.blob;
      return blob ? contentOf(blob) : undefined;
    };
    return [{ name, folders: above, bytes: contentOf(then.blob), readBeside }];
  }

  return lives.map((policy) => {
    const turns = indexBy(
      policy.flatMap(({ life }) => life),
      ({ age }) => age,
    );
    return [...turns.values()]
      .sort((a, b) => b.age - a.age)
      .flatMap(({ age, commit }) => {
        const path = latestBy(policy[0]?.life, age)?.commit.path;
        if (path === undefined) return [];
        return { commit: { ...commit, path }, files: policy.flatMap(({ file, life }) => asItWas(file, life, age)) };
      });
  });
}

const latestBy = (changes: Change[] | undefined, age: number) => changes?.find((change) => change.age >= age);

/** A file's changes, latest first, back through its renames to when it was added. */
function lifeOf(path: string, changes: Changes): Change[] {
  const life: Change[] = [];
  let change = latestBy(changes.get(path), 0);
  while (change?.blob) {
    life.push(change);
    change = change.formerPath === null ? undefined : latestBy(changes.get(change.formerPath), change.age + 1);
  }
  return life;
}
