import { and, eq } from 'drizzle-orm';
import type { Concern, ItemState, Likeness, Match } from '../../db/schema/library-imports.ts';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { actionsWhere } from '../access/actions.ts';
import { loadViewer } from '../access/policy-access.ts';
import { groupBy, isPresent } from '../collections.ts';
import type { Context } from '../context.ts';
import { type Batch, type Item, selectItems } from './batch.ts';
import { isOpen } from './decide-item.ts';
import { namesArriving, standingRemarks } from './standing-remarks.ts';

export const ITEM_ACTIONS = ['import', 'skip', 'replace', 'publish'] as const;

export interface NamedPolicy {
  id: string;
  title: string;
  organization: string;
  /** Whether a new draft would take the place of one. */
  hasDraft: boolean;
  mayEdit: boolean;
}

/** A policy, or else a file of the batch that has not become one. */
export interface ShownMatch {
  likeness: Likeness;
  policy: NamedPolicy | null;
  item: { id: string; path: string } | null;
}

export interface ShownItem {
  id: string;
  revision: number;
  path: string;
  state: ItemState;
  concerns: Concern[];
  matches: ShownMatch[];
  remarkCount: number;
  /** What it became, while the viewer may see that. */
  policy: NamedPolicy | null;
  versionId: string | null;
  actions: (typeof ITEM_ACTIONS)[number][];
}

async function loadPolicies(db: Reader, ids: string[]) {
  const { policies, versions, versionTexts: texts, units } = db.tables;
  const { id, organizationId, category, classification } = policies;
  const rows = await db
    .select({
      policy: { id, organizationId, category, classification },
      organization: units.name,
      versionId: texts.versionId,
      state: versions.state,
      title: texts.title,
    })
    .from(policies)
    .innerJoin(units, eq(units.id, organizationId))
    .innerJoin(versions, eq(versions.policyId, id))
    .innerJoin(texts, and(eq(texts.versionId, versions.id), eq(texts.language, versions.language)))
    .where(oneOf(db, id, ids))
    .orderBy(versions.sequence);
  return groupBy(rows, ({ policy }) => policy.id);
}

/** In the order in which they are worked on. A policy that has since been closed to the viewer is not named. */
export async function showItems(context: Context, batch: Batch): Promise<ShownItem[]> {
  const db = context.store.read;
  const { id, batchId } = db.tables.libraryItems;
  const items = await selectItems(db).where(eq(batchId, batch.id)).orderBy(id);
  const viewer = await loadViewer(context);
  const matched = items.flatMap(({ report }) =>
    report.matches.map((match) => ('policyId' in match ? match.policyId : null)),
  );
  const policies = await loadPolicies(db, [...matched, ...items.map(({ policyId }) => policyId)].filter(isPresent));

  function name(policyId: string | null): NamedPolicy | null {
    const latest = policies.get(policyId ?? '')?.at(-1);
    if (!latest || !viewer.may('view', latest.policy)) return null;
    const { policy, title, organization, state } = latest;
    const hasDraft = WORKING_STATES.some((each) => each === state);
    return { id: policy.id, title, organization, hasDraft, mayEdit: viewer.may('edit', policy) };
  }

  function showMatch({ likeness, ...match }: Match): ShownMatch[] {
    const other = 'itemId' in match ? items.find((item) => item.id === match.itemId) : undefined;
    const policy = name('policyId' in match ? match.policyId : (other?.policyId ?? null));
    if (policy) return [{ likeness, policy, item: null }];
    return other ? [{ likeness, policy: null, item: { id: other.id, path: other.path } }] : [];
  }

  /** Only a new policy's draft, as it was imported. An amendment has choices that need the policy's own page. */
  function mayPublish({ policyId, versionId, decision, report }: Item): boolean {
    const latest = policies.get(policyId ?? '')?.at(-1);
    if (latest?.versionId !== versionId || decision?.policyId || report.proposal?.isInactive) return false;
    return latest.state === 'draft' && viewer.may('manage', latest.policy);
  }

  const arriving = namesArriving(items);
  return items.map((item) => ({
    id: item.id,
    revision: item.revision,
    path: item.path,
    state: item.state,
    concerns: item.report.concerns,
    matches: item.report.matches.flatMap(showMatch),
    remarkCount: standingRemarks(item.report, arriving).length,
    policy: name(item.policyId),
    versionId: item.versionId,
    actions: actionsWhere({
      import: isOpen(item) && item.report.proposal !== null,
      skip: item.state === 'attention',
      replace: isOpen(item),
      publish: mayPublish(item),
    }),
  }));
}
