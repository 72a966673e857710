import { setImmediate } from 'node:timers/promises';
import { and, eq, not } from 'drizzle-orm';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { requirePermission } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { conflict } from '../errors.ts';
import { loadLinks } from '../obligations/households.ts';
import { type Person, referenceTo } from '../people/find-person.ts';
import { activeAmong, type NamedPerson } from '../people/person-names.ts';
import { PLAIN_SOURCE } from '../people/sources.ts';
import { findPersonWithin } from '../people/within-reach.ts';
import { ownerColumn } from '../policies/owner.ts';
import { listOf, plural, quoted } from '../text.ts';
import { findObstacles } from './erasure-obstacles.ts';
import { findMentioningEvents } from './find-mentioning-events.ts';
import { mentionsOf } from './mentions.ts';
import { findNamingFields } from './naming-fields.ts';
import { type ErasurePlan, planErasure } from './plan-erasure.ts';
import { isErased } from './tombstone.ts';
import { loadTraces, type Traces } from './traces.ts';

export const countsOf = ({ details, waiverIds, redactions }: ErasurePlan) => ({
  signatures: details.acknowledgement.length,
  approvals: details.approval.length,
  comments: details.comment.length,
  waivers: waiverIds.length,
  events: details.event.length,
  mentions: redactions.length,
});

export type ErasureCounts = ReturnType<typeof countsOf>;

/** The lists are sentences, so that the console and the command say the same. */
export interface ErasurePreview {
  person: NamedPerson;
  counts: ErasureCounts;
  goes: string[];
  stays: string[];
  warnings: string[];
  /** Why it cannot be done now. */
  obstacles: string[];
}

export async function requireErasable(db: Reader, person: Person): Promise<Person> {
  if (isErased(person)) throw conflict('erased', 'That person has been erased already.');
  const { aliases } = db.tables;
  if ((await db.select().from(aliases).where(eq(aliases.aliasId, person.id))).length === 0) return person;
  throw conflict('already_merged', 'That record was merged into another. Erase that one, which takes this with it.');
}

export const findErasable = async (context: Context, reference: string): Promise<Person> =>
  requireErasable(context.store.read, await findPersonWithin(context, 'everywhere', reference));

/** What erasing a person would do. Changes nothing. */
export async function previewErasure(context: Context, request: { person: string }): Promise<ErasurePreview> {
  await requirePermission(context, 'manage_installation');
  const db = context.store.read;
  const person = await findErasable(context, request.person);
  const traces = await loadTraces(db, person.id);
  const plan = await planErasure(db, traces, await findMentioningEvents(db, traces));
  const counts = countsOf(plan);
  const sharedScans = await countSharedScans(db, plan);
  const links = await loadLinks(db, [person.id]);
  const texts = await findPolicyTexts(db, traces);
  const children = links.filter(({ guardianId, linked, noAccess }) => guardianId === person.id && linked && !noAccess);

  return {
    person: { id: referenceTo(person), name: person.name },
    counts,
    goes: [
      'Their names, addresses, ids and job details, past and present.',
      'Their sign-ins, factors, tokens, roles, linked accounts, directory records and messages.',
      ...counted(traces.personIds.length - 1, 'merged record', (some) => `The same of ${some}.`),
      ...counted(counts.signatures, 'signature', (some) => `The names and statement on ${some} by or for them.`),
      ...counted(plan.scanHashes.length - sharedScans, 'scan', (some) => `${some} of signed paper.`),
      ...counted(counts.approvals, 'approval', (some) => `The approver’s name and note on ${some}.`),
      ...counted(counts.comments, 'comment', (some) => `The words of ${some} by them or naming them.`),
      ...counted(counts.waivers, 'waiver', (some) => `The reasons for ${some}.`),
      ...counted(counts.events, 'audit event', (some) => `The details of ${some} about them or naming them.`),
      ...counted(
        counts.mentions,
        'other note or draft',
        (some) => `Their name and address in ${some}.`,
        'other notes and drafts',
      ),
    ],
    stays: [
      'What was asked, signed and approved, when and in which unit, under “Erased person”. Every proof stays valid.',
      ...listed(
        texts.published,
        (some) => `The published text of ${some}, which names them, in its words or by a field, and cannot be changed.`,
      ),
      ...counted(sharedScans, 'scan', (some) => `${some} that other people signed too.`),
      ...listed(
        [...traces.shared.names, ...traces.shared.addresses].map(quoted),
        (some) => `${some} in other people’s records and notes, since someone else has the same.`,
      ),
      ...(links.some(({ noAccess }) => noAccess)
        ? [
            'The no-access restriction, with keyed hashes of their ids and names, so that it holds if they are added again.',
          ]
        : []),
      'Whatever is written inside attachments and evidence files, which are not searched.',
      'Backups, exports, and messages that were sent.',
    ],
    warnings: [
      ...((await activeAmong(db, [person.id], context.clock.now())).size > 0
        ? ['They are active. They will be signed out and made a leaver, and what they are asked to sign will close.']
        : []),
      ...counted(
        children.length,
        'child',
        (some) => `They are the guardian of ${some}. What they signed or refused still counts.`,
        'children',
      ),
      ...listed(
        await findOwned(db, person),
        (some) => `They own ${some}. A backup owner takes over where there is one.`,
      ),
      ...listed(texts.working, (some) => `The draft of ${some} names them, and is not changed. Edit it first.`),
      ...listed(texts.chosenIn, (some) => `A field in the draft of ${some} holds them. Choose someone else first.`),
      ...listed(
        await findSources(db, person),
        (some) =>
          `They came from ${some}. Remove them there too, or the next import or sync adds them as a new person.`,
      ),
    ],
    obstacles: (await findObstacles(context, person, traces, plan.touchedIds)).map(({ message }) => message),
  };
}

