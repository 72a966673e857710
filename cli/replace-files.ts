import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import type { InputFile } from '../core/files/faults.ts';
import { writing } from './write-files.ts';

/** Writes every file beside its place before any takes it, so that a full disk or a locked file changes none. */
export function replaceFiles(files: InputFile[]): void {
  const moves = files.map((file) => {
    const path = realpathSync(file.name);
    return { ...file, path, partial: `${path}.${process.pid}.partial` };
  });
  try {
    for (const { name, bytes, path, partial } of moves) {
      writing(`No file was changed: ${name}`, () => {
        accessSync(path, constants.W_OK);
        writeFileSync(partial, bytes, { flag: 'wx', mode: 0o600 });
        chmodSync(partial, statSync(path).mode);
      });
    }
    for (const { name, path, partial } of moves) writing(name, () => renameSync(partial, path));
  } finally {
    for (const { partial } of moves) rmSync(partial, { force: true });
  }
}
