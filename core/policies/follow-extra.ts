import { isDeepStrictEqual } from 'node:util';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import type { Findings } from '../files/faults.ts';
import { listOf, quoted } from '../text.ts';
import { placeOf } from './identify-policies.ts';
import type { Version } from './policy-record.ts';
import type { PolicyEntry } from './read-policy-file.ts';

/**
 * Takes in a change to no more than the front matter that Ackord has no use for. Nobody approves or signs that, so it
 * makes no version. Returns whether anything changed.
 */
export async function followExtra(
  context: Context,
  version: Version,
  entry: PolicyEntry,
  isPublishing: boolean,
  findings: Findings,
): Promise<boolean> {
  const [before, extra] = [version.extra, entry.extra];
  const changed = Object.keys({ ...before, ...extra }).filter((name) => !isDeepStrictEqual(before[name], extra[name]));
  if (changed.length === 0) return false;
  // Some of it is printed in the PDF that readers get.
  const isPublished = version.state === 'published';
  if (isPublished && !isPublishing) {
    const names = listOf(changed.slice(0, 5).map((name) => quoted(name)));
    findings.warn(placeOf(entry), `The change to ${names} is taken in only when the file is published.`);
    return false;
  }
  await requirePolicy(context, version.policyId, isPublished ? 'steward' : 'edit');
  await context.store.write(async (tx) => {
    const { laterExtras } = tx.tables;
    await tx
      .insert(laterExtras)
      .values({ versionId: version.id, extra })
      .onConflictDoUpdate({ target: laterExtras.versionId, set: { extra } });
    await audit(tx, context, {
      action: 'policy.changed',
      objectId: version.policyId,
      before: { frontMatter: before },
      after: { frontMatter: extra },
    });
  });
  return true;
}
