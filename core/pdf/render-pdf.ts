import { rateLimited } from '../errors.ts';
import { phrase } from '../languages/phrase.ts';
import type { RenderedPdf, Sheet } from './sheet.ts';
import { requireWithinLimits } from './sheet-limits.ts';
import { createTypesetter } from './typesetter-process.ts';

export const MAX_WAITING = 64;

const typesetter = createTypesetter();

/** Sheets are set one at a time, in a process of their own. To make many, await each in turn. */
export async function renderPdf(sheet: Sheet): Promise<RenderedPdf> {
  requireWithinLimits(sheet);
  if (typesetter.waiting >= MAX_WAITING)
    throw rateLimited('pdf_busy', phrase('Many PDFs are being made just now. Try again in a minute.'));
  return typesetter.run(sheet);
}

/** For a command: Typst and its fonts load while `work` prepares its first sheet, and are let go when it is done. */
export async function withTypesetter<Result>(work: () => Promise<Result>): Promise<Result> {
  typesetter.start();
  try {
    return await work();
  } finally {
    await typesetter.stop();
  }
}
