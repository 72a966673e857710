import { SideProcess } from '../side-process.ts';
import type { Conversion, ConversionJob } from './convert-document.ts';
import { unconvertible } from './formats.ts';

const SIMPLIFY = 'Split it into several policies, or save it afresh.';

export const createConverter = ({ seconds = 120, megabytes = 1024 } = {}) =>
  new SideProcess<ConversionJob, Conversion>({
    source: new URL('./convert-process.ts', import.meta.url),
    // Above the watchdog's limit, which ends the process without V8's crash report.
    nodeFlags: [`--max-old-space-size=${megabytes + 512}`],
    parameters: [String(megabytes * 1024 * 1024)],
    idleMs: 10_000,
    patienceMs: seconds * 1000,
    tooSlow: () => unconvertible(`Converting it takes over ${seconds} seconds. ${SIMPLIFY}`),
    lost: (cause) =>
      cause === 'SIGKILL' || cause === 'SIGABRT'
        ? unconvertible(`Converting it takes over ${megabytes.toLocaleString('en')} MB of memory. ${SIMPLIFY}`)
        : new Error(`The converter ended (${cause}).`),
  });

export const converter = createConverter();
