import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, resolve, sep } from 'node:path';
import { MARKDOWN_NAME, NOT_A_POLICY } from '../core/conversion/formats.ts';
import { invalid } from '../core/errors.ts';
import type { InputFile } from '../core/files/faults.ts';
import { MAX_FILE_BYTES } from '../core/policies/carry-file.ts';
import { MAX_POLICY_BYTES, type PolicyFile } from '../core/policies/policy-file.ts';
import { originalOf } from '../core/policies/read-translations.ts';

const TABLE = /\.(csv|tsv|xlsx)$/i;
const NOT_A_ROSTER = /^(\.|~\$|__MACOSX$)/;

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such file or folder.',
  EACCES: 'You may not read it.',
  EISDIR: 'It is a folder. Name a file.',
};

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? invalid('unreadable_file', `${path}: ${cause}`) : error;
  }
}

export function readInputFile(path: string, maxBytes: number): InputFile {
  if (reading(path, () => statSync(path)).size > maxBytes) {
    throw invalid('file_too_large', `${path}: The file is over ${maxBytes / 1024 / 1024} MB. Split it up.`);
  }
  return { name: path, bytes: reading(path, () => readFileSync(path)) };
}

/** A file, or the tables of a folder. One that has none is looked into, as unzipping often adds a level. */
export function readRosterFiles(path: string, maxBytes: number): InputFile[] {
  if (!reading(path, () => statSync(path)).isDirectory()) return [readInputFile(path, maxBytes)];
  const within = (folder: string) =>
    reading(folder, () => readdirSync(folder))
      .filter((name) => !NOT_A_ROSTER.test(name))
      .sort()
      .map((name) => join(folder, name))
      .map((child) => ({ path: child, stats: statSync(child, { throwIfNoEntry: false }) }));
  const tablesIn = (folder: string) => within(folder).filter((each) => each.stats?.isFile() && TABLE.test(each.path));
  const own = tablesIn(path);
  const tables =
    own.length > 0 ? own : within(path).flatMap((each) => (each.stats?.isDirectory() ? tablesIn(each.path) : []));
  if (tables.length === 0) throw invalid('no_roster', `${path}: The folder holds no CSV, TSV or XLSX file.`);
  if (tables.reduce((sum, { stats }) => sum + (stats?.size ?? 0), 0) > maxBytes)
    throw invalid(
      'file_too_large',
      `${path}: Its files come to over ${maxBytes / 1024 / 1024} MB. Split the roster up.`,
    );
  return tables.map((each) => readInputFile(each.path, maxBytes));
}

/** The Markdown files at these paths, each once, folders searched to any depth. */
export function readPolicyFiles(paths: string[]): PolicyFile[] {
  const files = findFiles(paths, (path) => MARKDOWN_NAME.test(path));
  if (files.length === 0) throw invalid('no_policies', `There is no Markdown file (.md) in ${paths.join(', ')}.`);
  return files.map((file) => readFound(file, MAX_POLICY_BYTES));
}

export interface FoundFile {
  path: string;
  /** The path that the user gave. */
  root: string;
}

export function findFiles(
  paths: string[],
  isWanted: (path: string) => boolean,
  onUnwanted?: (file: FoundFile) => void,
): FoundFile[] {
  const seen = new Set<string>();
  const unwanted: FoundFile[] = [];

  function collect(path: string, root: string): string[] {
    const real = reading(path, () => realpathSync(path));
    if (seen.has(real)) return [];
    seen.add(real);
    if (!statSync(real).isDirectory())
      return [path, ...(path === root ? otherLanguagesOf(path).flatMap((other) => collect(other, root)) : [])];
    return reading(path, () => readdirSync(path))
      .filter((name) => !NOT_A_POLICY.test(name))
      .sort()
      .map((name) => join(path, name))
      .flatMap((child) => {
        if (isWanted(child) || statSync(child, { throwIfNoEntry: false })?.isDirectory()) return collect(child, root);
        unwanted.push({ path: child, root });
        return [];
      });
  }

  const found = paths.map(normalize).flatMap((root) => collect(root, root).map((path) => ({ path, root })));
  for (const file of unwanted) if (!found.some(({ path }) => path === file.path)) onUnwanted?.(file);
  return found;
}

export const readFound = ({ path, root }: FoundFile, maxBytes: number): PolicyFile => ({
  readBeside: (name) => readWithin(statSync(root).isDirectory() ? root : dirname(root), resolve(dirname(path), name)),
  ...readInputFile(path, maxBytes),
  folders: dirname(resolve(path)).split(sep).filter(Boolean).reverse(),
  isNamed: path === root,
});

/** The catalogues that Comply keeps in `standards`, within these folders or beside them. */
export function readStandards(paths: string[]): InputFile[] {
  const folders = paths.flatMap((path) => [
    join(path, 'standards'),
    ...(basename(resolve(path)) === 'policies' ? [join(path, '..', 'standards')] : []),
  ]);
  return [...new Set(folders)]
    .filter((folder) => existsSync(folder) && statSync(folder).isDirectory())
    .flatMap((folder) =>
      reading(folder, () => readdirSync(folder))
        .sort()
        .map((name) => join(folder, name)),
    )
    .filter((path) => /\.ya?ml$/i.test(path) && !NOT_A_POLICY.test(basename(path)))
    .map((path) => readInputFile(path, MAX_FILE_BYTES));
}

/** A policy and its translations come together, whichever of them is named. */
function otherLanguagesOf(path: string): string[] {
  const siblings = readdirSync(dirname(path));
  const originalFor = (name: string) => siblings.find((sibling) => sibling === originalOf(name)?.name) ?? name;
  const original = originalFor(basename(path));
  return siblings
    .filter((name) => originalFor(name) === original)
    .sort()
    .map((name) => join(dirname(path), name));
}

/** A policy's author cannot publish a file from elsewhere on the machine, by a path or through a link. */
function readWithin(folder: string, path: string): Uint8Array | undefined {
  if (path.includes('\0') || !existsSync(path)) return undefined;
  const real = realpathSync(path);
  const isInside = real.startsWith(join(realpathSync(folder), sep)) && statSync(real).isFile();
  return isInside ? readInputFile(path, MAX_FILE_BYTES).bytes : undefined;
}
