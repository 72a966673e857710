import { and, eq, lte } from 'drizzle-orm';
import { type Adapter, Lucia, TimeSpan } from 'lucia';
import type { Authentication } from '../../db/schema/access.ts';
import { asPerson, type Context, type Installation, type PersonActor } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { sha256 } from '../evidence/hashes.ts';
import { newId } from '../ids.ts';
import { requireOpenWayIn } from '../oidc/required-provider.ts';
import { isActive } from '../people/memberships.ts';
import { deviceOf } from './devices.ts';
import { noteUse, USE_NOTED_EVERY } from './note-use.ts';
import { proofOf } from './second-factor.ts';
import { expiryOf, limitsOf, type StoredSession, termsOf } from './session-limits.ts';

// The only module that imports Lucia, which is deprecated upstream.

declare module 'lucia' {
  interface Register {
    Lucia: ReturnType<typeof luciaFor>;
    DatabaseSessionAttributes: Attributes;
  }
}

interface Attributes {
  stored: Omit<StoredSession, 'idHash'>;
}

export interface Session {
  /** The cookie's value. Only its hash is stored. */
  token: string;
  /** The longest that it can last. The server ends it sooner if it lies idle. */
  lifetimeSeconds: number;
}

type Circumstances = Partial<Pick<StoredSession, 'letterId' | 'providerId' | 'factor' | 'factorAt'>>;

/** Call it inside the transaction that used up the person's proof. */
export async function startSession(
  context: Context,
  personId: string,
  authentication: Authentication,
  { letterId = null, providerId = null, factor = null, factorAt }: Circumstances = {},
): Promise<Session> {
  const now = context.clock.now();
  await requireOpenWayIn(context.store.read, personId, { authentication, providerId }, now);
  const limits = await limitsOf(context.store.read, { personId, authentication }, now);
  const times = { createdAt: now, lastUsedAt: now };
  const device = deviceOf(context.userAgent);
  const { id: token } = await luciaFor(context).createSession(personId, {
    stored: {
      id: newId(),
      personId,
      authentication,
      device,
      letterId,
      providerId,
      factor,
      factorAt: factor && (factorAt ?? now),
      consoleUsedAt: null,
      ...times,
      expiresAt: expiryOf(times, limits),
    },
  });
  const signedIn = asPerson(context, personId, authentication, context.channel);
  await context.store.write((tx) =>
    audit(tx, signedIn, {
      action: 'person.signed_in',
      objectId: personId,
      after: {
        authentication,
        ...((device.browser || device.system) && { device }),
        ...(factor && { factor }),
        ...(letterId && { letterId }),
        ...(providerId && { providerId }),
      },
    }),
  );
  return { token, lifetimeSeconds: limits.longest / 1000 };
}

/** Who a cookie stands for, if it still does. Asking counts as using it, unless that is turned off. */
export async function resumeSession(
  installation: Installation,
  token: string,
  { isUse = true } = {},
): Promise<{ actor: PersonActor } | null> {
  const { store, clock } = installation;
  const { session } = await luciaFor(installation).validateSession(token);
  if (!session) return null;
  const now = clock.now();
  const stored = { ...session.stored, idHash: sha256(token) };
  const terms = await termsOf(store.read, stored, now);
  if (!terms) return null;

  const { id, personId, authentication, createdAt } = stored;
  const { limits, letter } = terms;
  if (isUse && now - stored.lastUsedAt >= USE_NOTED_EVERY) {
    const { sessions } = store.read.tables;
    const used = { lastUsedAt: now, expiresAt: expiryOf({ createdAt, lastUsedAt: now }, limits) };
    await noteUse(store, async (tx) => tx.update(sessions).set(used).where(eq(sessions.id, id)));
  }
  return {
    actor: { kind: 'person', personId, authentication, session: proofOf(stored, now), ...(letter && { letter }) },
  };
}

export const endSession = (installation: Installation, token: string): Promise<void> =>
  luciaFor(installation).invalidateSession(token);

export const endExpiredSessions = (installation: Installation): Promise<void> =>
  luciaFor(installation).deleteExpiredSessions();

function luciaFor(installation: Installation) {
  return new Lucia<Attributes>(adapterFor(installation), {
    // Lucia has one lifetime for everyone. With none it renews nothing, and goes by the expiry that we store.
    sessionExpiresIn: new TimeSpan(0, 's'),
    getSessionAttributes: (attributes) => attributes,
  });
}

function adapterFor({ store, clock }: Installation): Adapter {
  const { sessions } = store.read.tables;
  const withToken = (token: string) => eq(sessions.idHash, sha256(token));
  const toLucia = (id: string, stored: StoredSession) => ({
    id,
    userId: stored.personId,
    // Lucia reads the system's clock, so the instant crosses over as a distance from now.
    expiresAt: new Date(stored.expiresAt - clock.now() + Date.now()),
    attributes: { stored },
  });

  return {
    async getSessionAndUser(token) {
      const [row] = await store.read
        .select()
        .from(sessions)
        .where(and(withToken(token), isActive(store.read, sessions.personId, clock.now())));
      return row ? [toLucia(token, row), { id: row.personId, attributes: {} }] : [null, null];
    },
    async getUserSessions(personId) {
      const rows = await store.read.select().from(sessions).where(eq(sessions.personId, personId));
      return rows.map((row) => toLucia(row.idHash, row));
    },
    async setSession({ id, attributes: { stored } }) {
      await store.write(async (tx) => tx.insert(sessions).values({ ...stored, idHash: sha256(id) }));
    },
    // Only `resumeSession` moves an expiry.
    async updateSessionExpiration() {},
    async deleteSession(token) {
      await store.write(async (tx) => tx.delete(sessions).where(withToken(token)));
    },
    async deleteUserSessions(personId) {
      await store.write(async (tx) => tx.delete(sessions).where(eq(sessions.personId, personId)));
    },
    async deleteExpiredSessions() {
      await store.write(async (tx) => tx.delete(sessions).where(lte(sessions.expiresAt, clock.now())));
    },
  };
}
