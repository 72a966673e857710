import { type SQL, sql } from 'drizzle-orm';
import pg from 'pg';
import { createListeners, type Listener } from '../signals.ts';

const CHANNEL = 'ackord_signals';
const RETRY_MS = 1000;

export const notifying = (topic: string, payload = ''): SQL =>
  sql`select pg_notify(${CHANNEL}, ${`${topic}\n${payload}`})`;

/** One connection hears every topic. It opens for the first listener, and again whenever it is lost. */
export function createReceiver(connectionString: string) {
  const listeners = createListeners();
  let client: pg.Client | undefined;
  let retry: NodeJS.Timeout | undefined;
  let isClosed = false;

  async function connect() {
    const opened = new pg.Client({ connectionString, application_name: 'ackord signals', keepAlive: true });
    client = opened;
    function lose() {
      if (isClosed || client !== opened || retry) return;
      opened.end().catch(() => {});
      retry = setTimeout(() => {
        retry = undefined;
        void connect();
      }, RETRY_MS).unref();
    }
    opened.on('error', lose).on('end', lose);
    opened.on('notification', ({ payload = '' }) => {
      const end = payload.indexOf('\n');
      listeners.tell(payload.slice(0, end), payload.slice(end + 1));
    });
    try {
      await opened.connect();
      await opened.query(`listen ${CHANNEL}`);
      listeners.wakeAll();
    } catch {
      lose();
    }
  }

  return {
    listen(topic: string, listener: Listener): () => void {
      if (!client && !isClosed) void connect();
      return listeners.add(topic, listener);
    },
    async close(): Promise<void> {
      isClosed = true;
      clearTimeout(retry);
      await client?.end().catch(() => {});
    },
  };
}
