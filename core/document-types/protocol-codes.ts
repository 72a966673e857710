import { eq, isNull } from 'drizzle-orm';
import type { Reader, Transaction } from '../../db/store.ts';
import { asSystem, type Installation } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { LEDGER_LOCK } from '../obligations/ledger-tasks.ts';
import type { Policy } from '../policies/policy-record.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { dateAt } from '../time.ts';
import { abbreviate } from './abbreviations.ts';
import { formatCode, seriesOf } from './code-pattern.ts';
import { listCategoryCodes, loadCodePattern } from './code-settings.ts';
import { loadDocumentType } from './list-document-types.ts';

const LOCK = 'protocol_codes';

type Coded = Pick<Policy, 'type' | 'category' | 'organizationId' | 'schoolId' | 'createdAt'>;

/** Takes the next code of the policy's series. Store it in the same transaction, which holds the lock until then. */
export async function takeProtocolCode(tx: Transaction, policy: Coded): Promise<string> {
  await tx.lock(LOCK);
  const { codeSeries, policies } = tx.tables;
  const units = await loadUnitTree(tx);
  const type = await loadDocumentType(tx, policy.type);
  const pattern = type.codePattern ?? (await loadCodePattern(tx));
  const area = (await listCategoryCodes(tx)).find(({ category }) => category === policy.category);
  const parts = {
    area: area?.code ?? abbreviate(policy.category),
    type: type.abbreviation,
    organization: units.get(policy.organizationId).code.toUpperCase(),
    year: dateAt(policy.createdAt, units.timeZoneOf(policy)).slice(0, 4),
  };
  const series = seriesOf(pattern, parts);
  const [counted] = await tx.select().from(codeSeries).where(eq(codeSeries.series, series));
  // Two patterns can spell one code, as A{sequence} and A1{sequence} do.
  for (let last = (counted?.last ?? 0) + 1; ; last++) {
    const code = formatCode(pattern, parts, last);
    const [holder] = await tx.select({ id: policies.id }).from(policies).where(eq(policies.protocolCode, code));
    if (holder) continue;
    await tx
      .insert(codeSeries)
      .values({ series, last })
      .onConflictDoUpdate({ target: codeSeries.series, set: { last } });
    return code;
  }
}

function selectUncoded(db: Reader) {
  const { policies } = db.tables;
  return db.select().from(policies).where(isNull(policies.protocolCode)).orderBy(policies.createdAt, policies.key);
}

/** For the policies from before there were codes, oldest first. */
export async function giveMissingCodes(installation: Installation): Promise<void> {
  if ((await selectUncoded(installation.store.read).limit(1)).length === 0) return;
  await installation.store.write(async (tx) => {
    // Every other change to a policy takes this first.
    await tx.lock(LEDGER_LOCK);
    const { policies } = tx.tables;
    const codes: Record<string, string> = {};
    for (const policy of await selectUncoded(tx)) {
      const protocolCode = await takeProtocolCode(tx, policy);
      await tx.update(policies).set({ protocolCode }).where(eq(policies.id, policy.id));
      codes[policy.id] = protocolCode;
    }
    if (Object.keys(codes).length > 0)
      await audit(tx, asSystem(installation), { action: 'installation.codes_given', objectId: null, after: { codes } });
  });
}