const counted = (count: number, one: string, say: (some: string) => string, many?: string) =>
  count > 0 ? [say(plural(count, one, many))] : [];

const MOST_LISTED = 5;

function listed(all: string[], say: (some: string) => string): string[] {
  const items = [...new Set(all)];
  const rest = items.length > MOST_LISTED ? [`${items.length - MOST_LISTED} more`] : [];
  return items.length > 0 ? [say(listOf([...items.slice(0, MOST_LISTED), ...rest]))] : [];
}

async function countSharedScans(db: Reader, { scanHashes, details }: ErasurePlan): Promise<number> {
  if (scanHashes.length === 0) return 0;
  const { scanHash, acknowledgementId } = db.tables.acknowledgementDetails;
  const shared = await db
    .selectDistinct({ scanHash })
    .from(db.tables.acknowledgementDetails)
    .where(and(oneOf(db, scanHash, scanHashes), not(oneOf(db, acknowledgementId, details.acknowledgement))));
  return shared.length;
}

async function findPolicyTexts(db: Reader, traces: Traces) {
  const { versions, versionTexts: texts } = db.tables;
  const mentions = mentionsOf(traces);
  const found = { published: [] as string[], working: [] as string[], chosenIn: [] as string[] };
  const naming = new Set((await findNamingFields(db, traces.personIds)).map(({ versionId }) => versionId));
  for (const version of await db
    .select()
    .from(versions)
    .where(oneOf(db, versions.state, ['published', ...WORKING_STATES]))) {
    await setImmediate();
    const rows = await db.select().from(texts).where(eq(texts.versionId, version.id));
    const title = rows.find(({ language }) => language === version.language)?.title ?? '';
    if (mentions.areIn([version, rows]))
      found[version.state === 'published' ? 'published' : 'working'].push(quoted(title));
    if (version.state !== 'published' && naming.has(version.id)) found.chosenIn.push(quoted(title));
  }
  return found;
}

async function findOwned(db: Reader, person: Person): Promise<string[]> {
  const { policies } = db.tables;
  const rows = await db
    .select({ key: policies.key })
    .from(policies)
    .where(eq(ownerColumn(db, 'id'), person.id));
  return rows.map(({ key }) => quoted(key));
}

const SOURCES: Record<string, string> = {
  [PLAIN_SOURCE]: 'a roster file',
  scim: 'your SCIM directory',
  google: 'Google Workspace',
  webhook: 'your HR system',
};

async function findSources(db: Reader, person: Person): Promise<string[]> {
  const { identities } = db.tables;
  const rows = await db
    .select()
    .from(identities)
    .where(and(eq(identities.personId, person.id), eq(identities.isListed, true)));
  return rows.map(({ source }) => SOURCES[source] ?? `the roster ${quoted(source)}`);
}
