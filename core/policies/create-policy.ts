import { and, eq } from 'drizzle-orm';
import { notAllowed } from '../access/permissions.ts';
import { loadViewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { takeProtocolCode } from '../document-types/protocol-codes.ts';
import { conflict, invalid } from '../errors.ts';
import { audit } from '../evidence/audit.ts';
import { differences } from '../evidence/differences.ts';
import { newId } from '../ids.ts';
import { changeFacts } from '../obligations/change-facts.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';
import { requireCategory } from './categories.ts';
import { ownerIdOf, tellNewOwners } from './policy-people.ts';
import type { Policy } from './policy-record.ts';
import { checkSettings, DEFAULT_SETTINGS, type PolicySettings } from './policy-settings.ts';

export interface NewPolicy extends Partial<Omit<PolicySettings, 'parentId'>> {
  key: string;
  organizationId: string;
  /** The category that its first draft will have, where that is not among the settings. Its code goes by this. */
  filedUnder?: string;
}

const KEY = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,99}$/u;

export function requireValidKey(key: string): string {
  if (KEY.test(key)) return key;
  const message = `The key ${quoted(key)} must be up to 100 letters, digits, dots, hyphens and underscores.`;
  throw invalid('invalid_key', message, { field: 'key' });
}

/** Creates the lasting identity. It applies to nobody until a version is published. */
export async function createPolicy(
  outside: Context,
  { key, organizationId, filedUnder, ...settings }: NewPolicy,
): Promise<Policy> {
  const { result } = await changeFacts(outside, async (tx, context) => {
    const given = differences(DEFAULT_SETTINGS, settings)?.after;
    const policy: Policy = {
      id: newId(),
      key,
      organizationId,
      ...DEFAULT_SETTINGS,
      ...given,
      protocolCode: null,
      reviewState: null,
      reviewRemindAt: null,
      revision: 1,
      createdAt: context.clock.now(),
    };
    if (!(await loadViewer(context)).may('manage', policy)) throw notAllowed('manage_policies');
    requireValidKey(key);
    checkSettings(await loadUnitTree(tx), policy);

    const { policies } = tx.tables;
    const [twin] = await tx
      .select()
      .from(policies)
      .where(and(eq(policies.key, key), eq(policies.organizationId, organizationId)));
    if (twin)
      throw conflict('key_in_use', `This organization already has a policy with the key ${quoted(key)}.`, {
        field: 'key',
      });
    const category = filedUnder ? await requireCategory(tx, filedUnder) : policy.category;
    policy.protocolCode = await takeProtocolCode(tx, { ...policy, category });
    await tx.insert(policies).values(policy);
    await audit(tx, context, { action: 'policy.created', objectId: policy.id, after: policy });
    await tellNewOwners(tx, context, policy.id, [await ownerIdOf(tx, policy.id)]);
    return policy;
  });
  return result;
}
