import { inArray } from 'drizzle-orm';
import type { Reader } from '../../db/store.ts';
import { actorIdOf, type Context } from '../context.ts';
import { listCategories } from '../policies/categories.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { actionsWhere } from './actions.ts';
import { grantsOf, type Permission, reachOf } from './permissions.ts';
import { anyPolicyIn, requireViewer } from './policy-access.ts';

export const CONSOLE_ACTIONS = [
  'create_policy',
  'import_policies',
  'see_reports',
  'see_people',
  'manage_organization',
  'manage_installation',
  'keep_tokens',
  'see_log',
] as const;
export type ConsoleAction = (typeof CONSOLE_ACTIONS)[number];

/** What every screen of the console needs to know. */
export interface ConsoleFrame {
  /** Or students or guardians without one. A company has none, and then never sees the words. */
  hasSchools: boolean;
  /** Those in which the viewer can create policies, the highest first. */
  organizations: { code: string; name: string }[];
  categories: string[];
  actions: ConsoleAction[];
}

export async function describeConsole(context: Context): Promise<ConsoleFrame> {
  const viewer = await requireViewer(context);
  const db = context.store.read;
  const holds = async (permission: Permission) => (await reachOf(context, permission)).length > 0;
  const units = await loadUnitTree(db);
  const categories = await listCategories(db);
  const mayCreateIn = (organizationId: string) =>
    categories.some((category) => viewer.may('manage', anyPolicyIn(organizationId, category)));
  return {
    hasSchools: await hasSchools(db),
    organizations: units.all
      .filter(({ id, kind }) => kind === 'organization' && mayCreateIn(id))
      .sort((a, b) => units.lineage(a.id).length - units.lineage(b.id).length || a.name.localeCompare(b.name))
      .map(({ code, name }) => ({ code, name })),
    categories,
    actions: actionsWhere({
      create_policy: viewer.maySomewhere('manage'),
      import_policies: await holds('edit_policies'),
      see_reports: viewer.maySomewhere('oversee'),
      see_people: await holds('view_policies'),
      manage_organization: await holds('manage_policies'),
      manage_installation: await holds('manage_installation'),
      see_log: (await reachOf(context, 'read_installation')) === 'everywhere',
      keep_tokens: (await grantsOf(db, actorIdOf(context) ?? '', context.clock.now())).length > 0,
    }),
  };
}

export async function hasSchools(db: Reader): Promise<boolean> {
  if ((await loadUnitTree(db)).all.some(({ kind }) => kind === 'school')) return true;
  const { id, audience } = db.tables.memberships;
  const found = await db
    .select({ id })
    .from(db.tables.memberships)
    .where(inArray(audience, ['student', 'guardian']))
    .limit(1);
  return found.length > 0;
}
