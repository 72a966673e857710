import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { invalid } from '../core/errors.ts';

export function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw invalid('unwritable_file', `${path} cannot be written: ${(error as Error).message}`);
  }
}

/** Makes the folders above it too. */
export const writeOutputFile = (path: string, content: Uint8Array | string): void =>
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  });
