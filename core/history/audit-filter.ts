import { setImmediate } from 'node:timers/promises';
import { and, eq, gt, gte, like, lte, max, not, or, type SQL, sql } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Channel, Context } from '../context.ts';
import { invalid } from '../errors.ts';
import { badValue } from '../files/read-values.ts';
import { withAliases } from '../people/aliases.ts';
import { findPersonWithin } from '../people/within-reach.ts';
import { readMoment } from '../reports/read-moment.ts';
import { findPolicyId } from './find-policy.ts';

/** The actions of each kind, as LIKE patterns. */
const KINDS = {
  policies: [
    ...['policy.%', 'version.drafted', 'version.discarded', 'version.published', 'version.withdrawn'],
    ...['version.commit_recorded', 'version.imported', 'template.%'],
    ...['version.written', 'version.restored', 'version.edits_undone'],
  ],
  approvals: [
    ...['version.submitted', 'version.approv%', 'version.changes%', 'version.escalated'],
    ...['version.recalled', 'version.rejected', 'version.reassigned'],
    'approval_route.%',
  ],
  signatures: ['acknowledgement.recorded'],
  waivers: ['waiver.%'],
  people: [
    ...['person.created', 'person.changed', 'person.merged', 'person.link_changed'],
    ...['roster.%', 'unit.%', 'scim%', 'google_sync.%', 'hr_webhook.%'],
  ],
  access: ['person.role%', 'person.factor%', 'person.recovery_codes_made', 'person.provider%', 'provider.%', 'token.%'],
  sign_ins: ['person.sign%', 'person.passkey_resumed', 'person.recovery_code_used'],
  exports: ['%exported'],
  privacy: ['person.eras%', 'legal_hold.%', 'retention.%'],
};

export type EventKind = keyof typeof KINDS | 'other';
export const EVENT_KINDS = [...Object.keys(KINDS), 'other'] as EventKind[];
export const EVENT_CHANNELS = ['web', 'slack', 'teams', 'api', 'cli', 'system'] as const satisfies Channel[];

const OTHER_ACTORS = ['operator', 'system', 'anonymous'] as const;

/** An event must meet all that are given. */
export interface AuditFilter {
  /** Dates or instants, both included. */
  from?: string;
  to?: string;
  /** A person's id or address, or `operator`, `system` or `anonymous`. */
  actor?: string;
  kind?: EventKind;
  /** Such as `version.published`, or `version` for all that begin so. */
  action?: string;
  /** Its id, its key, or `key@organization`. */
  policy?: string;
  /** Whom it is about, by id or address. */
  person?: string;
  /** The id of any object, as events give it. */
  object?: string;
  channel?: Channel;
}

/** Only an event's object is indexed, since more would slow imports. Other searches read the log a stretch at a time. */
export interface EventSearch {
  where: SQL | undefined;
  /** How many events one query may pass over. */
  stretch: number;
}

export const STRETCH = 50_000;
/** Where each event takes a look-up. */
const SHORT_STRETCH = 15_000;

