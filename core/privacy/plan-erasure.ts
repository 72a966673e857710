import { and, eq, isNotNull, or, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import type { Erased } from '../../db/schema/audit.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { isPresent } from '../collections.ts';
import { findCommentsOf } from '../comments/personal-comments.ts';
import type { FoundEvent } from './find-mentioning-events.ts';
import { findRedactions, type Redaction } from './free-text.ts';
import { mentionsOf } from './mentions.ts';
import type { Traces } from './traces.ts';

export interface ErasurePlan {
  /** The records whose personal part goes. */
  details: Required<Erased>;
  waiverIds: string[];
  scanHashes: string[];
  redactions: Redaction[];
  /** Every person and policy whose records would lose something, among other ids. */
  touchedIds: Set<string>;
}

/** What erasing a person would take from the evidence, their own and other people's. */
export async function planErasure(db: Reader, traces: Traces, mentioning: FoundEvent[]): Promise<ErasurePlan> {
  const { acknowledgements: records, acknowledgementDetails: signed, waivers, versions } = db.tables;
  const { auditEvents: events, auditDetails } = db.tables;
  const mentions = mentionsOf(traces);
  const areTheirs = (...columns: SQLiteColumn[]) => or(...columns.map((each) => oneOf(db, each, traces.personIds)));

  // A guardian's statement names the child, so it goes with either of them.
  const { id, personId, subjectId, policyId } = records;
  const signatures = await db
    .select({ id, personId, subjectId, policyId, scanHash: signed.scanHash })
    .from(records)
    .innerJoin(signed, eq(signed.acknowledgementId, id))
    .where(areTheirs(personId, subjectId));
  const ownWaivers = await db.select().from(waivers).where(areTheirs(waivers.personId, waivers.subjectId));
  const waiverIds = ownWaivers.map((waiver) => waiver.id);
  const approvals = (await loadApprovals(db)).filter(
    (each) => traces.personIds.includes(each.personId) || mentions.areIn(each.note),
  );
  const comments = await findCommentsOf(db, traces.personIds, mentions);

  const eventsAbout = (objectIds: string[], also = sql`true`) =>
    db
      .select({ id: events.id, objectId: events.objectId, records: events.records })
      .from(events)
      .innerJoin(auditDetails, eq(auditDetails.eventId, events.id))
      .where(and(oneOf(db, events.objectId, objectIds), also));
  // An approver's note is repeated as the reason of its event.
  const noted = approvals.filter(({ note }) => note);
  const decided = await eventsAbout(
    noted.map(({ versionId }) => versionId),
    isNotNull(events.records),
  );
  // So is the answer to a request for changes.
  const answers = comments.filter(({ kind }) => kind === 'resolved');
  const answered = await eventsAbout(
    answers.map(({ versionId }) => versionId),
    eq(events.action, 'version.changes_resolved'),
  );
  const allEvents = [
    ...(await eventsAbout([...traces.personIds, ...traces.scimIds, ...waiverIds])),
    ...decided.filter((event) => noted.some((approval) => event.records?.approval?.[approval.id])),
    ...answered.filter((event) => answers.some((answer) => event.records?.comment?.[answer.id])),
    ...mentioning,
  ];

  const redactions = await findRedactions(db, mentions);
  const aboutIds = [...allEvents.map(({ objectId }) => objectId), ...redactions.map(({ aboutId }) => aboutId)].filter(
    isPresent,
  );
  const touched = [
    ...signatures,
    ...approvals,
    ...comments.map(({ policyId, personId }) => ({ policyId, personId: personId ?? undefined })),
    ...ownWaivers,
    ...(await db
      .select()
      .from(waivers)
      .where(oneOf(db, waivers.id, aboutIds))),
    ...(await db
      .select({ policyId: versions.policyId })
      .from(versions)
      .where(oneOf(db, versions.id, aboutIds))),
  ].flatMap((row: { policyId: string; personId?: string; subjectId?: string }) => [
    row.policyId,
    row.personId,
    row.subjectId,
  ]);

  return {
    details: {
      acknowledgement: signatures.map((each) => each.id),
      approval: approvals.map((each) => each.id),
      comment: comments.map((each) => each.id),
      event: [...new Set(allEvents.map((each) => each.id))],
    },
    waiverIds,
    scanHashes: [...new Set(signatures.map(({ scanHash }) => scanHash).filter(isPresent))],
    redactions,
    touchedIds: new Set([...traces.personIds, ...aboutIds, ...touched.filter(isPresent)]),
  };
}

function loadApprovals(db: Reader) {
  const { approvalDecisions: decisions, approvalDetails: details, approvalRounds: rounds } = db.tables;
  const { policyId, versionId } = rounds;
  return db
    .select({ id: decisions.id, personId: decisions.personId, policyId, versionId, note: details.note })
    .from(details)
    .innerJoin(decisions, eq(decisions.id, details.decisionId))
    .innerJoin(rounds, eq(rounds.id, decisions.roundId));
}
