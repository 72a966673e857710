import { and, desc, eq, inArray, not, notInArray, sql } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { routineSavesOf } from '../draft-history/authors.ts';
import { mapPage, type Page, type PageRequest, readPage } from '../paging.ts';
import { toIso } from '../time.ts';
import { type Facts, peopleIn, tellErasedEvent, tellEvent } from './tell-event.ts';

export interface HistoryEntry {
  id: string;
  at: string;
  action: string;
  actor: string;
  channel: string;
  /** What the actor did, to follow their name. */
  summary: string;
  reason: string | null;
  /** Where an approval given elsewhere can be seen. */
  url: string | null;
  versionId: string | null;
  isBypass: boolean;
}

export const OTHER_ACTORS: Record<string, string> = { operator: 'The server’s operator', system: 'Ackord' };

const factsIn = (value: unknown): Facts => (typeof value === 'object' && value !== null ? { ...value } : {});

/** What has happened to a policy, latest first. It is read from the audit log, so the two cannot differ. */
export async function readPolicyHistory(
  context: Context,
  request: PageRequest & { policyId: string },
): Promise<Page<HistoryEntry>> {
  const { policy, versions } = await requirePolicy(context, request.policyId, 'view');
  const db = context.store.read;
  const { auditEvents: events, auditDetails, people } = db.tables;
  const isAboutIt = oneOf(db, events.objectId, [policy.id, ...versions.map(({ id }) => id)]);
  const isRoutineSave = sql`(${inArray(events.action, ['version.drafted', 'version.written'])}
    and ${inArray(events.objectId, routineSavesOf(db, policy.id))})`;
  const page = await readPage(request, (limit, offset) =>
    db
      .select({ event: events, details: auditDetails.details, name: people.name })
      .from(events)
      .leftJoin(auditDetails, eq(auditDetails.eventId, events.id))
      .leftJoin(people, eq(people.id, events.actorId))
      .where(
        and(
          isAboutIt,
          not(isRoutineSave),
          notInArray(events.action, ['policy.file_uploaded', 'policy.pdf_exported', 'policy.word_exported']),
        ),
      )
      .orderBy(desc(events.sequence))
      .limit(limit)
      .offset(offset),
  );

  const references = page.items.flatMap(({ details }) =>
    [details?.before, details?.after].map(factsIn).flatMap(peopleIn),
  );
  const names = new Map<string, string>();
  for (const column of [people.email, people.rosterId, people.id]) {
    const rows = await db
      .select({ reference: column, name: people.name })
      .from(people)
      .where(oneOf(db, column, references));
    for (const { reference, name } of rows) names.set(reference ?? '', name);
  }

  return mapPage(page, ({ event: { id, at, action, actorKind, channel, objectId }, details, name }) => {
    const [before, after] = [factsIn(details?.before), factsIn(details?.after)];
    const version = versions.find((each) => each.id === objectId);
    const nameOf = (reference: unknown) => names.get(String(reference)) ?? String(reference);
    return {
      id,
      at: toIso(at),
      action,
      actor: name ?? OTHER_ACTORS[actorKind] ?? 'Someone who has been removed',
      channel,
      summary: (details ? tellEvent : tellErasedEvent)(action, { before, after, label: version?.label ?? '', nameOf }),
      reason: details?.reason ?? null,
      url: action === 'version.approved_elsewhere' && typeof after.url === 'string' ? after.url : null,
      versionId: version?.id ?? null,
      isBypass: action === 'version.approval_bypassed',
    };
  });
}
