import { eq } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import { actionsWhere, type WithActions } from '../access/actions.ts';
import { policyIdsFor, requirePolicy, requireViewer, type Viewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { listDocumentTypes } from '../document-types/list-document-types.ts';
import { nameKey } from '../files/names.ts';
import { loadBacklog } from '../obligations/ledger-tasks.ts';
import { mapPage, type Page, type PageRequest, pageFrom } from '../paging.ts';
import { matchByName } from '../policies/match-by-name.ts';
import { unknownPolicy } from '../policies/policy-record.ts';
import { type SearchMatch, searchLibrary } from '../search/search-library.ts';
import { keywordsOf } from '../search/words.ts';
import { toIsoOrNull } from '../time.ts';
import { type Completion, completionOf } from './completion.ts';
import { arrange, type Facets, facetsOf, type LibraryView, shelve } from './library-view.ts';
import { type PolicySummary, selectPolicySummaries } from './policy-summaries.ts';
import { type FieldFacet, viewByFields } from './view-by-fields.ts';

export const POLICY_ACTIONS = ['edit', 'see_people', 'steward', 'manage', 'announce', 'retire', 'reinstate'] as const;
export type PolicyAction = (typeof POLICY_ACTIONS)[number];

export type PolicyOverview = Omit<PolicySummary, 'effectiveAt' | 'publishedAt' | 'scheduledAt' | 'organizationId'> & {
  effectiveAt: string | null;
  scheduledAt: string | null;
  completion: Completion;
  /** The ledger has yet to catch up with a large change, so `completion` is still moving. */
  isAsking: boolean;
  actions: PolicyAction[];
};

export interface ListedPolicy extends PolicyOverview {
  /** In the hierarchy, how many of the listed policies are above it. Otherwise 0. */
  depth: number;
  typeName: string;
  /** In a view that is grouped by a field, its heading. One with several values is listed under each. */
  group: string | null;
  /** Its values for the fields that the view names. */
  fields: Record<string, string[]>;
  hasOwnerLeft: boolean;
  isReviewOverdue: boolean;
  /** Why a search found it. */
  match: SearchMatch | null;
}

export type PolicyList = WithActions<Page<ListedPolicy>, 'create'> & {
  total: number;
  facets: Facets & { fields: FieldFacet[] };
};

/** The policies that the actor may see, each with how far its people have got. `q` searches them. */
export async function listPolicies(
  context: Context,
  request: PageRequest & LibraryView & { q?: string } = {},
): Promise<PolicyList> {
  const viewer = await requireViewer(context);
  const summaries = await (await selectVisible(context, viewer)).query;
  const db = context.store.read;
  const types = await listDocumentTypes(db);
  const all = await shelve(db, summaries, types, viewer.personId, context.clock.now());
  const byFields = await viewByFields(db, all, types, request);
  const search = request.q?.trim() ? await searchLibrary(context, summaries, request.q) : undefined;
  const coded = new Set(summaries.filter(hasCodeLike(request.q)).map(({ id }) => id));
  const scoreOf = search && ((id: string) => (coded.has(id) ? Number.MAX_SAFE_INTEGER : search.scoreOf(id)));
  const arranged = arrange(all, request, byFields.fits, scoreOf);

  const page = await pageFrom(byFields.group(arranged), request);
  const shown = page.items.map(({ item }) => item.summary);
  const overviewOf = await overviewsOf(context, viewer, shown);
  const matchOf = await search?.explain(shown);
  return {
    ...mapPage(page, ({ item, depth, group = null }) => ({
      ...overviewOf(item.summary),
      depth,
      typeName: item.typeName,
      group,
      fields: byFields.valuesOf(item),
      hasOwnerLeft: item.hasOwnerLeft,
      isReviewOverdue: item.isReviewOverdue,
      match: matchOf?.(item.summary) ?? null,
    })),
    total: arranged.length,
    facets: { ...facetsOf(all), fields: byFields.facets },
    actions: actionsWhere({ create: viewer.maySomewhere('manage') }),
  };
}

/** Letters alone are no search for a code, or "pol" would find every policy. */
function hasCodeLike(query = '') {
  const typed = /\p{L}.*\d|\d{3}/u.test(query) && nameKey(query);
  return ({ protocolCode }: PolicySummary) => typed && nameKey(protocolCode ?? '').includes(typed);
}

export async function readPolicy(context: Context, policyId: string): Promise<PolicyOverview> {
  const { viewer } = await requirePolicy(context, policyId, 'view');
  const db = context.store.read;
  const [summary] = await selectPolicySummaries(db, context.clock.now(), eq(db.tables.policies.id, policyId));
  if (!summary) throw unknownPolicy();
  return (await overviewsOf(context, viewer, [summary]))(summary);
}

async function selectVisible({ store: { read: db }, clock }: Context, viewer: Viewer) {
  const { policies, versionTexts } = db.tables;
  const isVisible = oneOf(db, policies.id, await policyIdsFor(db, viewer));
  return { query: selectPolicySummaries(db, clock.now(), isVisible).orderBy(versionTexts.title, policies.id) };
}

export async function overviewsOf({ store, clock }: Context, viewer: Viewer, summaries: PolicySummary[]) {
  const completion = await completionOf(
    store.read,
    summaries.map(({ id }) => id),
    clock.now(),
  );
  const isBehind = await loadBacklog(store.read, clock.now());
  const visible = new Set(summaries.some(({ parentId }) => parentId) ? await policyIdsFor(store.read, viewer) : []);
  return (summary: PolicySummary): PolicyOverview => {
    const { organizationId, publishedAt, ...shown } = summary;
    return {
      ...shown,
      parentId: visible.has(summary.parentId ?? '') ? summary.parentId : null,
      effectiveAt: toIsoOrNull(summary.effectiveAt),
      scheduledAt: toIsoOrNull(summary.scheduledAt),
      completion: completion(summary.id),
      isAsking: isBehind(summary.key),
      actions: actionsOn(viewer, summary),
    };
  };
}

export function actionsOn(viewer: Viewer, policy: PolicySummary): PolicyAction[] {
  const isRetired = policy.status === 'retired';
  return actionsWhere({
    edit: viewer.may('edit', policy) && !isRetired,
    see_people: viewer.may('oversee', policy),
    steward: viewer.may('steward', policy),
    manage: viewer.may('manage', policy),
    announce:
      viewer.may('steward', policy) && policy.status === 'published' && policy.classification !== 'confidential',
    retire: viewer.may('manage', policy) && !isRetired,
    reinstate: viewer.may('manage', policy) && isRetired,
  });
}

/** The policies that the actor may see and that a few words could mean, or all if there are no words. */
export async function findPoliciesByName(context: Context, name: string): Promise<PolicySummary[]> {
  const all = await (await selectVisible(context, await requireViewer(context))).query;
  const exact = all.filter(
    ({ key, organization }) => `${key}@${organization}`.toLowerCase() === name.trim().toLowerCase(),
  );
  if (exact.length > 0) return exact;
  return keywordsOf(name, context.t.locale).length === 0 ? all : matchByName(all, name, context.t.locale);
}
