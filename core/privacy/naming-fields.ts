import { and, eq, isNotNull } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import { windowsOver } from './windows.ts';

/** Each custom field of each version that holds one of these people. It holds their id, so no search for a name finds it. */
export async function findNamingFields(db: Reader, personIds: string[]) {
  const { versions, policies } = db.tables;
  const { id: versionId, policyId, label: version, state, fields } = versions;
  const found = [];
  for await (const window of windowsOver(db, versionId)) {
    const rows = await db
      .select({ versionId, policyId, key: policies.key, version, state, fields })
      .from(versions)
      .innerJoin(policies, eq(policies.id, policyId))
      .where(and(window, isNotNull(fields)))
      .orderBy(versionId);
    for (const { fields: values, ...row } of rows)
      for (const [field, value] of Object.entries(values ?? {}))
        if (typeof value === 'object' && 'personId' in value && personIds.includes(value.personId))
          found.push({ ...row, field });
  }
  return found;
}
