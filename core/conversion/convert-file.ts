import { stringify } from 'yaml';
import { type Findings, WHOLE_FILE } from '../files/faults.ts';
import { MAX_POLICY_BYTES, namesOf, type PolicyFile } from '../policies/policy-file.ts';
import { plural, shorten } from '../text.ts';
import type { Conversion } from './convert-document.ts';
import { converter } from './converter.ts';
import type { Remark } from './extraction.ts';
import { attachedNameOf, DOCUMENT_NAME, formatOf, unconvertible } from './formats.ts';
import { withoutCompanions } from './library-files.ts';

export const describeRemark = ({ place, message }: Remark): string => (place ? `${message} (${place})` : message);

/** A Word, PDF or HTML file as the Markdown file that it stands for. Markdown comes back as it is. */
export async function convertFile(file: PolicyFile, encoding?: string): Promise<PolicyFile> {
  const format = file.converted ? 'markdown' : formatOf(file);
  if (format === 'markdown') return file;
  const original = { name: file.name, bytes: file.bytes };
  return asMarkdownFile(file, await converter.run({ file: original, format, encoding }));
}

/** `file` is the original. Its pictures, and a PDF itself, are found beside the result. */
export function asMarkdownFile(file: PolicyFile, conversion: Conversion): PolicyFile {
  const { format, markdown, pictures, suggested, remarks, properties = {} } = conversion;
  const attached = format === 'pdf' ? [{ path: attachedNameOf(file.name), bytes: fromPdfHeader(file.bytes) }] : [];
  const fields = {
    title: suggested.title ?? shorten(namesOf(file).stem, 200),
    version: suggested.version,
    owner: suggested.owner,
    classification: conversion.isConfidential ? 'confidential' : undefined,
    language: suggested.language,
    effective_date: suggested.effectiveDate,
    last_reviewed: suggested.lastReviewed,
    next_review: suggested.nextReview,
    files: attached.length > 0 ? attached.map(({ path }) => path) : undefined,
  };
  const bytes = Buffer.from(`---\n${stringify(fields, { lineWidth: 0 })}---\n\n${markdown.trimEnd()}\n`);
  if (bytes.length > MAX_POLICY_BYTES)
    throw unconvertible('Its text comes to over 2 MB. Split it into several policies.');
  const beside = [...pictures, ...attached];
  return {
    ...file,
    bytes,
    readBeside: (wanted) => beside.find(({ path }) => path === wanted)?.bytes ?? file.readBeside?.(wanted),
    converted: { format, original: file.bytes, beside, remarks, properties },
  };
}

/** Some servers send a few bytes first. Viewers pass over them, but an attachment is known by how it begins. */
const fromPdfHeader = (bytes: Uint8Array) =>
  bytes.subarray(Math.max(Buffer.from(bytes.subarray(0, 1024)).indexOf('%PDF-'), 0));

export interface ConvertOptions {
  encoding?: string;
  /** Told before each file that takes converting, and with an empty text at the end. */
  onConverting?(text: string): void;
}

/** A file that cannot be converted is noted as a fault and left out. Remarks become warnings. */
export async function convertFiles(
  files: PolicyFile[],
  findings: Findings,
  { encoding, onConverting }: ConvertOptions = {},
): Promise<PolicyFile[]> {
  const results: PolicyFile[] = [];
  const wanted = withoutCompanions(files, findings);
  const slow = wanted.filter(({ name, converted }) => !converted && DOCUMENT_NAME.test(name));
  for (const file of wanted) {
    if (slow.includes(file)) onConverting?.(`Converting ${slow.indexOf(file) + 1} of ${plural(slow.length, 'file')}…`);
    const place = { file: file.name, line: WHOLE_FILE };
    const result = await findings.attempt(place, () => convertFile(file, encoding));
    for (const remark of result?.converted?.remarks ?? []) findings.warn(place, describeRemark(remark));
    if (result) results.push(result);
  }
  if (slow.length > 0) onConverting?.('');
  return results;
}
