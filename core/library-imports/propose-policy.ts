import { isDeepStrictEqual } from 'node:util';
import type { BatchDefaults, Decision, Proposal } from '../../db/schema/library-imports.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { DEFAULT_CATEGORY } from '../policies/categories.ts';
import { keyFrom } from '../policies/identify-policies.ts';
import { DEFAULT_SETTINGS, type PolicySettings } from '../policies/policy-settings.ts';
import type { PolicyEntry } from '../policies/read-policy-file.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { quoted } from '../text.ts';

/** Leaves room for a number. */
const LONGEST_KEY = 95;

export const keyOf = ({ key, stem, content }: PolicyEntry): string =>
  key ?? ((keyFrom(stem) || keyFrom(content.title)).slice(0, LONGEST_KEY) || 'policy');

async function holdersOfKeys(db: Reader) {
  const { key, organizationId } = db.tables.policies;
  const all = await db.select({ key, organizationId }).from(db.tables.policies);
  return (wanted: string) => all.filter((policy) => policy.key.toLowerCase() === wanted.toLowerCase());
}

/** What the file would be as a new policy, with a key that is free. */
export async function propose(db: Reader, entry: PolicyEntry, defaults: BatchDefaults, decision: Decision | null) {
  const units = await loadUnitTree(db);
  const [root, otherRoot] = units.roots;
  const code = decision?.organization ?? entry.organization ?? defaults.organization ?? (otherRoot ? '' : root?.code);
  const organization = units.find('organization', code ?? '');
  const holdersOf = await holdersOfKeys(db);
  // One key in two organizations makes an override, so that happens only with a key that someone gave.
  const isTaken = (key: string) =>
    holdersOf(key).some((each) => !entry.key || each.organizationId === organization?.id);
  let key = keyOf(entry);
  for (let number = 2; isTaken(key); number++) key = `${keyOf(entry).slice(0, LONGEST_KEY)}-${number}`;

  const proposal: Proposal = {
    title: decision?.title ?? entry.content.title,
    key: decision?.key ?? key,
    organization: organization?.code ?? code ?? '',
    audiences: decision?.audiences ?? entry.audiences ?? defaults.audiences ?? DEFAULT_SETTINGS.audiences,
    category: decision?.category ?? entry.category ?? defaults.category ?? DEFAULT_CATEGORY,
    version: entry.label,
    owner: entry.settings.owner ?? null,
    language: entry.content.language,
    isInactive: entry.status === 'draft' || entry.status === 'retired',
  };
  return { proposal, organizationId: organization?.id };
}

/** Call it in the transaction that imports the result: an entry whose key is taken would revise that policy. */
export async function asNewPolicy(db: Reader, entry: PolicyEntry, proposal: Proposal): Promise<PolicyEntry> {
  const { title, key, audiences, category } = proposal;
  const units = await loadUnitTree(db);
  const { id, code } = proposal.organization
    ? units.require('organization', proposal.organization)
    : units.requireOnlyRoot();
  if ((await holdersOfKeys(db))(key).some(({ organizationId }) => organizationId === id))
    throw conflict('key_in_use', `This organization already has a policy with the key ${quoted(key)}. Choose another.`);
  return { ...entry, key, organization: code, audiences, category, content: { ...entry.content, title } };
}

/** The batch's defaults are for new policies, and a setting that the file does not give stays as it is. */
export async function asDraftOf(context: Context, entry: PolicyEntry, policyId: string): Promise<PolicyEntry> {
  const { policy, versions } = await requirePolicy(context, policyId, 'edit');
  const { code } = (await loadUnitTree(context.store.read)).get(policy.organizationId);
  const unsaid = (Object.keys(entry.settings) as (keyof PolicyEntry['settings'] & keyof PolicySettings)[])
    .filter((name) => isDeepStrictEqual(entry.settings[name], DEFAULT_SETTINGS[name]))
    .map((name) => [name, policy[name]]);
  const settings = { ...entry.settings, ...Object.fromEntries(unsaid) };
  // A file's name, such as "Travel v2 FINAL", is no reason to rename a policy.
  const title = (entry.content.title === entry.stem && versions.at(-1)?.title) || entry.content.title;
  return { ...entry, key: policy.key, organization: code, settings, content: { ...entry.content, title } };
}
