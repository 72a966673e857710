import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { AckordError, invalid } from './errors.ts';

type Outcome<Result> = { result: Result } | { refusal: { code: string; message: string } } | { fault: string };
type Reply<Result> = Outcome<Result> & { memory: number };

/** Memory that a large job took is given back only by ending the process. */
const MOST_KEPT_MEMORY = 400_000_000;

/** It reads other people's files, so it gets no secrets. It connects to nothing, and certificates are slow to load. */
const WITHHELD = /^(ACKORD_|NODE_EXTRA_CA_CERTS$)/;

export interface SideProgram {
  /** A module that calls `answerWith`. The build must list it as an entry. */
  source: URL;
  idleMs?: number;
  patienceMs: number;
  tooSlow(): Error;
  /** The process ended in the middle of a job, by this signal or with this status. */
  lost(cause: string): Error;
  nodeFlags?: string[];
  parameters?: string[];
}

/**
 * Runs jobs one at a time in a process of its own, which starts on first use, holds this one open only while it works,
 * and ends when idle. Unlike a thread, it can be stopped at any point, and it crashes or runs out of memory alone.
 */
export class SideProcess<Job extends object, Result> {
  waiting = 0;
  readonly #program: SideProgram;
  #child: ChildProcess | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #asked: { resolve(reply: Reply<Result>): void; reject(fault: Error): void } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(program: SideProgram) {
    this.#program = program;
  }

  start(): ChildProcess {
    if (this.#child) return this.#child;
    const child = forkProgram(this.#program);
    const lose = (fault: Error) => {
      if (this.#child !== child) return;
      this.#child = undefined;
      this.#asked?.reject(fault);
    };
    child.on('message', (reply: Reply<Result>) => this.#child === child && this.#asked?.resolve(reply));
    child.on('error', lose).on('exit', (code, signal) => lose(this.#program.lost(String(signal ?? code))));
    this.#child = child;
    this.#rest();
    return child;
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (!child?.kill('SIGKILL')) return;
    child.ref();
    await once(child, 'exit');
  }

  run(job: Job): Promise<Result> {
    this.waiting++;
    const result = this.#turn.then(() => this.#ask(job));
    this.#turn = result.catch(() => {});
    return result;
  }

  async #ask(job: Job): Promise<Result> {
    try {
      const child = this.start();
      const reply = await new Promise<Reply<Result>>((resolve, reject) => {
        this.#asked = { resolve, reject };
        clearTimeout(this.#timer);
        // It is this timer that holds the process open meanwhile.
        this.#timer = setTimeout(() => {
          void this.stop();
          reject(this.#program.tooSlow());
        }, this.#program.patienceMs);
        child.send(job);
      });
      if (reply.memory > MOST_KEPT_MEMORY) await this.stop();
      if ('fault' in reply) throw new Error(reply.fault);
      if ('refusal' in reply) throw invalid(reply.refusal.code, reply.refusal.message);
      return reply.result;
    } finally {
      this.waiting--;
      this.#asked = undefined;
      this.#rest();
    }
  }

  #rest(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.stop(), this.#program.idleMs ?? 120_000).unref();
  }
}

/** The build puts the program beside this file's bundle. Tests run the source, which Node cannot load by itself. */
function forkProgram({ source, nodeFlags = [], parameters = [] }: SideProgram): ChildProcess {
  const isSource = import.meta.url.endsWith('.ts');
  const built = new URL(source.pathname.replace(/^.*\/(.+)\.ts$/, './$1.js'), import.meta.url);
  const child = fork(isSource ? source : built, parameters, {
    execArgv: [...nodeFlags, ...(isSource ? ['--import', 'tsx'] : [])],
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !WITHHELD.test(name))),
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.unref();
  child.channel?.unref();
  return child;
}

function outcomeOf(error: unknown): Outcome<never> {
  if (error instanceof AckordError) return { refusal: { code: error.code, message: error.message } };
  return { fault: error instanceof Error ? (error.stack ?? error.message) : String(error) };
}

/** Makes this process a side process. It ends when the one that started it does. */
export function answerWith<Job, Result>(work: (job: Job) => Promise<Result>): void {
  process.on('message', async (job: Job) => {
    const outcome = await work(job).then((result) => ({ result }), outcomeOf);
    const reply: Reply<Result> = { ...outcome, memory: process.memoryUsage.rss() };
    process.send?.(reply, undefined, {}, (error) => error && process.exit());
  });
}
