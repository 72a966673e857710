import type { Kit } from '../kit.ts';

export type RecordKind =
  | 'acknowledgement'
  | 'alias'
  | 'approval'
  | 'closing'
  | 'comment'
  | 'obligation'
  | 'retirement'
  | 'version'
  | 'waiver'
  | 'withdrawal';

export const ERASABLE_KINDS = ['event', 'acknowledgement', 'approval', 'comment'] as const;
export type ErasableKind = (typeof ERASABLE_KINDS)[number];

export interface AuditDetails {
  before: unknown;
  after: unknown;
  reason: string | null;
}

/** For each kind of record, the hash of each record by its id. */
export type RecordHashes = Partial<Record<RecordKind, Record<string, string>>>;

/** For each kind of record, the ids of those whose personal part was deleted. */
export type Erased = Partial<Record<ErasableKind, string[]>>;

export function defineAudit({ table, index, uniqueIndex, text, integer, instant, json, bytes, serial }: Kit) {
  const auditEvents = table(
    'audit_events',
    {
      sequence: serial(),
      id: text().notNull(),
      at: instant().notNull(),
      actorKind: text<'person' | 'operator' | 'system' | 'anonymous'>().notNull(),
      actorId: text(),
      action: text().notNull(),
      objectType: text().notNull(),
      objectId: text(),
      channel: text().notNull(),
      commitment: text().notNull(),
      /** The evidence that it made or changed, as that then stood. */
      records: json<RecordHashes>(),
      erased: json<Erased>(),
    },
    (t) => [uniqueIndex('audit_events_id').on(t.id), index('audit_events_object').on(t.objectId)],
  );

  /** The part of an event that may hold personal data, which erasure may delete. */
  const auditDetails = table('audit_details', {
    eventId: text().primaryKey(),
    salt: text().notNull(),
    details: json<AuditDetails>().notNull(),
  });

  /** Events that are committed, and not yet in the tree. */
  const logQueue = table('log_queue', {
    id: serial(),
    eventIds: json<string[]>().notNull(),
    /** A keyed hash of them, so that nobody without the master key can have an event signed. */
    seal: text().notNull(),
  });

  const logLeaves = table('log_leaves', { position: integer().primaryKey(), eventId: text().notNull() }, (t) => [
    uniqueIndex('log_leaves_event').on(t.eventId),
  ]);

  /** The hash of each leaf and each full subtree, by `nodeNumberOf`. */
  const logNodes = table('log_nodes', { id: integer().primaryKey(), hash: bytes().notNull() });

  /** One row: the log's verifier key, and its latest checkpoint. */
  const logHead = table('log_head', {
    id: integer().primaryKey(),
    key: text().notNull(),
    checkpoint: text().notNull(),
  });

  return { auditEvents, auditDetails, logQueue, logLeaves, logNodes, logHead };
}
