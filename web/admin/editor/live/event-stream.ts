import type { LiveEvent } from '../../../server/api-types.ts';
import { isSignedOut, remedy, self } from '../../../ui/api.ts';
import { ApiError, notAckord } from '../../../ui/request.ts';
import { backOffMs, isRefusal } from './back-off.ts';

/** A proxy that holds an answer back until it is complete is given short ones, one after another. */
const SECONDS = { flowing: 600, buffered: 2 };
const FIRST_WORD_MS = 5000;
/** The server says something every ten seconds. */
const SILENCE_MS = 30_000;
/** A browser opens only six connections to a server, so a tab in the background gives its own up. */
const HIDDEN_MS = 20_000;

interface Follower {
  /** `isResuming` when the last stream ended in good order, so that nothing was missed. */
  request(isResuming: boolean): object;
  onEvent(event: LiveEvent): void;
  onLost(): void;
  onRefused(refusal: ApiError): void;
}

/** Keeps a stream of events open until it is refused, or `signal` aborts. */
export async function followEvents(path: string, follower: Follower, signal: AbortSignal): Promise<void> {
  let attempt = new AbortController();
  let [seconds, failures, isResuming] = [SECONDS.flowing, 0, false];
  let wake = () => {};
  let hiding: ReturnType<typeof setTimeout> | undefined;
  const interrupt = () => attempt.abort();
  function onVisibility() {
    clearTimeout(hiding);
    if (document.hidden) hiding = setTimeout(interrupt, HIDDEN_MS);
    else wake();
  }
  addEventListener('online', () => wake(), { signal });
  addEventListener('offline', interrupt, { signal });
  document.addEventListener('visibilitychange', onVisibility, { signal });
  signal.addEventListener('abort', () => {
    interrupt();
    wake();
  });

  async function listen(): Promise<LiveEvent['type'] | undefined> {
    attempt = new AbortController();
    const giveUp = () => {
      seconds = SECONDS.buffered;
      interrupt();
    };
    let watchdog = setTimeout(giveUp, seconds === SECONDS.flowing ? FIRST_WORD_MS : 4 * SILENCE_MS);
    let [last, openedAt]: [LiveEvent['type'] | undefined, number] = [undefined, 0];
    const onBytes = () => {
      clearTimeout(watchdog);
      watchdog = setTimeout(interrupt, SILENCE_MS);
      openedAt ||= Date.now();
    };
    try {
      for await (const event of eventsOf(path, { ...follower.request(isResuming), seconds }, attempt.signal, onBytes)) {
        last = event.type;
        if (last === 'standing') failures = 0;
        // It came bit by bit after all: the server had only been slow to start.
        if (last === 'over' && Date.now() - openedAt > 1500) seconds = SECONDS.flowing;
        follower.onEvent(event);
      }
      return last;
    } finally {
      clearTimeout(watchdog);
      interrupt();
    }
  }

  while (!signal.aborted) {
    const end = await listen().catch((error: unknown) => error);
    isResuming = end === 'over';
    if (signal.aborted) return;
    if (isRefusal(end)) {
      if (await remedy.attempt?.(end.problem.code, path)) continue;
      follower.onRefused(end);
      if (isSignedOut(end)) self.value = null;
      return;
    }
    // A stream that ends in a refusal is asked for again, since the answer says best what can be done about it.
    if (!document.hidden && (isResuming || (end === 'refused' && failures++ === 0))) continue;
    if (!document.hidden) follower.onLost();
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (!document.hidden) setTimeout(resolve, backOffMs(failures++));
    });
  }
}

/** EventSource could neither send a state vector nor read a refusal. */
async function* eventsOf(path: string, body: object, signal: AbortSignal, onBytes: () => void) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`/api/v1${path}`, { method: 'POST', headers, body: JSON.stringify(body), signal });
  const type = response.headers.get('content-type') ?? '';
  if (type.startsWith('application/problem+json')) throw new ApiError(response.status, await response.json());
  if (!type.startsWith('text/event-stream') || !response.body) throw notAckord();
  const [reader, decoder] = [response.body.getReader(), new TextDecoder()];
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onBytes();
    const [first = '', ...later] = decoder.decode(chunk.value, { stream: true }).split('\n');
    const lines = [rest + first, ...later];
    rest = lines.pop() ?? '';
    for (const line of lines) if (line.startsWith('data:')) yield JSON.parse(line.slice(5)) as LiveEvent;
  }
}
