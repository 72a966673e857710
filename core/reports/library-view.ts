import { and, eq } from 'drizzle-orm';
import type { Classification, WorkingState } from '../../db/schema/policies.ts';
import type { Reader } from '../../db/store.ts';
import { groupBy, isPresent, remembered } from '../collections.ts';
import type { DocumentType } from '../document-types/list-document-types.ts';
import { inPostAmong } from '../leavers/in-post.ts';
import { namesOf } from '../people/person-names.ts';
import { ancestryAmong, asOutline } from '../policies/hierarchy.ts';
import { ownerColumn } from '../policies/owner.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { loosely } from '../text.ts';
import { dateAt } from '../time.ts';
import { POLICY_STATUSES, type PolicyStatus, type PolicySummary } from './policy-summaries.ts';

// Even a large installation has only hundreds of policies. They are sifted and sorted here, which also
// puts accented titles in the same order on both databases.

export const LIBRARY_SORTS = ['title', 'next_review', 'code'] as const;
export const LIBRARY_GROUPS = ['type', 'category', 'status', 'owner', 'hierarchy'] as const;

export interface LibraryView {
  status?: PolicyStatus;
  stage?: WorkingState;
  type?: string;
  category?: string;
  classification?: Classification;
  tag?: string;
  /** A roster id or address, the name of a team, `mine` or `none`. */
  owner?: string;
  review?: 'overdue';
  /** Only what is below this policy, at any depth. */
  under?: string;
  /** Without it, by title, and a search's best matches first. */
  sort?: (typeof LIBRARY_SORTS)[number];
  /** One of `LIBRARY_GROUPS`, or `field.` and a field's key. */
  group?: string;
  /** What the values of fields must be, by their keys. */
  fields?: Record<string, string>;
}

export interface Facet {
  value: string;
  label: string;
}

/** The values that the viewer's policies have, to filter by. */
export type Facets = Record<'types' | 'categories' | 'tags' | 'owners', Facet[]>;

export type Shelved = Awaited<ReturnType<typeof shelve>>[number];

export interface Placed {
  item: Shelved;
  depth: number;
  /** Its heading, in a view that is grouped by a field. */
  group?: string;
}

export const { compare } = new Intl.Collator('en', { numeric: true });

/** Adds what the views go by. */
export async function shelve(
  db: Reader,
  summaries: PolicySummary[],
  types: DocumentType[],
  personId: string | null,
  at: number,
) {
  const { policies, policyPeople } = db.tables;
  const rows = await db
    .select({
      id: policies.id,
      schoolId: policies.schoolId,
      ownerId: ownerColumn(db, 'id'),
      backupId: policyPeople.personId,
    })
    .from(policies)
    .leftJoin(policyPeople, and(eq(policyPeople.policyId, policies.id), eq(policyPeople.tie, 'backup_owner')));
  const rowById = new Map(rows.map((row) => [row.id, row]));
  const ownerIds = rows.map(({ ownerId }) => ownerId).filter(isPresent);
  const [nameOf, active] = [await namesOf(db, ownerIds), await inPostAmong(db, ownerIds, at)];
  const units = await loadUnitTree(db);
  const typeNames = new Map(types.map(({ key, name }) => [key, name]));
  const todays = new Map<string, string>();

  return summaries.map((summary) => {
    const { id, parentId, organizationId, owner, nextReview, status } = summary;
    const { schoolId = null, ownerId = null, backupId = null } = rowById.get(id) ?? {};
    const zone = units.timeZoneOf({ organizationId, schoolId });
    const today = remembered(todays, zone, () => dateAt(at, zone));
    return {
      id,
      parentId,
      summary,
      typeName: typeNames.get(summary.type) ?? summary.type,
      zone,
      today,
      owner: ownerId ? nameOf(ownerId) : owner ? { id: owner, name: owner } : null,
      isMine: personId !== null && [ownerId, backupId].includes(personId),
      hasOwnerLeft: ownerId !== null && !active.has(ownerId),
      isReviewOverdue: status !== 'retired' && nextReview !== null && nextReview < today,
    };
  });
}

