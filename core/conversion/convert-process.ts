import { Worker } from 'node:worker_threads';
import { answerWith } from '../side-process.ts';
import { convertDocument } from './convert-document.ts';

// The heap's limit does not count buffers, and a busy main thread cannot watch itself.
const WATCHDOG = `setInterval(() => {
  if (process.memoryUsage.rss() > require('node:worker_threads').workerData) process.kill(process.pid, 'SIGKILL');
}, 50)`;

new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: Number(process.argv[2]) }).unref();
answerWith(convertDocument);
