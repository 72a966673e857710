import { basename } from 'node:path';
import { DOCUMENT_NAME, MARKDOWN_NAME } from '../core/conversion/formats.ts';
import { listLibraryZip, MAX_LIBRARY_BYTES, policyFilesAmong } from '../core/conversion/library-files.ts';
import { invalid } from '../core/errors.ts';
import { MAX_POLICY_BYTES, type PolicyFile } from '../core/policies/policy-file.ts';
import { findFiles, readFound } from './read-files.ts';

const ZIP_NAME = /\.zip$/i;

/** The Markdown, Word, PDF and HTML files at these paths. A zip is looked into only if it is named. */
export function readLibrary(paths: string[]): PolicyFile[] {
  const files = findFiles(paths, (path) => MARKDOWN_NAME.test(path) || DOCUMENT_NAME.test(path)).flatMap((found) => {
    const file = readFound(found, MARKDOWN_NAME.test(found.path) ? MAX_POLICY_BYTES : MAX_LIBRARY_BYTES);
    return ZIP_NAME.test(file.name)
      ? policyFilesAmong(listLibraryZip(file), [basename(file.name).slice(0, -4)])
      : [file];
  });
  if (files.length === 0)
    throw invalid('no_policies', `There is no Markdown (.md), Word, PDF or HTML file in ${paths.join(', ')}.`);
  return files;
}
