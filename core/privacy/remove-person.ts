// The parts of an erasure that are not evidence: what a person holds, and the rows that exist only for their sake.
import { gunzipSync } from 'node:zlib';
import { and, eq, isNull, or } from 'drizzle-orm';
import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { endSignIns } from '../access/end-sign-ins.ts';
import { forgetUses } from '../access/rate-limits.ts';
import { unseal } from '../access/secrets.ts';
import type { Context } from '../context.ts';
import { queueNoticeUpdates } from '../delivery/outbox.ts';
import { followLeavers } from '../leavers/follow-leavers.ts';
import { eraseFromBatches } from '../library-imports/erase-from-batches.ts';
import { loadLinks, withRelatives } from '../obligations/households.ts';
import { queuePeople } from '../obligations/ledger-tasks.ts';
import { loadMemberships, membershipOf, replaceMemberships } from '../people/memberships.ts';
import { distinctMemberships } from '../people/plan-memberships.ts';
import { ownerColumn } from '../policies/owner.ts';
import { replanEscalations } from '../reminders/plan.ts';
import { handlesOf } from '../scim/managers.ts';
import { ENTERPRISE } from '../scim/schemas.ts';
import { type Attributes, searchKey } from '../scim/values.ts';
import { loadUnitTree } from '../scope/unit-tree.ts';
import { rememberRestricted } from './lasting-restrictions.ts';
import { mentionsOf } from './mentions.ts';
import { labelOf, tombstoneOf } from './tombstone.ts';
import type { Traces } from './traces.ts';

/** Makes them a leaver. Its audit events name them, so it comes before the search for such events. */
export async function endPosts(tx: Transaction, context: Context, personId: string): Promise<void> {
  const { people } = tx.tables;
  const now = context.clock.now();
  const held = (await loadMemberships(tx, [personId])).get(personId) ?? [];
  const ended = distinctMemberships(held.map((each) => ({ ...membershipOf(each), status: 'inactive' })));
  await replaceMemberships(tx, context, await loadUnitTree(tx), new Map([[personId, ended]]));
  await followLeavers(tx, context, [{ personId, from: 'staff', to: 'inactive' }]);

  const reports = await tx
    .update(people)
    .set({ managerId: null })
    .where(eq(people.managerId, personId))
    .returning({ id: people.id });
  const reportIds = reports.map(({ id }) => id);
  const family = withRelatives([personId], await loadLinks(tx, [personId]));
  await replanEscalations(tx, reportIds, now);
  await queuePeople(tx, [...family, ...reportIds], now);
  // A guardian's messages in chat name the child.
  await queueNoticeUpdates(tx, family, now, { evenSettled: true });
}

export async function removeRecords(
  tx: Transaction,
  context: Context,
  personId: string,
  traces: Traces,
): Promise<void> {
  const { tables } = tx;
  const { personIds, addresses } = traces;
  await disownPolicies(tx, personId, traces);
  await removeFromScim(tx, traces);
  await dropImports(tx, context, traces);
  await eraseFromBatches(tx, personIds, mentionsOf(traces));
  await unlinkFamily(tx, context, personId, traces);

  await endSignIns(tx, personIds);
  await forgetUses(tx, context, [...personIds, ...addresses]);
  const { grants, apiTokens, passkeys, totpSecrets, recoveryCodes, providerLinks, identities, policyPeople } = tables;
  const { outbox, briefs, chatBriefings, chatMessages, chatAccounts, imports, hrEvents } = tables;
  for (const table of [
    ...[grants, apiTokens, passkeys, totpSecrets, recoveryCodes, providerLinks, identities, policyPeople],
    ...[outbox, briefs, chatBriefings, chatMessages, chatAccounts, imports],
  ])
    await tx.delete(table).where(oneOf(tx, table.personId, personIds));
  await tx.delete(chatAccounts).where(and(isNull(chatAccounts.personId), oneOf(tx, chatAccounts.email, addresses)));
  await tx
    .update(chatAccounts)
    .set({ email: null })
    .where(oneOf(tx, chatAccounts.email, addresses));
  await tx
    .update(briefs)
    .set({ note: null })
    .where(oneOf(tx, briefs.actorId, personIds));
  await tx.delete(hrEvents).where(oneOf(tx, hrEvents.key, traces.hrKeys));

  for (const id of personIds) await tx.update(tables.people).set(tombstoneOf(id)).where(eq(tables.people.id, id));
  const erasedAt = context.clock.now();
  await tx.insert(tables.erasures).values(personIds.map((id) => ({ personId: id, erasedAt, isScrubbed: false })));
}

