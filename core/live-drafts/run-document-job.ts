import { invalid } from '../errors.ts';
import { SideProcess } from '../side-process.ts';
import type { DocumentJob, DocumentResult } from './document-jobs.ts';

/** Below this, a job takes less time than starting a process for it would. */
const SHORT_BYTES = 60_000;

const tooLarge = () => invalid('draft_too_large', 'This text is too large to edit. Split it into several policies.');

const aside = new SideProcess<DocumentJob, DocumentResult>({
  source: new URL('./document-process.ts', import.meta.url),
  nodeFlags: ['--max-old-space-size=1536'],
  patienceMs: 120_000,
  tooSlow: tooLarge,
  lost: (cause) => (cause === 'SIGABRT' ? tooLarge() : new Error(`The reader of live drafts ended (${cause}).`)),
});

export async function runDocumentJob(job: DocumentJob): Promise<DocumentResult> {
  const { state = [], updates, version } = job;
  const texts = [version.original, ...version.translations].map(({ markdown }) => markdown);
  const size = [state, ...texts, ...updates.map(({ update }) => update)].reduce((sum, { length }) => sum + length, 0);
  return size < SHORT_BYTES ? (await import('./document-jobs.ts')).doDocumentJob(job) : aside.run(job);
}
