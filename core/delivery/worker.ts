import { type DeliveryChannel, MESSAGE_KINDS, ROUTED_KINDS } from '../../db/schema/delivery.ts';
import { forgetExpired } from '../access/forget-expired.ts';
import { chaseApprovals } from '../approvals/chase-approvals.ts';
import { sendDueCheckpoints } from '../checkpoints/send-checkpoints.ts';
import type { Installation } from '../context.ts';
import { sequenceLog } from '../evidence/sequence-log.ts';
import { syncGoogleIfDue } from '../google/sync-google.ts';
import { forgetOldImports } from '../imports/import-job.ts';
import { forgetOldBatches } from '../library-imports/batch.ts';
import { checkpointPaused } from '../live-drafts/checkpoint-paused.ts';
import type { Log } from '../log.ts';
import { settleLedger } from '../obligations/change-facts.ts';
import { foldTallies } from '../obligations/tallies.ts';
import { applyDueRetention } from '../privacy/apply-retention.ts';
import { scrubIfOwed } from '../privacy/scrub-files.ts';
import { sweepReminders } from '../reminders/sweep-reminders.ts';
import { repeat } from '../repeat.ts';
import { continueNudges } from '../reports/nudge-selection.ts';
import { chaseReviews } from '../reviews/chase-reviews.ts';
import { HOUR } from '../time.ts';
import { createEndpointLanes } from '../webhooks/endpoint-lanes.ts';
import { sweepOverdue } from '../webhooks/sweep-overdue.ts';
import { giveUpStaleWebhooks } from '../webhooks/webhook-deliveries.ts';
import type { Courier } from './courier.ts';
import { createLane } from './lane.ts';
import { routeMessages } from './leases.ts';

const BEST_FIRST: DeliveryChannel[] = ['slack', 'teams', 'push', 'email'];
const POLL_MS = 200;

/** Everything that happens without a request: dates passing, reminders, and the outbox. */
export function createWorker(installation: Installation, couriers: Courier[], log: Log) {
  const channels = BEST_FIRST.filter((channel) => couriers.some((courier) => courier.channel === channel));
  const lanes = couriers.flatMap((courier) =>
    MESSAGE_KINDS.flatMap((kind) => {
      const atOnce = courier.lanes[kind];
      const fallbacks = channels.slice(channels.indexOf(courier.channel) + 1);
      return atOnce ? [createLane(installation, { courier, kind, atOnce, fallbacks }, log)] : [];
    }),
  );
  const endpointLanes = couriers
    .filter(({ channel }) => channel === 'webhook')
    .map((courier) => createEndpointLanes(installation, courier, log));

  async function prepare(signal?: AbortSignal) {
    // Notices wait for the whole ledger, so that one person gets one message however many slices touch them.
    await settleLedger(installation, undefined, signal);
    await foldTallies(installation.store);
    await sweepReminders(installation, signal);
    await sweepOverdue(installation, signal);
    await continueNudges(installation, signal);
    if (!signal?.aborted) await chaseApprovals(installation);
    if (!signal?.aborted) await chaseReviews(installation);
    for (const kind of ROUTED_KINDS) if (!signal?.aborted) await routeMessages(installation, kind, channels);
  }

  async function tidy() {
    await forgetOldImports(installation);
    await forgetOldBatches(installation);
    await forgetExpired(installation);
    await scrubIfOwed(installation);
    await giveUpStaleWebhooks(installation);
  }

  return {
    /** Does all that is due at the clock's present time. */
    async catchUp(): Promise<void> {
      await syncGoogleIfDue(installation);
      await sendDueCheckpoints(installation);
      await checkpointPaused(installation);
      let tried: number[];
      do {
        await prepare();
        tried = await Promise.all([...lanes, ...endpointLanes].map((lane) => lane.drain()));
      } while (tried.some((count) => count > 0));
      await sequenceLog(installation);
    },

    /** Works until the signal aborts, and resolves once the messages in flight are settled. */
    async run(signal: AbortSignal): Promise<void> {
      await Promise.all([
        repeat(prepare, { what: 'Following the ledger', everyMs: POLL_MS }, log, signal),
        repeat(() => syncGoogleIfDue(installation, signal), { what: 'Google sync', everyMs: 1000 }, log, signal),
        repeat(
          () => sequenceLog(installation, { signal }),
          { what: 'Extending the log', everyMs: POLL_MS },
          log,
          signal,
        ),
        repeat(
          () => applyDueRetention(installation, signal),
          { what: 'Retention', everyMs: HOUR, afterErrorMs: HOUR },
          log,
          signal,
        ),
        repeat(() => sendDueCheckpoints(installation), { what: 'Sending checkpoints', everyMs: 1000 }, log, signal),
        repeat(() => checkpointPaused(installation, signal), { what: 'Saving drafts', everyMs: 2000 }, log, signal),
        ...endpointLanes.map((each) => each.run(POLL_MS, signal)),
        repeat(tidy, { what: 'Tidying', everyMs: HOUR }, log, signal),
        ...lanes.map((lane) => repeat(lane.drain, { what: 'Sending', everyMs: POLL_MS }, log, signal)),
      ]);
    },
  };
}
