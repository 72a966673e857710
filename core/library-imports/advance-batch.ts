import { and, desc, eq } from 'drizzle-orm';
import { asPerson, type Installation } from '../context.ts';
import { MINUTE } from '../time.ts';
import { type Batch, changeItem, type Item, NOT_READ, selectItems } from './batch.ts';
import { type BatchFiles, loadFiles } from './examine-item.ts';
import type { LibraryPrints } from './find-matches.ts';
import { settleItem } from './settle-item.ts';
import { sortFiles } from './sort-files.ts';

/** After that, another batch has its turn. */
const TURN = MINUTE;
const MOST_ATTEMPTS = 3;

const FAILED = 'Ackord failed while reading this file. Save it afresh and replace it. The server’s log has the cause.';

/** Works on a batch as its uploader, with the roles that they hold by now, until nothing waits or its turn is over. */
export async function advanceBatch(installation: Installation, batchId: string): Promise<void> {
  const { store } = installation;
  const { libraryImports, libraryItems: items } = store.read.tables;
  const [batch] = await store.read.select().from(libraryImports).where(eq(libraryImports.id, batchId));
  if (!batch) return;
  if (batch.stage === 'sorting') await sortFiles(installation, batchId);

  const context = asPerson(installation, batch.personId, batch.authentication, channelOf(batch));
  const prints: LibraryPrints = new Map();
  let files: BatchFiles | undefined;
  const giveUp = (item: Item) =>
    store.write((tx) =>
      changeItem(tx, item, {
        state: 'attention',
        report: { ...NOT_READ, concerns: [{ kind: 'unreadable', message: FAILED }] },
      }),
    );

  for (const started = performance.now(); performance.now() - started < TURN; ) {
    // Someone is waiting for the outcome of what they have answered.
    const [item] = await selectItems(store.read)
      .where(and(eq(items.batchId, batchId), eq(items.state, 'waiting')))
      .orderBy(desc(items.revision), items.id)
      .limit(1);
    if (!item) return;
    // A file that ends this process each time must not hold up the rest for ever.
    if (item.attempts >= MOST_ATTEMPTS) {
      await giveUp(item);
      continue;
    }
    await store.write(async (tx) =>
      tx
        .update(items)
        .set({ attempts: item.attempts + 1 })
        .where(eq(items.id, item.id)),
    );
    // One that has been answered may also have been replaced.
    if (!files || item.revision > 1) files = await loadFiles(store.read, batchId);
    try {
      await settleItem(context, batch, item, files, prints);
    } catch (error) {
      await giveUp(item);
      throw error;
    }
  }
}

const channelOf = ({ authentication }: Batch) => (authentication === 'api_token' ? 'api' : 'web');
