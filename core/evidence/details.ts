// The personal part of each record: a side row, which its record binds by a salted commitment.
import type { ErasableKind } from '../../db/schema/audit.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';

export interface Details {
  salt: string;
  value: Record<string, unknown>;
}

export function sideTableOf({ tables }: Reader, kind: ErasableKind) {
  const { auditDetails, acknowledgementDetails, approvalDetails, commentDetails } = tables;
  return {
    event: { table: auditDetails, id: auditDetails.eventId },
    acknowledgement: { table: acknowledgementDetails, id: acknowledgementDetails.acknowledgementId },
    approval: { table: approvalDetails, id: approvalDetails.decisionId },
    comment: { table: commentDetails, id: commentDetails.commentId },
  }[kind];
}

/** What `commitmentOf` takes, by the id of its record. Those that were erased are left out. */
export async function loadDetails(db: Reader, kind: ErasableKind, ids: string[]): Promise<Map<string, Details>> {
  const { auditDetails, acknowledgementDetails, approvalDetails, commentDetails } = db.tables;
  const where = oneOf(db, sideTableOf(db, kind).id, ids);
  if (kind === 'event') {
    const rows = await db.select().from(auditDetails).where(where);
    return new Map(rows.map(({ eventId, salt, details }) => [eventId, { salt, value: { ...details } }]));
  }
  if (kind === 'approval') {
    const rows = await db.select().from(approvalDetails).where(where);
    return new Map(
      rows.map(({ decisionId, salt, approverName, note }) => [decisionId, { salt, value: { approverName, note } }]),
    );
  }
  if (kind === 'comment') {
    const rows = await db.select().from(commentDetails).where(where);
    return new Map(
      rows.map(({ commentId, salt, authorName, text, mentions, passage }) => [
        commentId,
        { salt, value: { authorName, text, mentions, passage } },
      ]),
    );
  }
  const rows = await db.select().from(acknowledgementDetails).where(where);
  return new Map(
    rows.map(({ acknowledgementId, salt, signerName, subjectName, statement, typedName, scanHash }) => [
      acknowledgementId,
      { salt, value: { signerName, subjectName, statement, typedName, scanHash } },
    ]),
  );
}
