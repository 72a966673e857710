import { setImmediate } from 'node:timers/promises';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { actionsWhere, type WithActions } from '../access/actions.ts';
import { policyIdsFor, requireViewer, type Viewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { audit } from '../evidence/audit.ts';
import { isImported } from '../git/is-imported.ts';
import { type Page, type PageRequest, pageFrom } from '../paging.ts';
import { loadPolicyRecord, requireVersion } from '../policies/policy-record.ts';
import type { Completion } from '../reports/completion.ts';
import type { Export } from '../reports/export-rows.ts';
import { type PolicySummary, selectPolicySummaries } from '../reports/policy-summaries.ts';
import { toIso } from '../time.ts';
import { countWhole, ROWS_PER_SLICE, sizeOf } from './count-at.ts';
import { loadApprovals, type PastPolicy, showPastPolicy } from './policy-at.ts';

export interface ListedPastPolicy extends PastPolicy {
  /** Null where the viewer may not see its people, or they are too many to count for a list. */
  completion: Completion | null;
}

export interface PastLibrary extends WithActions<Page<ListedPastPolicy>, 'export'> {
  at: string;
  isFuture: boolean;
  inForce: number;
}

/** Those in force come first. What was only a draft then is left out. */
async function loadLibrary(db: Reader, viewer: Viewer, at: number): Promise<PolicySummary[]> {
  const { policies, versionTexts } = db.tables;
  const isVisible = oneOf(db, policies.id, await policyIdsFor(db, viewer));
  const all = await selectPolicySummaries(db, at, isVisible).orderBy(versionTexts.title, policies.id);
  return ['published', 'scheduled', 'retired'].flatMap((wanted) => all.filter(({ status }) => status === wanted));
}

/** The policies that the actor may see, as they stood at an instant. */
export async function listLibraryAt(context: Context, request: PageRequest & { at?: number }): Promise<PastLibrary> {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const { at = context.clock.now() } = request;
  const library = await loadLibrary(db, viewer, at);
  const page = await pageFrom(library, request);

  const items: ListedPastPolicy[] = [];
  let rowsLeft = ROWS_PER_SLICE;
  for (const policy of page.items) {
    const mayCount = policy.status === 'published' && viewer.may('oversee', policy);
    const rows = mayCount ? await sizeOf(db, policy.id) : Number.POSITIVE_INFINITY;
    const completion = rows <= rowsLeft ? await countWhole(db, { policyId: policy.id, at }) : null;
    if (completion) rowsLeft -= rows;
    items.push({ ...showPastPolicy(viewer, policy), completion });
  }
  return {
    items,
    next: page.next,
    at: toIso(at),
    isFuture: at > context.clock.now(),
    inForce: library.filter(({ status }) => status === 'published').length,
    actions: actionsWhere({ export: library.length > 0 }),
  };
}

const COLUMNS = [
  ...['at', 'key', 'organization', 'title', 'status', 'version', 'effectiveAt', 'contentHash'],
  ...['approvalBasis', 'approvedBy', 'total', 'complete'],
  ...['acknowledged', 'declined', 'waived', 'open', 'overdue', 'no_signer'],
  'imported',
];

/** The same list, whole, with who approved each version, and with every policy counted. */
export async function exportLibraryAt(context: Context, request: { at?: number }): Promise<Export> {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const { at = context.clock.now() } = request;
  const after = { name: 'library', at: toIso(at) };
  await context.store.write((tx) => audit(tx, context, { action: 'report.exported', objectId: null, after }));

  async function* rows() {
    for (const policy of await loadLibrary(db, viewer, at)) {
      const { id: policyId, key, organization, title, status } = policy;
      const { version, versionId, effectiveAt, contentHash } = showPastPolicy(viewer, policy);
      const inForce = versionId ? requireVersion(await loadPolicyRecord(db, policyId), versionId) : null;
      yield {
        ...{ at: after.at, key, organization, title, status, version, effectiveAt, contentHash },
        imported: inForce !== null && isImported(inForce),
        approvalBasis: inForce?.approvalBasis,
        approvedBy: inForce && (await loadApprovals(db, policy, inForce)).map(({ name }) => name ?? '(erased)'),
        ...(inForce && viewer.may('oversee', policy) && (await countWhole(db, { policyId, at }))),
      };
      await setImmediate();
    }
  }
  return { columns: COLUMNS, rows: rows(), warning: null };
}
