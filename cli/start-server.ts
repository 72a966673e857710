import { once, setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { within } from '../bot/background.ts';
import type { ChatBot } from '../bot/chat-bot.ts';
import { loadBrand } from '../core/brand/brand.ts';
import type { Installation } from '../core/context.ts';
import { createLogCourier } from '../core/delivery/mail/log-courier.ts';
import { createPushCourier } from '../core/delivery/push/push-courier.ts';
import { createWorker } from '../core/delivery/worker.ts';
import { invalid } from '../core/errors.ts';
import { createImportDesk } from '../core/imports/import-desk.ts';
import { runHere } from '../core/imports/perform-task.ts';
import { workOnBatches } from '../core/library-imports/work-on-batches.ts';
import { describeError, type Log } from '../core/log.ts';
import { resolveBySystem } from '../core/webhooks/guarded-post.ts';
import { createWebhookCourier } from '../core/webhooks/webhook-courier.ts';
import { createApp } from '../web/server/app.ts';
import { PAGES_FOLDER, VERSION } from './paths.ts';
import { publicUrlOf, type Settings } from './settings.ts';

const GRACE_MS = 10_000;
const CHANNELS_WAIT_MS = 5000;

export interface RunningServer {
  /** With its public address, which may follow from the port. */
  installation: Installation;
  port: number;

  worker: ReturnType<typeof createWorker>;
  stop(): Promise<void>;
}

/** Wires the web apps, the bots and the worker together, and starts to serve. */
export async function startServer(
  base: Installation,
  settings: Settings,
  log: Log,
  { runsWorker = true, postToPushService = fetch, resolveHost = resolveBySystem, runImport = runHere(base) } = {},
): Promise<RunningServer> {
  if (!existsSync(PAGES_FOLDER)) throw invalid('not_built', 'The web apps are not built. Run "npm run build" first.');
  // Requests that arrive while the bots connect wait for them.
  let listener: Promise<ReturnType<typeof getRequestListener>> | undefined;
  const server = createServer(
    (request, response) =>
      void listener?.then(
        (handle) => handle(request, response),
        () => response.destroy(),
      ),
  );
  const port = await listen(server, settings);
  const stopping = new AbortController();
  // Every lane, loop and stream listens to it.
  setMaxListeners(0, stopping.signal);
  const importDesk = createImportDesk(base, runImport, log);
  const installation: Installation = {
    ...base,
    url: publicUrlOf({ ...settings, port }),
    hasWorker: runsWorker,
    stopping: stopping.signal,
    importDesk,
    chatPlatforms: (['slack', 'teams'] as const).filter((platform) => settings[platform]),
    refreshChannels: async () => refreshChannels(await connecting, log),
  };

  const connecting: Promise<ChatBot[]> = connectBots(installation, settings, log);
  listener = connecting.then((bots) =>
    getRequestListener(
      createApp(installation, {
        log,
        webhooks: bots.flatMap(({ webhook }) => webhook ?? []),
        version: VERSION,
        pagesFolder: PAGES_FOLDER,
      }).fetch,
    ),
  );
  await listener.catch(async (error) => {
    await close(server);
    throw error;
  });

  const bots = await connecting;
  const mail =
    settings.smtp &&
    (await import('../core/delivery/mail/smtp-courier.ts')).createSmtpCourier(settings.smtp, installation.url, () =>
      loadBrand(installation.store.read),
    );
  const worker = createWorker(
    installation,
    [
      ...bots.map(({ courier }) => courier),
      createPushCourier(installation, postToPushService),
      createWebhookCourier(installation, { resolveHost }),
      mail ?? createLogCourier(log),
    ],
    log,
  );
  const working = runsWorker ? worker.run(stopping.signal) : undefined;

  const importing = importDesk.run(stopping.signal);
  const movingIn = workOnBatches(base, runImport, log, stopping.signal);
  const listening = bots.map((bot) => bot.run(stopping.signal));

  return {
    installation,
    port,
    worker,
    async stop() {
      stopping.abort();
      await close(server);
      await Promise.all([working, importing, movingIn, ...listening, ...bots.map((bot) => bot.idle())]);
      mail?.close();
    },
  };
}

/** A platform that is slow or down leaves its channels as they were last seen. */
async function refreshChannels(bots: ChatBot[], log: Log): Promise<void> {
  const warn = (error: unknown) => log.warn({ cause: describeError(error).message }, 'Channels could not be listed.');
  await within(CHANNELS_WAIT_MS, Promise.all(bots.map((bot) => bot.refreshChannels().catch(warn))));
}

/** Each SDK is large, and is loaded only where its platform is set up. */
async function connectBots(installation: Installation, { slack, teams }: Settings, log: Log): Promise<ChatBot[]> {
  const bots: ChatBot[] = [];
  if (slack) bots.push(await (await import('../bot/slack/slack-bot.ts')).createSlackBot(installation, slack, log));
  if (teams) bots.push((await import('../bot/teams/teams-bot.ts')).createTeamsBot(installation, teams, log));
  return bots;
}

async function listen(server: Server, { host, port }: Settings): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program is using that port' : code;
    throw invalid('invalid_setting', `Cannot listen on ${host}:${port} (${cause}). Change ACKORD_PORT or ACKORD_HOST.`);
  }
}

async function close(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(deadline);
}
