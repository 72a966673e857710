import { sql } from 'drizzle-orm';
import { expect, onTestFinished, test } from 'vitest';
import { POSTGRES_URL } from '../test/support/postgres.ts';
import { emptyWorld } from '../test/support/world.ts';
import { openStore } from './open-store.ts';

test('a signal reaches those who listen to its topic, once its transaction has committed', async () => {
  const { installation, location } = await emptyWorld();
  const { store } = installation;
  // On SQLite a signal stays in its process.
  const hearing = POSTGRES_URL ? await openStore(location) : store;
  if (POSTGRES_URL) onTestFinished(hearing.close);
  const heard = [];
  hearing.listen('news', (payload) => heard.push(payload));
  hearing.listen('other', (payload) => payload && heard.push('the wrong topic'));
  const stop = hearing.listen('news', (payload) => payload && heard.push('after stopping'));
  stop();
  const connected = async () => {
    if (POSTGRES_URL) await expect.poll(() => heard).toEqual(['']);
    heard.length = 0;
  };
  await connected();

  await store
    .write(async (tx) => {
      await tx.signal('news', 'undone');
      throw new Error('no');
    })
    .catch(() => {});
  await store.write(async (tx) => {
    await tx.signal('news', 'two\nlines');
    await tx.select().from(tx.tables.categories);
    expect(heard).toEqual([]);
  });
  await store.signal('news', 'at once');
  await expect.poll(() => heard).toEqual(['two\nlines', 'at once']);
  if (!POSTGRES_URL) return;

  heard.length = 0;
  await store.write((tx) =>
    tx.execute(sql`select pg_terminate_backend(pid) from pg_stat_activity
      where application_name = 'ackord signals' and datname = current_database()`),
  );
  await connected();
  await store.signal('news', 'again');
  await expect.poll(() => heard).toEqual(['again']);
});