function isOwnedBy({ summary, owner, isMine, hasOwnerLeft }: Shelved, wanted: string): boolean {
  if (wanted === 'mine') return isMine;
  // An owner may be a team, but an address has to be someone's. A retired policy needs nobody.
  const isStray = summary.ownerName === null && summary.owner?.includes('@') === true;
  if (wanted === 'none') return summary.status !== 'retired' && (owner === null || hasOwnerLeft || isStray);
  return wanted === owner?.id || wanted === summary.owner;
}

function fits(policy: Shelved, view: LibraryView, ancestorsOf: (id: string) => string[]): boolean {
  const { summary } = policy;
  const { tag, owner, stage, review, under } = view;
  return (
    (['status', 'type', 'category', 'classification'] as const).every(
      (field) => !view[field] || loosely(view[field]) === loosely(summary[field]),
    ) &&
    (!stage || (summary.stage === stage && summary.status !== 'retired')) &&
    (!tag || summary.tags.some((each) => loosely(each) === loosely(tag))) &&
    (!owner || isOwnedBy(policy, owner)) &&
    (!review || policy.isReviewOverdue) &&
    (!under || ancestorsOf(policy.id).includes(under))
  );
}

type Order = (a: Shelved, b: Shelved) => number;

/** Those with no value come last. */
const by =
  (read: (policy: Shelved) => string | null | undefined): Order =>
  (a, b) =>
    Number(!read(a)) - Number(!read(b)) || compare(read(a) ?? '', read(b) ?? '');

const ORDERS = {
  title: by(({ summary }) => summary.title),
  next_review: by(({ summary }) => (summary.status === 'retired' ? null : summary.nextReview)),
  code: by(({ summary }) => summary.protocolCode),
  type: by(({ typeName }) => typeName),
  category: by(({ summary }) => summary.category),
  status: by(({ summary }) => String(POLICY_STATUSES.indexOf(summary.status))),
  owner: by(({ owner }) => owner && `${owner.name} ${owner.id}`),
};

/** The policies that fit the view, in its order. With `scoreOf`, only those that a search found. */
export function arrange(
  all: Shelved[],
  view: LibraryView,
  fitsFields: (policy: Shelved) => boolean,
  scoreOf?: (id: string) => number | undefined,
): Placed[] {
  const { sort } = view;
  const group = LIBRARY_GROUPS.find((each) => each === view.group);
  const ancestorsOf = ancestryAmong(all);
  const byScore: Order = (a, b) => (scoreOf?.(b.id) ?? 0) - (scoreOf?.(a.id) ?? 0);
  const orders = [
    ...(group && group !== 'hierarchy' ? [ORDERS[group]] : []),
    sort ? ORDERS[sort] : byScore,
    ORDERS.title,
    by(({ id }) => id),
  ];
  const sorted = all
    .filter((policy) => (!scoreOf || scoreOf(policy.id) !== undefined) && fits(policy, view, ancestorsOf))
    .filter(fitsFields)
    .sort((a, b) => orders.reduce((verdict, order) => verdict || order(a, b), 0));
  return group === 'hierarchy' ? asOutline(sorted, ancestorsOf) : sorted.map((item) => ({ item, depth: 0 }));
}

export const distinct = (facets: Facet[]): Facet[] =>
  [...groupBy(facets, ({ value }) => loosely(value)).values()]
    .flatMap((same) => same.slice(0, 1))
    .sort((a, b) => compare(a.label, b.label));

export function facetsOf(all: Shelved[]): Facets {
  const plain = (values: string[]) => distinct([...new Set(values)].map((value) => ({ value, label: value })));
  return {
    types: distinct(all.map(({ summary, typeName }) => ({ value: summary.type, label: typeName }))),
    categories: plain(all.map(({ summary }) => summary.category)),
    tags: plain(all.flatMap(({ summary }) => summary.tags)),
    owners: distinct(all.flatMap(({ owner }) => (owner ? [{ value: owner.id, label: owner.name }] : []))),
  };
}
