import { Worker } from 'node:worker_threads';
import { answerWith } from '../side-process.ts';
import { convertDocument } from './convert-document.ts';

// The heap's limit does not count buffers, and a busy main thread can neither watch itself nor see its parent end.
const WATCHDOG = `const parent = process.ppid;
setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > require('node:worker_threads').workerData;
  if (isTooLarge || process.ppid !== parent) process.kill(process.pid, 'SIGKILL');
}, 50)`;

new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: Number(process.argv[2]) }).unref();
answerWith(convertDocument);
