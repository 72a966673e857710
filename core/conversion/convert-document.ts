import { ImportError, type InputFile } from '../files/faults.ts';
import { isMarkedConfidential } from './confidential-mark.ts';
import type { Extraction, SourceFormat } from './extraction.ts';
import { unconvertible } from './formats.ts';
import { writeMarkdown } from './markdown/write-markdown.ts';

export interface ConversionJob {
  file: InputFile;
  format: SourceFormat;
  encoding?: string;
}

export interface Conversion extends Omit<Extraction, 'body' | 'notes'> {
  format: SourceFormat;
  /** Without front matter. */
  markdown: string;
  isConfidential: boolean;
}

const MARKED = 'It is marked confidential, so a new policy made from it is too.';

const READERS: Record<SourceFormat, (job: ConversionJob) => Promise<Extraction>> = {
  word: async ({ file }) => (await import('./word/read-word.ts')).readWord(file),
  pdf: async ({ file }) => (await import('./pdf/read-pdf.ts')).readPdf(file),
  html: async ({ file, encoding }) => (await import('./html/read-html.ts')).readHtml(file, encoding),
};

/** With no caps on time or memory: `convertFile` runs it in a process that has them. */
export async function convertDocument(job: ConversionJob): Promise<Conversion> {
  try {
    const { body, notes, ...rest } = await READERS[job.format](job);
    const isConfidential = isMarkedConfidential(body);
    if (isConfidential) rest.remarks.unshift({ kind: 'guess', place: null, message: MARKED });
    return { ...rest, format: job.format, markdown: writeMarkdown({ body, notes }), isConfidential };
  } catch (error) {
    // Only a message crosses from that process, and this error's own says no more than that there are faults.
    if (error instanceof ImportError) throw unconvertible(error.faults.map(({ message }) => message).join(' '));
    if (error instanceof RangeError && /call stack/.test(error.message))
      throw unconvertible('Its content is nested too deeply. Simplify it, or save it afresh.');
    throw error;
  }
}