/** What no backup owner took over goes to the tombstone, and so shows on the home page as needing an owner. */
async function disownPolicies(tx: Transaction, personId: string, { references, addresses }: Traces): Promise<void> {
  const { policies } = tx.tables;
  const rows = await tx.select({ policy: policies, ownerId: ownerColumn(tx, 'id') }).from(policies);
  for (const {
    policy: { id, owner, revision },
    ownerId,
  } of rows) {
    const wasTheirs = !ownerId && owner && (references.includes(owner) || addresses.includes(owner.toLowerCase()));
    if (ownerId === personId || wasTheirs)
      await tx
        .update(policies)
        .set({ owner: labelOf(personId), revision: revision + 1 })
        .where(eq(policies.id, id));
  }
}

async function removeFromScim(tx: Transaction, { scimIds, references, addresses }: Traces): Promise<void> {
  const { scimUsers, scimEmails, scimMembers, scimDeletedUsers } = tx.tables;
  await tx.delete(scimMembers).where(oneOf(tx, scimMembers.userId, scimIds));
  await tx.delete(scimEmails).where(oneOf(tx, scimEmails.userId, scimIds));
  await tx.delete(scimDeletedUsers).where(oneOf(tx, scimDeletedUsers.id, scimIds));
  const users = await tx
    .delete(scimUsers)
    .where(oneOf(tx, scimUsers.id, scimIds))
    .returning();

  const handles = [
    ...scimIds,
    ...references,
    ...addresses,
    ...users.flatMap(({ attributes }) => handlesOf(attributes)),
  ];
  const reports = await tx
    .select()
    .from(scimUsers)
    .where(oneOf(tx, scimUsers.managerKey, handles.map(searchKey)));
  for (const { id, attributes } of reports) {
    const { manager: _, ...rest } = attributes[ENTERPRISE] as Attributes;
    const unmanaged = { attributes: { ...attributes, [ENTERPRISE]: rest }, managerKey: null };
    await tx.update(scimUsers).set(unmanaged).where(eq(scimUsers.id, id));
  }
}

/** An import's findings quote its file. Without its row, the server that holds the upload lets go of that too. */
async function dropImports(tx: Transaction, { masterKey }: Context, traces: Traces): Promise<void> {
  const { imports } = tx.tables;
  const mentions = mentionsOf(traces);
  for (const { id, details, faultyRows } of await tx.select().from(imports)) {
    const rows = faultyRows && gunzipSync(Buffer.from(unseal(masterKey, faultyRows), 'base64')).toString();
    if (mentions.areIn([JSON.parse(unseal(masterKey, details)), rows]))
      await tx.delete(imports).where(eq(imports.id, id));
  }
}

/** The links stay, as ids, since they keep a guardian's records in an administrator's reach. `no_access` is not touched. */
async function unlinkFamily(tx: Transaction, context: Context, personId: string, traces: Traces): Promise<void> {
  const { guardianLinks: links } = tx.tables;
  const areTheirs = or(eq(links.guardianId, personId), eq(links.childId, personId));
  const ended = await tx.update(links).set({ linked: false }).where(areTheirs).returning();
  if (ended.some(({ noAccess }) => noAccess)) await rememberRestricted(tx, context, personId, traces);
}
