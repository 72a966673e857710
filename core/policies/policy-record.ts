import { and, eq, getTableColumns, isNull } from 'drizzle-orm';
import type { Row } from '../../db/schema/index.ts';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { conflict, notFound } from '../errors.ts';
import { quoted } from '../text.ts';
import { authorsText } from './in-force.ts';

export type Policy = Row<'policies'>;
export type Version = Row<'versions'> & {
  title: string;
  contentHash: string;
  wordingHash: string;
  withdrawnAt: number | null;
};

export interface PolicyRecord {
  policy: Policy;
  isRetired: boolean;
  /** Oldest first. */
  versions: Version[];
  /** The last one published and not withdrawn, which may not be in force yet. */
  lastPublished: Version | undefined;
  /** The one on its way to being published. */
  working: Version | undefined;
}

export async function loadPolicyRecord(db: Reader, policyId: string): Promise<PolicyRecord> {
  const { policies, retirements, versions, versionTexts, withdrawals, laterExtras } = db.tables;
  const [policy] = await db.select().from(policies).where(eq(policies.id, policyId));
  if (!policy) throw unknownPolicy();
  const open = await db
    .select()
    .from(retirements)
    .where(and(eq(retirements.policyId, policyId), isNull(retirements.reinstatedAt)));
  const rows = await db
    .select({
      ...getTableColumns(versions),
      laterExtra: laterExtras.extra,
      title: versionTexts.title,
      withdrawnAt: withdrawals.withdrawnAt,
      contentHash: versionTexts.contentHash,
      wordingHash: versionTexts.wordingHash,
    })
    .from(versions)
    .innerJoin(versionTexts, authorsText(db))
    .leftJoin(withdrawals, eq(withdrawals.versionId, versions.id))
    .leftJoin(laterExtras, eq(laterExtras.versionId, versions.id))
    .where(eq(versions.policyId, policyId))
    .orderBy(versions.sequence);
  const history = rows.map(({ laterExtra, ...version }) => ({ ...version, extra: laterExtra ?? version.extra }));
  return {
    policy,
    isRetired: open.length > 0,
    versions: history,
    lastPublished: history.findLast(({ state, withdrawnAt }) => state === 'published' && withdrawnAt === null),
    working: history.findLast(({ state }) => WORKING_STATES.some((each) => each === state)),
  };
}

export const unknownPolicy = () => notFound('unknown_policy', 'There is no such policy, or you may not see it.');

export function requireNotRetired({ policy, isRetired }: PolicyRecord): void {
  if (isRetired) {
    throw conflict('policy_retired', `${quoted(policy.key)} is retired and takes no new version. Reinstate it first.`);
  }
}

export function requireVersion({ versions }: PolicyRecord, versionId: string): Version {
  const version = versions.find(({ id }) => id === versionId);
  if (!version) throw notFound('unknown_version', 'This policy has no such version.');
  return version;
}

/** Every step names the version that its actor was looking at, so that nobody acts on a text they have not seen. */
export function requireWorking(record: PolicyRecord, versionId: string): Version {
  requireNotRetired(record);
  const version = requireVersion(record, versionId);
  if (version === record.working) return version;
  const fate = version.state === 'replaced' ? 'edited' : version.state;
  throw conflict('not_the_latest_draft', `That draft has been ${fate} since. Open the policy to see where it stands.`);
}
