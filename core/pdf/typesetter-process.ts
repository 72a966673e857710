import { invalid } from '../errors.ts';
import { SideProcess } from '../side-process.ts';
import type { RenderedPdf, Sheet } from './sheet.ts';

/** A panic in Typst aborts the whole process, and its calls cannot be interrupted. */
export const createTypesetter = ({ idleMs = 120_000, patienceMs = 180_000 } = {}) =>
  new SideProcess<Sheet, RenderedPdf>({
    source: new URL('./typeset/pdf-process.ts', import.meta.url),
    idleMs,
    patienceMs,
    tooSlow: () => invalid('pdf_too_large', 'This takes too long to make into one PDF. Split it, or choose less.'),
    lost: (cause) => new Error(`The typesetter ended (${cause}).`),
  });
