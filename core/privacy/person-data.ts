// The sections of one person's export. Each names its columns, so that no secret comes along with a new one.
import { and, count, eq, getTableColumns, max, min, ne, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { selectRecords } from '../acknowledgements/receipt.ts';
import { findCommentsOf } from '../comments/personal-comments.ts';
import { isWrittenBy } from '../draft-history/authors.ts';
import { readLedger } from '../obligations/ledger.ts';
import type { Person } from '../people/find-person.ts';
import type { GuardianLink } from '../people/guardian-links.ts';
import { ownerColumn } from '../policies/owner.ts';
import { usersOfPerson } from '../scim/people-of-users.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { toIso } from '../time.ts';
import { selectWaivers } from '../waivers/waiver-records.ts';
import { findNamingFields } from './naming-fields.ts';
import { loadTraces } from './traces.ts';
import { windowsOver } from './windows.ts';

export interface Subject {
  db: Reader;
  now: number;
  person: Person;
  /** Theirs, and those of the records merged into it. */
  ids: string[];
  /** The same, with the children whom they may know of. */
  subjectIds: string[];
  /** Without those under `no_access`. */
  links: GuardianLink[];
  /** Of the relatives and manager who may be named. */
  names: Map<string, string>;
  /** Where the actor may not see every policy. */
  policyIds?: string[];
}

type Fields = Record<string, unknown>;

/** The named fields of each row, with instants as ISO 8601. */
function pick<Row extends object>(rows: Row[], ...fields: (keyof Row & string)[]): Fields[] {
  const shown = (field: string, value: unknown) =>
    typeof value === 'number' && /(^at|At|Time)$/.test(field) ? toIso(value) : value;
  return rows.map((row) => Object.fromEntries(fields.map((field) => [field, shown(field, row[field])])));
}

const ownRows = <Table extends SQLiteTable & { personId: SQLiteColumn }>({ db, ids }: Subject, table: Table) =>
  db
    .select()
    .from(table as SQLiteTable)
    .where(oneOf(db, table.personId, ids)) as unknown as Promise<Table['$inferSelect'][]>;

const isSeen = ({ db, policyIds }: Subject, policyId: SQLWrapper): SQL | undefined =>
  policyIds && oneOf(db, policyId, policyIds);

export async function loadProfile(subject: Subject) {
  const { db, person, links, names } = subject;
  const { memberships, grants } = db.tables;
  const units = await loadUnitTree(db);
  const unitName = (id: string | null) => id && units.get(id).name;
  const relatives = (side: 'guardianId' | 'childId') =>
    links
      .filter((link) => link.linked && link[side] !== person.id && names.has(link[side]))
      .map((link) => ({ ...link, name: names.get(link[side]) }));
  const posts = (await ownRows(subject, memberships)).map((row) => ({
    ...row,
    organization: unitName(row.organizationId),
    school: unitName(row.schoolId),
  }));
  const roles = (await ownRows(subject, grants)).map((row) => ({ ...row, organization: unitName(row.organizationId) }));
  const { nameKey: _, managerId, createdAt, emailChangedAt, ...details } = person;
  return {
    person: { ...details, manager: names.get(managerId ?? '') ?? null, createdAt: toIso(createdAt) },
    memberships: pick(
      posts,
      'audience',
      'organization',
      'school',
      'status',
      'startDate',
      'endDate',
      'recordedAt',
      'replacedAt',
    ),
    guardians: pick(relatives('guardianId'), 'name'),
    children: pick(relatives('childId'), 'name', 'isPrimary', 'canConsent'),
    roles: pick(roles, 'role', 'organization', 'categories'),
  };
}

export async function loadEvidence(subject: Subject) {
  const { db, now, ids, subjectIds } = subject;
  const { obligations, acknowledgements: records, waivers, policies } = db.tables;
  const { approvalDecisions: decisions, approvalDetails: details, approvalRounds: rounds } = db.tables;
  const isOwn = (table: typeof obligations | typeof records | typeof waivers) =>
    and(oneOf(db, table.personId, ids), oneOf(db, table.subjectId, subjectIds), isSeen(subject, table.policyId));

  const asked = await readLedger(db, { at: now })
    .rows(isOwn(obligations))
    .orderBy(obligations.openedAt, obligations.id);
  const signed = await selectRecords(db, isOwn(records)).orderBy(
    records.recordedAt,
    records.position,
    records.policyId,
    records.subjectId,
    records.id,
  );
  // As in the app, a student sees a guardian's answer only where it stands in for their own.
  const inTheirPlace = asked.filter(
    (row) => row.answeredBy && row.answeredBy !== subject.person.id && ids.includes(row.subjectId),
  );
  const keys = new Map(
    (await db.select({ id: policies.id, key: policies.key }).from(policies)).map(({ id, key }) => [id, key]),
  );
  const excused = (await selectWaivers(db, isOwn(waivers)).orderBy(waivers.id)).map((row) => ({
    ...row,
    key: keys.get(row.policyId),
  }));
  const approvals = await db
    .select({
      key: policies.key,
      verdict: decisions.verdict,
      note: details.note,
      channel: decisions.channel,
      decidedAt: decisions.decidedAt,
    })
    .from(decisions)
    .innerJoin(rounds, eq(rounds.id, decisions.roundId))
    .innerJoin(policies, eq(policies.id, rounds.policyId))
    .leftJoin(details, eq(details.decisionId, decisions.id))
    .where(and(oneOf(db, decisions.personId, ids), isSeen(subject, policies.id)))
    .orderBy(decisions.id);
  const isInSight = ({ policyId }: { policyId: string }) => subject.policyIds?.includes(policyId) ?? true;
  const comments = (await findCommentsOf(db, ids)).filter(isInSight);
  const owned = await db
    .select({ key: policies.key })
    .from(policies)
    .where(and(eq(ownerColumn(db, 'id'), subject.person.id), isSeen(subject, policies.id)))
    .orderBy(policies.key);

  return {
    comments: pick(
      comments.filter(({ isOwn }) => isOwn),
      'key',
      'kind',
      'text',
      'createdAt',
    ),
    // The words are someone else's, about a draft that the person may no longer see.
    mentionedIn: pick(
      comments.filter(({ isMentioned }) => isMentioned),
      'key',
      'createdAt',
    ),
    obligations: pick(
      asked,
      'key',
      'title',
      'version',
      'subjectName',
      'status',
      'dueDate',
      'openedAt',
      'closedAt',
      'closeReason',
    ),
    acknowledgements: pick(
      signed,
      ...([
        'id',
        'key',
        'title',
        'version',
        'language',
        'contentHash',
        'signerName',
        'subjectName',
        'statement',
      ] as const),
      ...([
        'typedName',
        'decision',
        'clauses',
        'quizScore',
        'channel',
        'authentication',
        'cautions',
        'outdated',
      ] as const),
      ...(['handledByName', 'signedOn', 'scanHash', 'deviceTime', 'recordedAt'] as const),
    ),
    signedForThem: pick(inTheirPlace, 'key', 'title', 'version', 'status', 'answeredAt'),
    waivers: pick(excused, 'key', 'askedAt', 'decidedAt', 'until', 'endsAt', 'request', 'decision', 'ending'),
    approvals: pick(approvals, 'key', 'verdict', 'note', 'channel', 'decidedAt'),
    drafts: pick(await loadOwnDrafts(subject), 'key', 'version', 'createdAt'),
    owns: owned,
    namedInFields: pick((await findNamingFields(db, ids)).filter(isInSight), 'key', 'version', 'state', 'field'),
    commits: pick(await loadOwnCommits(subject), 'key', 'hash', 'author', 'email', 'message', 'committedAt'),
  };
}

/** The versions that they saved or wrote in. */
function loadOwnDrafts(subject: Subject) {
  const { db, ids } = subject;
  const { versions, policies } = db.tables;
  return db
    .select({ key: policies.key, version: versions.label, createdAt: versions.createdAt })
    .from(versions)
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .where(and(isWrittenBy(db, ids), isSeen(subject, policies.id)))
    .orderBy(versions.createdAt, versions.id);
}

/** Git knows its authors by address alone. */
async function loadOwnCommits(subject: Subject) {
  const { db, person } = subject;
  const { commits, versions, policies } = db.tables;
  const { addresses } = await loadTraces(db, person.id);
  return db
    .select({ ...getTableColumns(commits), key: policies.key })
    .from(commits)
    .innerJoin(versions, eq(versions.id, commits.versionId))
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .where(and(oneOf(db, sql`lower(${commits.email})`, addresses), isSeen(subject, policies.id)))
    .orderBy(commits.committedAt, commits.versionId);
}

export async function loadAccounts(subject: Subject) {
  const { db, person } = subject;
  const { tables } = db;
  const { chatAccounts, hrEvents } = tables;
  const { chatIds, hrKeys } = await loadTraces(db, person.id);
  const chats = await db
    .select()
    .from(chatAccounts)
    .where(oneOf(db, chatAccounts.externalId, chatIds));
  const received = await db
    .select()
    .from(hrEvents)
    .where(oneOf(db, hrEvents.key, hrKeys))
    .orderBy(hrEvents.id);
  return {
    sources: pick(await ownRows(subject, tables.identities), 'source', 'key', 'directoryId', 'isListed'),
    directoryRecords: (await usersOfPerson(db, person.id)).map(({ attributes }) => attributes),
    hrEvents: pick(received, 'type', 'fields', 'employment', 'outcome', 'occurredAt', 'receivedAt'),
    chatAccounts: pick(chats, 'platform', 'externalId', 'email'),
    linkedAccounts: pick(
      await ownRows(subject, tables.providerLinks),
      'issuer',
      'account',
      'linkedAt',
      'usedAt',
      'removedAt',
    ),
    signIns: pick(await ownRows(subject, tables.sessions), 'authentication', 'device', 'createdAt', 'lastUsedAt'),
    passkeys: pick(await ownRows(subject, tables.passkeys), 'name', 'createdAt', 'lastUsedAt'),
    authenticatorApps: pick(await ownRows(subject, tables.totpSecrets), 'createdAt'),
    apiTokens: pick(await ownRows(subject, tables.apiTokens), 'name', 'scope', 'createdAt', 'expiresAt', 'lastUsedAt'),
    notificationDevices: pick(await ownRows(subject, tables.pushSubscriptions), 'createdAt'),
    letters: pick(await ownRows(subject, tables.letters), 'issuedAt', 'expiresAt', 'usedAt'),
    messages: pick(await ownRows(subject, tables.outbox), 'kind', 'channel', 'state', 'createdAt', 'finishedAt'),
  };
}

/** The events whose values are about the person alone. */
const SHOWS_VALUES = /^person\.(created|changed|signed_in|sign_in_ended)$/;

export async function loadActivity({ db, ids }: Subject) {
  const { auditEvents: events, auditDetails } = db.tables;
  const about = await db
    .select({ at: events.at, action: events.action, channel: events.channel, details: auditDetails.details })
    .from(events)
    .leftJoin(auditDetails, eq(auditDetails.eventId, events.id))
    // A change to a link may be a court order, of which a guardian hears nothing.
    .where(and(oneOf(db, events.objectId, ids), ne(events.action, 'person.link_changed')))
    .orderBy(events.sequence);

  // What they did is mostly about other people, so it is only counted.
  const done = new Map<string, { action: string; count: number; firstAt: number | null; lastAt: number | null }>();
  for await (const window of windowsOver(db, events.sequence)) {
    const rows = await db
      .select({ action: events.action, count: count(), firstAt: min(events.at), lastAt: max(events.at) })
      .from(events)
      .where(and(window, oneOf(db, events.actorId, ids)))
      .groupBy(events.action);
    for (const row of rows) {
      const earlier = done.get(row.action);
      done.set(row.action, earlier ? { ...earlier, count: earlier.count + row.count, lastAt: row.lastAt } : row);
    }
  }
  return {
    events: about.map(({ at, details, ...event }) => ({
      at: toIso(at),
      ...event,
      ...(SHOWS_VALUES.test(event.action) && { before: details?.before, after: details?.after }),
    })),
    activity: pick([...done.values()], 'action', 'count', 'firstAt', 'lastAt'),
  };
}
