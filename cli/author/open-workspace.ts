import { type Dirent, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { invalid, notFound } from '../../core/errors.ts';
import type { Entry, WritableWorkspace } from '../../core/templates/workspace/workspace.ts';
import { writing } from '../write-files.ts';

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code ?? '';

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The nearest folder, from this one upwards, that holds `.trestle`. */
export function findRoot(start: string): string | undefined {
  if (!isFolder(start)) throw notFound('no_workspace', `There is no folder ${start}. Check the path after -tr.`);
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (isFolder(join(folder, '.trestle'))) return folder;
    if (folder === dirname(folder)) return undefined;
  }
}

function entryOf(found: Dirent): Entry[] {
  if (found.isSymbolicLink()) return [{ name: found.name, kind: 'link' }];
  if (found.isDirectory()) return [{ name: found.name, kind: 'folder' }];
  return found.isFile() ? [{ name: found.name, kind: 'file' }] : [];
}

export const openWorkspace = (root: string): WritableWorkspace => ({
  list(folder) {
    try {
      return readdirSync(join(root, folder), { withFileTypes: true }).flatMap(entryOf);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return undefined;
      throw invalid(
        'unreadable_file',
        `The folder ${folder} cannot be read (${codeOf(error)}). Check its permissions.`,
      );
    }
  },

  read(path, maxBytes) {
    try {
      const stats = statSync(join(root, path));
      if (stats.isFile() && stats.size <= maxBytes) return readFileSync(join(root, path));
    } catch (error) {
      throw invalid('unreadable_file', `${path} cannot be read (${codeOf(error)}). Check its permissions.`);
    }
    throw invalid('file_too_large', `${path} is not a file of up to ${maxBytes / 1024 / 1024} MB. Split it up.`);
  },

  makeFolder: (path) => writing(path, () => void mkdirSync(join(root, path), { recursive: true })),

  create: (path, content) =>
    writing(path, () => {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content, { flag: 'wx' });
    }),
});
