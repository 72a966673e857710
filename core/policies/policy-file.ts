import type { Picture, Remark, SourceFormat } from '../conversion/extraction.ts';
import type { InputFile } from '../files/faults.ts';
import type { Provenance } from '../git/commit.ts';

export const MAX_POLICY_BYTES = 2 * 1024 * 1024;

export interface PolicyFile extends InputFile {
  /** The folders above the file, nearest first. They give a key to an `index.md`. */
  folders: string[];
  /** The user named this file itself, as opposed to a folder or zip that holds it. */
  isNamed?: boolean;
  /** Reads an image or attachment by its path from this file. Undefined if there is none, or it is out of bounds. */
  readBeside?(path: string): Uint8Array | undefined;
  /** Where the file is in a Git checkout. */
  git?: Provenance;
  /** Where `bytes` is Markdown that was made from a file of another format. */
  converted?: {
    format: SourceFormat;
    original: Uint8Array;
    /** The files that the conversion made, which the Markdown names. */
    beside: Picture[];
    remarks: Remark[];
    properties: Record<string, string>;
    /** Where it is known which text of a policy it replaces, and which version it was exported from. */
    revises?: { language: string; exportedId?: string };
  };
}

export function namesOf({ name, folders }: Pick<PolicyFile, 'name' | 'folders'>) {
  const base = (name.split(/[\\/]/).at(-1) ?? name).replace(/\.[^.]+$/, '');
  const [stem = base, folder] = base.toLowerCase() === 'index' ? folders : [base, ...folders];
  return { stem, folder };
}
