import { invalid, rateLimited } from '../errors.ts';
import { SideProcess } from '../side-process.ts';
import { doWordJob, type WordJob, type WordResult } from './word-jobs.ts';

/** Below these, a job takes less time than starting a process for it would. */
const SHORT = { characters: 10_000, imageBytes: 200_000 };
const MAX_WAITING = 16;

const tooLarge = () =>
  invalid('word_too_large', 'This text is too large for one Word file. Split it into several policies.');

const aside = new SideProcess<WordJob, Awaited<ReturnType<typeof doWordJob>>>({
  source: new URL('./word-process.ts', import.meta.url),
  nodeFlags: ['--max-old-space-size=1536'],
  idleMs: 10_000,
  patienceMs: 180_000,
  tooSlow: tooLarge,
  lost: (cause) => (cause === 'SIGABRT' ? tooLarge() : new Error(`The Word writer ended (${cause}).`)),
});

export async function runWordJob<Job extends WordJob>(job: Job): Promise<WordResult<Job>> {
  const { sheet, edited } = job;
  const isShort =
    sheet.markdown.length + (edited?.markdown.length ?? 0) < SHORT.characters &&
    Object.values(sheet.images).reduce((sum, { length }) => sum + length, 0) < SHORT.imageBytes;
  if (!isShort && aside.waiting >= MAX_WAITING)
    throw rateLimited('word_busy', 'Many Word files are being made just now. Try again in a minute.');
  return (await (isShort ? doWordJob(job) : aside.run(job))) as WordResult<Job>;
}
