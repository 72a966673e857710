import type { Erased } from '../../db/schema/audit.ts';
import type { NewRow } from '../../db/schema/index.ts';
import { insertMany } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { chunksOf } from '../collections.ts';
import type { Context } from '../context.ts';
import { invalid } from '../errors.ts';
import { newId } from '../ids.ts';
import { commitTo } from './hashes.ts';
import type { StoredEvent } from './leaf.ts';
import { hashRecords, type RecordIds } from './records.ts';
import { sealOf } from './seal.ts';

/** Every action that the audit log knows. The part before the dot is the type of its object. */
export type AuditAction =
  | `unit.${'created' | 'changed'}`
  | `person.${'created' | 'changed'}`
  | 'roster.imported'
  | 'person.merged'
  | `person.${'erased' | 'erasure_continued' | 'data_exported'}`
  | `legal_hold.${'placed' | 'released'}`
  | `retention.${'changed' | 'applied'}`
  | 'roster.columns_remembered'
  | `person.${'link_changed' | 'role_granted' | 'role_revoked'}`
  | `chat_account.${'seen' | 'forgotten' | 'linked' | 'unlinked'}`
  | `person.${'nudged' | 'snoozed' | 'push_subscribed' | 'push_unsubscribed'}`
  | `subscription.${'added' | 'removed'}`
  | 'policy.announced'
  | `person.factor_${'added' | 'renamed' | 'removed' | 'shown' | 'failed'}`
  | `person.${'factors_reset' | 'passkey_resumed' | 'recovery_codes_made' | 'recovery_code_used'}`
  | 'policy.reviewed'
  | 'delivery.retried'
  | `webhook.${'added' | 'changed' | 'removed' | 'secret_made' | 'tested' | 'retried'}`
  | `checkpoint_destination.${'added' | 'changed' | 'removed' | 'sent'}`
  | `person.${'sign_in_requested' | 'sign_in_failed' | 'sign_in_link_issued' | 'signed_in' | 'signed_out'}`
  | 'person.sign_in_ended'
  | `token.${'created' | 'revoked'}`
  | `policy.${'created' | 'changed' | 'retired' | 'reinstated'}`
  | `version.${'drafted' | 'discarded' | 'submitted' | 'recalled' | 'published' | 'withdrawn'}`
  | `version.${'approved' | 'changes_requested' | 'changes_resolved' | 'rejected' | 'reassigned' | 'escalated'}`
  | `version.${'approved_elsewhere' | 'approval_restated' | 'approval_bypassed'}`
  | `version.${'commented' | 'comment_answered' | 'comment_resolved' | 'comment_reopened'}`
  | `version.${'commit_recorded' | 'imported'}`
  | `version.${'written' | 'restored' | 'edits_undone'}`
  | `approval_route.${'saved' | 'removed'}`
  | `template.${'created' | 'adopted' | 'revised' | 'changed' | 'retired' | 'reinstated' | 'requirement_changed'}`
  | 'policy.template_changed'
  | 'policy.file_uploaded'
  | 'policy.pdf_exported'
  | 'policy.word_exported'
  | `category.${'added' | 'changed'}`
  | `document_type.${'added' | 'changed' | 'removed'}`
  | `installation.${'code_pattern_changed' | 'codes_given'}`
  | 'policy.imported'
  | `policy_import.${'opened' | 'started' | 'closed' | 'file_accepted' | 'file_skipped' | 'file_replaced'}`
  | `framework.${'imported' | 'removed'}`
  | 'policy.controls_changed'
  | `${'policy' | 'framework'}.evidence_${'attached' | 'restated' | 'removed'}`
  | `provider.${'added' | 'changed' | 'removed'}`
  | `person.${'provider_linked' | 'provider_unlinked'}`
  | `scim_${'user' | 'group'}.${'created' | 'changed' | 'deleted'}`
  | 'google_sync.requested'
  | `hr_webhook.${'secret_made' | 'turned_off' | 'received'}`
  | 'installation.brand_changed'
  | 'acknowledgement.recorded'
  | 'acknowledgement.receipt_exported'
  | 'person.letter_issued'
  | `waiver.${'asked' | 'granted' | 'refused' | 'ended'}`
  | `report.${'exported' | 'nudged'}`
  | 'ledger.reconciled'
  | 'log_key.replaced'
  | 'installation.pack_exported'
  | `installation.${'setup_link_issued' | 'set_up' | 'exported'}`;

export interface AuditEvent {
  action: AuditAction;
  objectId: string | null;
  before?: unknown;
  after?: unknown;
  reason?: string | null;
  /** The evidence that it made or changed, which must be written by now. The log vouches for it as it stands. */
  records?: RecordIds;
  /** For `eraseDetails` alone. */
  erased?: Erased;
}

const EVENTS_PER_SEAL = 500;

/** Takes the transaction of the change it describes, so that neither exists without the other. */
export async function audit(tx: Transaction, context: Context, given: AuditEvent | AuditEvent[]): Promise<void> {
  const { actor, channel, clock, masterKey } = context;
  const at = clock.now();
  const events: Omit<StoredEvent, 'sequence'>[] = [];
  const sides: NewRow<'auditDetails'>[] = [];
  for (const { action, objectId, before = null, after = null, reason = null, records, erased } of [given].flat()) {
    const id = newId();
    const details = { before, after, reason };
    const { salt, commitment } = commitTo(details);
    sides.push({ eventId: id, salt, details });
    events.push({
      id,
      at,
      actorKind: actor.kind,
      actorId: actor.kind === 'person' ? actor.personId : null,
      action,
      objectType: action.slice(0, action.indexOf('.')),
      objectId,
      channel,
      commitment,
      records: records ? await hashRecords(tx, records) : null,
      erased: erased ?? null,
    });
  }
  await insertMany(tx, tx.tables.auditEvents, events);
  await insertMany(tx, tx.tables.auditDetails, sides);
  await insertMany(
    tx,
    tx.tables.logQueue,
    [...chunksOf(events, EVENTS_PER_SEAL)].map((batch) => ({
      eventIds: batch.map(({ id }) => id),
      seal: sealOf(masterKey, batch),
    })),
  );
}

export function requireReason(reason: string | undefined): void {
  if (!reason?.trim())
    throw invalid('reason_needed', 'Give a reason. It is kept in the audit log.', { field: 'reason' });
}
