import type { Authentication, Factor } from '../db/schema/access.ts';
import type { ChatPlatform } from '../db/schema/delivery.ts';
import type { Store } from '../db/store.ts';
import type { QuietHours } from './delivery/quiet-hours.ts';
import type { GoogleSettings } from './google/google-settings.ts';
import type { ImportDesk } from './imports/import-desk.ts';
import { ENGLISH, type Translate } from './languages/translate.ts';
import type { Allowance } from './webhooks/address-guard.ts';

export interface Clock {
  /** Milliseconds since 1970, in UTC. */
  now(): number;
}

/** What every use case runs on. The command line builds it once, from the settings. */
export interface Installation {
  store: Store;
  clock: Clock;
  /** The public address, with no slash at the end. */
  url: string;
  masterKey: Buffer;
  /** Without SMTP, sign-in mail goes to the server's log. */
  hasSmtp: boolean;
  isDemo: boolean;
  /** Null when messages may go at any hour, on any day. */
  quietHours: QuietHours | null;
  /** Where Google Workspace is synced. */
  google?: GoogleSettings;
  /** The private hosts and ranges that webhooks may reach. */
  webhookAllowance?: Allowance;
  /** Whether a worker runs beside this, to finish what a request leaves. */
  hasWorker?: boolean;
  /** Aborts when the server is stopping, which an open stream must not hold up. */
  stopping?: AbortSignal;
  /** Where a server keeps uploaded rosters, and has them imported. */
  importDesk?: ImportDesk;
  /** Those whose bot this server runs. */
  chatPlatforms?: ChatPlatform[];
  /** Asks each chat platform that is set up for its channels, and stores them. */
  refreshChannels?(): Promise<void>;
}

/** What a sign-in by printed letter is limited to. */
export interface LetterScope {
  issuedBy: string;
  policyIds: string[];
}

/** What a cookie's session has shown. */
export interface SessionProof {
  id: string;
  idHash: string;
  signedInAt: number;
  /** Null if none was shown, or it has lapsed. */
  factor: { kind: Factor; shownAt: number; usedAt: number } | null;
}

export interface PersonActor {
  kind: 'person';
  personId: string;
  authentication: Authentication;
  letter?: LetterScope;
  /** Absent in chat and with an API token. */
  session?: SessionProof;
}

/** The operator is whoever runs a command on the server; the system is Ackord acting on its own. */
export type Actor = PersonActor | { kind: 'operator' | 'system' | 'anonymous' };

export type Channel = 'web' | 'slack' | 'teams' | 'api' | 'cli' | 'system';

export interface Context extends Installation {
  actor: Actor;
  channel: Channel;
  /** What a browser says that it is. */
  userAgent?: string;
  /** English, until `speakingTo` finds the actor's language. */
  t: Translate;
}

export const asOperator = (installation: Installation): Context => ({
  ...installation,
  actor: { kind: 'operator' },
  channel: 'cli',
  t: ENGLISH,
});

export const asSystem = (installation: Installation): Context => ({
  ...installation,
  actor: { kind: 'system' },
  channel: 'system',
  t: ENGLISH,
});

export const asPerson = (
  installation: Installation,
  personId: string,
  authentication: Authentication,
  channel: Channel,
): Context => ({ ...installation, actor: { kind: 'person', personId, authentication }, channel, t: ENGLISH });

export const actorIdOf = ({ actor }: Context): string | null => (actor.kind === 'person' ? actor.personId : null);
