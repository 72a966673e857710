import { signal } from '@preact/signals';
import { formatCount } from '../../ui/format.ts';
import { plural } from '../parts/words.ts';
import { nameIn } from './words.ts';

const MEGABYTE = 1024 * 1024;
const MOST_FILE_BYTES = 25 * MEGABYTE;
const MOST_MEGABYTES = 200;
const MOST_FILES = 2000;

export const DOCUMENTS = '.docx,.docm,.dotx,.dotm,.pdf,.html,.htm,.md,.markdown,.mdown';
/** These are sent too, to be told how to convert them. */
const UNCONVERTIBLE = '.doc,.dot,.rtf,.odt,.pages,.gdoc';
const CARRIED = '.png,.jpg,.jpeg,.gif,.webp,.xlsx,.pptx';
export const ACCEPTED = [DOCUMENTS, '.zip', UNCONVERTIBLE, CARRIED].join();

const CLUTTER = /^(\.|~\$|(__MACOSX|node_modules|Thumbs\.db|desktop\.ini)$)/i;

export interface ChosenFile {
  path: string;
  file: File;
}

/** Kept across screens, since files can be dropped on the library or the home page. */
export const chosen = signal<ChosenFile[]>([]);

export function choose(files: ChosenFile[]): void {
  const wanted = files.filter(({ path }) => !path.split('/').some((part) => CLUTTER.test(part)));
  chosen.value = [...new Map([...chosen.value, ...wanted].map((each) => [each.path, each])).values()];
}

export const withPaths = (files: Iterable<File>): ChosenFile[] =>
  [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));

/** A drop's items can be read only during its event, so call this before any `await`. */
export async function filesDropped({ items, files }: DataTransfer): Promise<ChosenFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? (await Promise.all(entries.map(filesIn))).flat() : withPaths(files);
}

async function filesIn(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (CLUTTER.test(entry.name)) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: ChosenFile[] = [];
  // A folder is given a hundred entries at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return found;
    found.push(...(await Promise.all(some.map(filesIn))).flat());
  }
}

const isAmong = (extensions: string, { path }: ChosenFile) =>
  extensions.split(',').some((extension) => path.toLowerCase().endsWith(extension));

export type UploadPlan = ReturnType<typeof planUpload>;

/** A server that stops reading midway looks like a lost connection, so the limits are applied before sending. */
export function planUpload(files: ChosenFile[]) {
  const known = files.filter((each) => isAmong(ACCEPTED, each));
  const isTooLarge = (each: ChosenFile) => each.file.size > MOST_FILE_BYTES && !isAmong('.zip', each);
  const sent = known.filter((each) => !isTooLarge(each));
  const bytes = sent.reduce((sum, { file }) => sum + file.size, 0);
  const megabytes = Math.ceil(bytes / MEGABYTE);
  const [first = '', ...others] = new Set(known.map(({ path }) => path.split('/')[0]));
  const refusals = [
    known.every((each) => isAmong(CARRIED, each)) && 'There is no Word, PDF, HTML or Markdown file or zip among these.',
    known.length > MOST_FILES &&
      `That is ${formatCount(known.length)} files, and an import takes ${formatCount(MOST_FILES)} at most. Bring them in parts.`,
    megabytes > MOST_MEGABYTES &&
      `That is ${formatCount(megabytes)} MB, and an import takes ${MOST_MEGABYTES} MB at most. Bring the files in parts.`,
  ];
  return {
    name: nameIn(first).slice(0, 150) + (others.length > 0 ? ` and ${plural(others.length, 'other')}` : ''),
    sent,
    bytes,
    tooLarge: known.filter(isTooLarge).map(({ path }) => path),
    otherKinds: files.filter((each) => !isAmong(ACCEPTED, each)).map(({ path }) => path),
    refusal: refusals.find((each) => typeof each === 'string'),
  };
}