export async function searchFor(context: Context, filter: AuditFilter): Promise<EventSearch> {
  const db = context.store.read;
  const { auditEvents: events, acknowledgements: records } = db.tables;
  const { actor, kind, action, policy, person, object, channel } = filter;
  const from = filter.from ? await readMoment(context, 'from', filter.from, 'start') : undefined;
  const to = filter.to ? await readMoment(context, 'to', filter.to) : undefined;
  if (from !== undefined && to !== undefined && from > to)
    throw invalid('period_reversed', 'The period ends before it begins.', { field: 'to' });
  if (action && !/^[a-z_]+(\.[a-z_]+)?$/.test(action))
    throw badValue('action', action, 'Write one like version.published, or version for all that begin so.');

  const objectIds = object ? [[object]] : [];
  if (person) objectIds.push(await idsAboutPerson(db, (await findPersonWithin(context, 'everywhere', person)).id));
  const policyId = policy && (await findPolicyId(context, policy));
  // A policy's signatures would drown all else about it, so they are given when asked for.
  const wantsSignatures = kind === 'signatures' || action?.startsWith('acknowledgement');
  if (policyId && !wantsSignatures) objectIds.push(await idsAboutPolicy(context, policyId));
  const signedPolicyId = sql`(select ${records.policyId} from ${records} where ${records.id} = ${events.objectId})`;
  const isSignatureOfIt = policyId && wantsSignatures ? eq(signedPolicyId, policyId) : undefined;

  return {
    where: and(
      from === undefined ? undefined : gte(events.at, from),
      to === undefined ? undefined : lte(events.at, to),
      actor ? await isBy(context, actor) : undefined,
      action ? eq(action.includes('.') ? events.action : events.objectType, action) : undefined,
      channel && eq(events.channel, channel),
      kind && isOfKind(db, kind),
      ...objectIds.map((ids) => oneOf(db, events.objectId, ids)),
      isSignatureOfIt,
    ),
    stretch: objectIds.length > 0 ? Number.MAX_SAFE_INTEGER : isSignatureOfIt ? SHORT_STRETCH : STRETCH,
  };
}

function isOfKind({ tables: { auditEvents } }: Reader, kind: EventKind): SQL {
  const isAmong = (patterns: string[]) => sql`(${or(...patterns.map((each) => like(auditEvents.action, each)))})`;
  return kind === 'other' ? not(isAmong(Object.values(KINDS).flat())) : isAmong(KINDS[kind]);
}

async function isBy(context: Context, actor: string): Promise<SQL> {
  const db = context.store.read;
  const { actorKind, actorId } = db.tables.auditEvents;
  const other = OTHER_ACTORS.find((each) => each === actor);
  if (other) return eq(actorKind, other);
  return oneOf(db, actorId, await withAliases(db, [(await findPersonWithin(context, 'everywhere', actor)).id]));
}

/** Their records, merged ones too, and the signatures and waivers by them or for them. */
export async function idsAboutPerson(db: Reader, personId: string): Promise<string[]> {
  const ids = await withAliases(db, [personId]);
  const found = [...ids];
  for (const table of [db.tables.acknowledgements, db.tables.waivers]) {
    const isTheirs = or(oneOf(db, table.personId, ids), oneOf(db, table.subjectId, ids));
    for (const { id } of await db.select({ id: table.id }).from(table).where(isTheirs)) found.push(id);
  }
  return found;
}

async function idsAboutPolicy(context: Context, policyId: string): Promise<string[]> {
  const db = context.store.read;
  const { waivers } = db.tables;
  const { versions } = await requirePolicy(context, policyId, 'view');
  const waived = await db.select({ id: waivers.id }).from(waivers).where(eq(waivers.policyId, policyId));
  return [policyId, ...[...versions, ...waived].map(({ id }) => id)];
}

export async function lastSequence(db: Reader): Promise<number> {
  const { auditEvents } = db.tables;
  const [last] = await db.select({ sequence: max(auditEvents.sequence) }).from(auditEvents);
  return Number(last?.sequence ?? 0);
}

/** The events that a search finds after one sequence number, up to another. */
export interface Stretch {
  where: SQL | undefined;
  after: number;
  until: number;
}

export const isIn = ({ tables: { auditEvents } }: Reader, { where, after, until }: Stretch) =>
  and(gt(auditEvents.sequence, after), lte(auditEvents.sequence, until), where);

/** The whole log, oldest first. Other requests get a turn between stretches. */
export async function* stretchesOf(db: Reader, { where, stretch }: EventSearch): AsyncGenerator<Stretch> {
  const last = await lastSequence(db);
  for (let after = 0; after < last; after += stretch) {
    yield { where, after, until: Math.min(last, after + stretch) };
    await setImmediate();
  }
}
