import { posix } from 'node:path';
import { groupBy, indexBy, isPresent, remembered } from '../collections.ts';
import { splitFrontMatter } from '../documents/front-matter.ts';
import { AckordError } from '../errors.ts';
import { decodeText } from '../files/decode-text.ts';
import { Findings, type InputFile, unreadable, WHOLE_FILE } from '../files/faults.ts';
import { type Listed, listZip } from '../files/read-zip.ts';
import type { PolicyFile } from '../policies/policy-file.ts';
import { quoted } from '../text.ts';
import { DOCUMENT_NAME, MARKDOWN_NAME, NOT_A_POLICY } from './formats.ts';

export const MAX_LIBRARY_BYTES = 200 * 1024 * 1024;

/** The policies among a tree of files, each able to read the others as its images and attachments. */
export function policyFilesAmong(listed: Listed[], outerFolders: string[] = []): PolicyFile[] {
  const keyOf = (path: string) => posix.normalize(path).normalize();
  const byPath = indexBy(listed, ({ path }) => keyOf(path));
  const unpacked = new Map<Listed, Uint8Array>();
  const bytesOf = (entry?: Listed) => entry && remembered(unpacked, entry, () => entry.read().bytes);
  return listed
    .filter(({ path }) => MARKDOWN_NAME.test(path) || DOCUMENT_NAME.test(path))
    .filter(({ path }) => !path.split('/').some((part) => part !== '.' && NOT_A_POLICY.test(part)))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ path, read }) => ({
      ...read(),
      folders: [...path.split('/').slice(0, -1).reverse(), ...outerFolders],
      readBeside: (name) => bytesOf(byPath.get(keyOf(posix.join(posix.dirname(path), name)))),
    }));
}

/** What a zip of a library holds, refused before anything is unpacked if it is too much. */
export function listLibraryZip(zip: InputFile): Listed[] {
  const listed = listZip(zip).filter(({ path }) => !path.endsWith('/'));
  if (listed.reduce((sum, { size }) => sum + size, 0) > MAX_LIBRARY_BYTES)
    throw unreadable(zip.name, WHOLE_FILE, 'The zip comes to over 200 MB unpacked. Split it up.');
  const stray = listed.find(({ path }) => path.split('/').includes('..'));
  if (stray)
    throw unreadable(
      zip.name,
      WHOLE_FILE,
      `The path ${quoted(stray.path)} leads out of the zip. Zip the folder itself.`,
    );
  return listed;
}

/** From the easiest to edit to the hardest. */
const PREFERRED = [MARKDOWN_NAME, /\.docx$/i, /\.do[ct][xm]$/i, /\.html?$/i, /\.pdf$/i, /./];

/**
 * A folder also holds documents that are no policies of their own: attachments that a Markdown file lists, the parts
 * of a saved page, and copies in another format, such as a PDF printed from the Word file beside it. A file that was
 * named stays.
 */
export function withoutCompanions(files: PolicyFile[], findings: Findings): PolicyFile[] {
  if (files.every(({ name }) => MARKDOWN_NAME.test(name))) return files;
  const attached = new Set(files.flatMap(attachmentsOf));
  const pages = new Set(files.map(({ name }) => /^(.*)\.html?$/is.exec(pathOf(name))?.[1]).filter(isPresent));
  const isPartOfPage = (path: string) => pages.has(/^(.*)(?:[_-]files|\.fld)\//s.exec(path)?.[1] ?? '');
  const isPart = (path: string) => attached.has(path) || isPartOfPage(path);
  const candidates = files.filter((file) => file.isNamed || !isPart(pathOf(file.name)));
  const rankOf = ({ name }: PolicyFile) => PREFERRED.findIndex((pattern) => pattern.test(name));
  const stemOf = ({ name }: PolicyFile) => name.replace(/\.[^./\\]+$/, '');
  const alike = groupBy(candidates, stemOf);
  return candidates.filter((file) => {
    const [best] = (alike.get(stemOf(file)) ?? []).toSorted((a, b) => rankOf(a) - rankOf(b));
    if (!best || file.isNamed || rankOf(best) === rankOf(file)) return true;
    findings.warn({ file: file.name, line: WHOLE_FILE }, `This is left out, as a copy of ${best.name}.`);
    return false;
  });
}

const pathOf = (...parts: string[]) => posix.join(...parts.map((part) => part.replaceAll('\\', '/'))).normalize();

function attachmentsOf(file: PolicyFile): string[] {
  if (!MARKDOWN_NAME.test(file.name)) return [];
  try {
    return splitFrontMatter(file.name, decodeText(file, new Findings()))
      .fields.filter(({ name }) => /^(files|attachments)$/i.test(name))
      .flatMap(({ value }) => [value].flat())
      .map((path) => pathOf(file.name, '..', String(path)));
  } catch (error) {
    // The import itself says what is wrong with the file.
    if (error instanceof AckordError) return [];
    throw error;
  }
}
