import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { conflict, invalid } from '../core/errors.ts';
import type { LibraryFile } from '../core/library-export/export-library.ts';
import { isPortablePath } from '../core/library-export/file-names.ts';
import { plural } from '../core/text.ts';
import { writeOutputFile, writing } from './write-files.ts';

/** What the last export wrote, as `sha256sum` lists it. It tells Ackord's own files from anyone else's. */
const RECORD = '.ackord-export';

/** Git may have changed the line endings at checkout, which is nobody's edit. */
function fingerprint(path: string, bytes: Uint8Array): string {
  const content = path.endsWith('.md') ? Buffer.from(bytes).toString().replaceAll('\r\n', '\n') : bytes;
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Brings a folder up to date with an export. Only files that the last export wrote, and that nobody has changed
 * since, are replaced or removed. If any other is in the way, nothing is written.
 */
export async function writeLibrary(folder: string, files: LibraryFile[], { force = false } = {}) {
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw invalid('not_a_folder', `${folder} is a file. Name a folder.`);
  const earlier = readRecord(folder);
  const wanted = new Map<string, string>();
  for (const { path, read } of files) wanted.set(path, fingerprint(path, await read()));

  const differing = new Set<string>();
  const inTheWay: string[] = [];
  for (const path of new Set([...wanted.keys(), ...earlier.keys()])) {
    const present = isFileAt(folder, path) ? fingerprint(path, readFileSync(join(folder, path))) : undefined;
    if (present === wanted.get(path)) continue;
    differing.add(path);
    if (present && present !== earlier.get(path)) inTheWay.push(join(folder, path));
  }
  if (inTheWay.length > 0 && !force) {
    const message = `Nothing was written: it would replace or remove ${plural(inTheWay.length, 'file')} that someone else made or changed. Import or move them first, or add --force.`;
    throw conflict('files_in_the_way', message, { files: inTheWay, advice: inTheWay.join('\n') });
  }

  const removed = [...differing].filter((path) => !wanted.has(path));
  for (const path of removed) writing(path, () => remove(folder, path));
  const changed = files.filter(({ path }) => differing.has(path));
  for (const { path, read } of changed) writeOutputFile(join(folder, path), await read());
  writeOutputFile(join(folder, RECORD), [...wanted].map(([path, hash]) => `${hash}  ${path}\n`).join(''));
  return { written: changed.map(({ path }) => path), removed };
}

function readRecord(folder: string): Map<string, string> {
  const text = isFileAt(folder, RECORD) ? readFileSync(join(folder, RECORD), 'utf8') : '';
  const lines = [...text.matchAll(/^([\da-f]{64}) {2}(.+)$/gm)];
  return new Map(lines.flatMap(([, hash = '', path = '']) => (isPortablePath(path) ? [[path, hash]] : [])));
}

/** Refuses a path that leads through a link, since writing there could reach outside the folder. */
function isFileAt(folder: string, path: string): boolean {
  const names = path.split('/');
  return names.every((_, index) => {
    const step = join(folder, ...names.slice(0, index + 1));
    const stats = lstatSync(step, { throwIfNoEntry: false });
    const needed = index === names.length - 1 ? 'file' : 'folder';
    if (stats && !(needed === 'file' ? stats.isFile() : stats.isDirectory()))
      throw conflict('files_in_the_way', `Nothing was written: ${step} is not an ordinary ${needed}. Move it away.`);
    return stats !== undefined;
  });
}

/** With the folders that this leaves empty. */
function remove(folder: string, path: string): void {
  rmSync(join(folder, path));
  for (let above = posix.dirname(path); above !== '.'; above = posix.dirname(above)) {
    if (readdirSync(join(folder, above)).length === 0) rmdirSync(join(folder, above));
  }
}
