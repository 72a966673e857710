import { basename, relative } from 'node:path';
import { remembered } from '../core/collections.ts';
import { DOCUMENT_NAME, MARKDOWN_NAME, NOT_A_POLICY, ZIP_NAME } from '../core/conversion/formats.ts';
import { listLibraryZip, MAX_LIBRARY_BYTES, policyFilesAmong } from '../core/conversion/library-files.ts';
import { mayBePolicy, passedOver } from '../core/conversion/passed-over.ts';
import { invalid } from '../core/errors.ts';
import type { Finding } from '../core/files/faults.ts';
import { MAX_POLICY_BYTES, type PolicyFile } from '../core/policies/policy-file.ts';
import { findFiles, readFound } from './read-files.ts';

const isReadable = (path: string) => MARKDOWN_NAME.test(path) || DOCUMENT_NAME.test(path);

/** The Markdown, Word, PDF and HTML files at these paths. A zip is looked into only if it is named. */
export function readLibrary(paths: string[], warnings: Finding[] = []): PolicyFile[] {
  const others = new Map<string, string[]>();
  const note = (root: string, path: string) => {
    if (mayBePolicy(path)) remembered(others, root, () => []).push(path);
  };
  const wanted = findFiles(paths, isReadable, ({ root, path }) => note(root, relative(root, path)));
  const files = wanted.flatMap((found) => {
    const file = readFound(found, MARKDOWN_NAME.test(found.path) ? MAX_POLICY_BYTES : MAX_LIBRARY_BYTES);
    if (!ZIP_NAME.test(file.name)) return [file];
    const listed = listLibraryZip(file);
    for (const { path } of listed) if (!path.split('/').some((part) => NOT_A_POLICY.test(part))) note(file.name, path);
    return policyFilesAmong(listed, [basename(file.name).slice(0, -4)]);
  });
  if (files.length === 0)
    throw invalid('no_policies', `There is no Markdown (.md), Word, PDF or HTML file in ${paths.join(', ')}.`);
  for (const [root, within] of others) warnings.push(...passedOver(root, within, files));
  return files;
}
