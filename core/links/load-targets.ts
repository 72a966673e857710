import type { Reader } from '../../db/store.ts';
import { requirePolicy, type Viewer } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import type { Policy } from '../policies/policy-record.ts';
import { loadUnitTree, type UnitTree } from '../scope/unit-tree.ts';
import { describeTargets, type LinkTarget } from './link-targets.ts';

export function loadLinkable(db: Reader) {
  const { id, key, organizationId, linkedAs, category, classification } = db.tables.policies;
  return db.select({ id, key, organizationId, linkedAs, category, classification }).from(db.tables.policies);
}

type Library = Awaited<ReturnType<typeof loadLinkable>>;

/** The policies that a viewer may open, with those of an organization first, and then those of each one above it. */
export function targetsFor(viewer: Viewer, library: Library, units: UnitTree, from: Pick<Policy, 'organizationId'>) {
  const lineage = units.lineage(from.organizationId).toReversed();
  const nearness = ({ organizationId }: Library[number]) => lineage.indexOf(organizationId);
  return library
    .filter((policy) => viewer.may('view', policy))
    .sort((a, b) => nearness(b) - nearness(a))
    .map(describeTargets(library));
}

/** Where the links in a policy's text can lead in the console. */
export async function listLinkTargets(context: Context, policyId: string): Promise<LinkTarget[]> {
  const { policy, viewer } = await requirePolicy(context, policyId, 'view');
  const db = context.store.read;
  return targetsFor(viewer, await loadLinkable(db), await loadUnitTree(db), policy);
}
