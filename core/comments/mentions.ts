import { and, eq, type SQL } from 'drizzle-orm';
import type { Mention } from '../../db/schema/comments.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { requirePolicy, viewerFor } from '../access/policy-access.ts';
import type { Context } from '../context.ts';
import { invalid } from '../errors.ts';
import { type Colleague, matchesName } from '../people/find-colleagues.ts';
import { referenceColumn } from '../people/find-person.ts';
import { ownerIdsOf } from '../policies/owner.ts';
import type { Policy } from '../policies/policy-record.ts';
import { listOf, loosely, quoted } from '../text.ts';

const MOST_OFFERED = 8;
const MOST_MENTIONS = 30;

/** Everyone with a role or with a tie to the policy. Which of them may see it is for `viewerFor` to say. */
async function loadCandidates(db: Reader, policyId: string, only?: SQL) {
  const { people, grants, policyPeople: ties, approvalSeats: seats, approvalRounds: rounds } = db.tables;
  const held = await db.select({ id: grants.personId }).from(grants);
  const tied = await db.select({ id: ties.personId }).from(ties).where(eq(ties.policyId, policyId));
  const seated = await db
    .select({ id: seats.personId })
    .from(seats)
    .innerJoin(rounds, eq(rounds.id, seats.roundId))
    .where(eq(rounds.policyId, policyId));
  const ids = new Set([...[...held, ...tied, ...seated].map(({ id }) => id), ...(await ownerIdsOf(db, policyId))]);
  const { id: personId, name, email, jobTitle, department } = people;
  return db
    .select({ personId, id: referenceColumn(people), name, email, jobTitle, department })
    .from(people)
    .where(and(oneOf(db, people.id, ids), only))
    .orderBy(people.nameKey, people.id);
}

type Candidate = Awaited<ReturnType<typeof loadCandidates>>[number];

async function firstWhoMaySee(context: Context, policy: Policy, candidates: Candidate[], most: number) {
  const found: Candidate[] = [];
  for (const each of candidates) {
    if (found.length === most) break;
    if ((await viewerFor(context.store.read, each.personId, context.clock.now())).may('view', policy)) found.push(each);
  }
  return found;
}

/** The others who may see the draft, by part of their name. */
export async function findMentionable(context: Context, policyId: string, typed: string): Promise<Colleague[]> {
  const { policy, viewer } = await requirePolicy(context, policyId, 'comment');
  const db = context.store.read;
  const others = (await loadCandidates(db, policyId, matchesName(db, typed))).filter(
    ({ personId }) => personId !== viewer.personId,
  );
  const found = await firstWhoMaySee(context, policy, others, MOST_OFFERED);
  return found.map(({ id, name, jobTitle, department }) => ({ id, name, jobTitle, department }));
}

export interface FoundMentions {
  mentions: Mention[];
  /** For the writer: who will not hear of it, and why. */
  warnings: string[];
}

/**
 * Reads each "@Name" of a text, so that a mention works from chat and scripts as from the picker. A first name or an
 * address will do. `chosen` are the ids that the picker gave, which tell namesakes apart.
 */
export async function readMentions(
  context: Context,
  policy: Policy,
  text: string,
  chosen: string[] = [],
): Promise<FoundMentions> {
  const signs = [...text.matchAll(/(?<![\p{L}\p{N}._/-])@(?=[\p{L}\p{N}])/gu)].map(({ index }) => index);
  if (signs.length > MOST_MENTIONS)
    throw invalid('too_many_mentions', `Mention at most ${MOST_MENTIONS} people at once.`, { field: 'text' });
  const candidates = signs.length > 0 ? await loadCandidates(context.store.read, policy.id) : [];
  const mentions: Mention[] = [];
  const warnings = new Set<string>();
  for (const at of signs) {
    const rest = text.slice(at + 1);
    const lengths = new Map(candidates.map((each) => [each, lengthCalling(each, rest)]));
    // The longest counts even if its owner may not see the draft, or "@Sam Staff" would reach another Sam.
    const length = Math.max(0, ...lengths.values());
    const called = candidates.filter((each) => length > 0 && lengths.get(each) === length);
    const picked = called.filter(({ id }) => chosen.includes(id));
    const found = await firstWhoMaySee(context, policy, picked.length > 0 ? picked : called, MOST_MENTIONS);
    const written = `@${found.length > 0 ? rest.slice(0, length) : /^\S+( \p{Lu}\S*)?/u.exec(rest)?.[0].replace(/\p{P}+$/u, '')}`;
    if (found.length === 0) warnings.add(`${quoted(written)} is nobody who may see this draft, so they were not told.`);
    else if (found.length > 1 && picked.length === 0)
      warnings.add(`${quoted(written)} could be several people, so none was told. Choose one from the list.`);
    else {
      mentions.push(...found.map(({ personId }) => ({ personId, written })));
      const unreached = await withoutChannel(context, found);
      if (unreached.length > 0)
        warnings.add(`Ackord has no way to write to ${listOf(unreached)}, so tell them yourself.`);
    }
  }
  return { mentions, warnings: [...warnings] };
}

/** How much of the start of a text names this person. */
function lengthCalling({ name, email }: Candidate, text: string): number {
  const begins = (form: string) =>
    loosely(text.slice(0, form.length)) === loosely(form) && !/^[\p{L}\p{N}@]/u.test(text.slice(form.length));
  const full = [name, email].find((form) => form && begins(form));
  const [first = name] = name.split(' ');
  // A first name with another surname is someone else.
  return full?.length ?? (begins(first) && !/^ \p{Lu}\p{L}/u.test(text.slice(first.length)) ? first.length : 0);
}

async function withoutChannel({ store: { read: db }, hasSmtp }: Context, people: Candidate[]): Promise<string[]> {
  const names: string[] = [];
  for (const { personId, name, email } of people) {
    let isReached = hasSmtp && email !== null;
    for (const table of [db.tables.chatAccounts, db.tables.pushSubscriptions])
      isReached ||=
        (await db.select({ id: table.personId }).from(table).where(eq(table.personId, personId))).length > 0;
    if (!isReached) names.push(name);
  }
  return names;
}
