// The files of an import as JSON, for a server that cannot read the sender's disk.
import { createHash } from 'node:crypto';
import { remembered } from '../collections.ts';
import { invalid } from '../errors.ts';
import { Findings } from '../files/faults.ts';
import { type PolicyImportOptions, readEntries } from '../policies/import-policies.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import type { Commit } from './commit.ts';

/** Each `content` is a place in the parcel's `contents`, so that what many files name travels once. */
interface PackedFile extends Pick<PolicyFile, 'name' | 'folders' | 'isNamed'> {
  content: number;
  /** The images and attachments that it names, by the path that it gives. */
  beside?: { path: string; content: number }[];
}

export interface Parcel {
  files: (PackedFile & { git?: { commit: Commit | null; past?: { commit: Commit; files: PackedFile[] }[] } })[];
  /** In base64. */
  contents: string[];
}

/** Word and PDF files hold their own pictures. */
const SELF_CONTAINED = /\.(do[ct][xm]?|pdf)$/i;

/** Nothing is sent that the import would not read: the files are read here once, to learn what they name. */
export async function packFiles(files: PolicyFile[], options: PolicyImportOptions): Promise<Parcel> {
  const contents: string[] = [];
  const places = new Map<string, number>();
  const placeOf = (bytes: Uint8Array) =>
    remembered(places, createHash('sha256').update(bytes).digest('hex'), () => {
      return contents.push(Buffer.from(bytes).toString('base64')) - 1;
    });

  async function pack(together: PolicyFile[]): Promise<PackedFile[]> {
    const watched = together.map((file) => {
      const named = new Map<string, number>();
      const readBeside = (path: string) => {
        const bytes = file.readBeside?.(path);
        if (bytes) named.set(path, placeOf(bytes));
        return bytes;
      };
      return { ...file, readBeside, named };
    });
    await readEntries(
      watched.filter(({ name }) => !SELF_CONTAINED.test(name)),
      new Findings(),
      options,
    );
    return watched.map(({ name, folders, isNamed, bytes, named }) => {
      const beside = [...named].map(([path, content]) => ({ path, content }));
      return { name, folders, isNamed, content: placeOf(bytes), beside };
    });
  }

  const packed: Parcel['files'] = await pack(files);
  for (const [index, file] of packed.entries()) {
    const git = files[index]?.git;
    if (!git) continue;
    const past = [];
    for (const revision of git.past ?? []) past.push({ commit: revision.commit, files: await pack(revision.files) });
    file.git = { commit: git.commit, past: git.past && past };
  }
  return { files: packed, contents };
}

/** What a parcel may come to with each use of a content counted, since each is read afresh. */
const MAX_UNPACKED_BYTES = 512 * 1024 * 1024;

export function unpackFiles({ files, contents }: Parcel): PolicyFile[] {
  const decoded = contents.map((content) => Buffer.from(content, 'base64'));
  let total = 0;
  function contentAt(place: number): Buffer {
    const bytes = decoded[place];
    if (!bytes) throw invalid('invalid_request', `A file names content ${place}, which "contents" does not have.`);
    total += bytes.length;
    if (total > MAX_UNPACKED_BYTES)
      throw invalid('import_too_large', 'The files come to over 512 MB. Import a few folders at a time.');
    return bytes;
  }
  function unpack({ name, folders, isNamed, content, beside = [] }: PackedFile): PolicyFile {
    const named = new Map(beside.map((each) => [each.path, contentAt(each.content)]));
    return { name, folders, isNamed, bytes: contentAt(content), readBeside: (path) => named.get(path) };
  }
  return files.map(({ git, ...file }) => ({
    ...unpack(file),
    git: git && { ...git, past: git.past?.map((each) => ({ ...each, files: each.files.map(unpack) })) },
  }));
}
