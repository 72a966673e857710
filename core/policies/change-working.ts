import type { Transaction } from '../../db/store.ts';
import { type Power, requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { queueBriefUpdates } from '../delivery/outbox.ts';
import { topicOf } from '../live-drafts/live-draft.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { type PolicyRecord, requireWorking, type Version } from './policy-record.ts';

export interface VersionAddress {
  policyId: string;
  versionId: string;
}

/** The frame of each step in a version's way to publication: one transaction, the permission, and that it is still the working one. */
export async function changeWorking<Result>(
  outside: Context,
  { policyId, versionId }: VersionAddress,
  power: Power,
  work: (tx: Transaction, context: Context, record: PolicyRecord, working: Version) => Promise<Result>,
): Promise<Result> {
  const { result } = await changeFacts(outside, async (tx, context) => {
    const record = await requirePolicy(context, policyId, power);
    await queueBriefUpdates(tx, policyId, context.clock.now());
    await tx.signal(topicOf(policyId));
    return work(tx, context, record, requireWorking(record, versionId));
  });
  return result;
}
