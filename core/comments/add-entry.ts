import { count, eq } from 'drizzle-orm';
import type { CommentKind, Mention } from '../../db/schema/comments.ts';
import { oneOf } from '../../db/sets.ts';
import type { Transaction } from '../../db/store.ts';
import { brief } from '../briefs/brief.ts';
import { actorIdOf, type Context } from '../context.ts';
import { conflict, invalid } from '../errors.ts';
import { commitTo } from '../evidence/hashes.ts';
import { readLanguage, readLimitedText } from '../files/read-values.ts';
import { newId } from '../ids.ts';
import { keptIdOf } from '../people/aliases.ts';
import { getPerson } from '../people/find-person.ts';
import type { Version } from '../policies/policy-record.ts';
import type { Anchor } from '../rich-text/anchors.ts';
import { cleanLines } from '../text.ts';

export const LONGEST_COMMENT = 2000;
const MOST_ENTRIES = 500;

export interface CommentForm {
  text: string;
  /** Whom the picker gave for its mentions, by roster id or address. */
  mentions?: string[];
}

/** Words of the draft, as the writer saw them. Others may have typed on since, so they are not looked for. */
export interface PassageForm extends Anchor {
  language: string;
}

export function readComment(given: string | undefined, whenMissing: string | null, field = 'text'): string | null {
  const text = readLimitedText(field, cleanLines(given ?? ''), LONGEST_COMMENT);
  if (text === '' && whenMissing) throw invalid(`${field}_needed`, whenMissing, { field });
  return text || null;
}

interface NewEntry {
  draft: Version;
  /** Left out to open one. */
  threadId?: string;
  kind: CommentKind;
  text?: string | null;
  mentions?: Mention[];
  passage?: PassageForm;
}

/** Returns its id, for the caller's audit event to vouch for. The caller holds the ledger lock. */
export async function addEntry(tx: Transaction, context: Context, entry: NewEntry): Promise<string> {
  const { comments, commentDetails, commentPlaces } = tx.tables;
  const id = newId();
  const { draft, kind, threadId = id, text = null, mentions = [] } = entry;
  const [earlier] = await tx.select({ count: count() }).from(comments).where(eq(comments.threadId, threadId));
  const position = earlier?.count ?? 0;
  if (position >= MOST_ENTRIES && kind !== 'resolved')
    throw conflict('thread_full', 'This thread is too long to take more. Start another.');

  const personId = actorIdOf(context);
  const passage = entry.passage ? readAnchor(entry.passage) : null;
  const details = {
    authorName: personId && kind !== 'passage' && kind !== 'mentions' ? (await getPerson(tx, personId)).name : null,
    text,
    mentions: mentions.length > 0 ? mentions : null,
    passage,
  };
  const { salt, commitment } = commitTo(details);
  await tx.insert(comments).values({
    ...{ id, threadId, position, kind, personId, commitment },
    policyId: draft.policyId,
    versionId: draft.id,
    language: entry.passage ? readLanguage('language', entry.passage.language) : null,
    channel: context.channel,
    createdAt: context.clock.now(),
  });
  await tx.insert(commentDetails).values({ commentId: id, salt, ...details });
  if (passage) await tx.insert(commentPlaces).values({ commentId: id, anchor: passage, isDeleted: false });
  return id;
}

/** What a thread's first comment has beside its words. A request for changes has no room of its own for mentions. */
export async function addAnnexes(
  tx: Transaction,
  context: Context,
  { draft, threadId, passage, mentions = [] }: Omit<NewEntry, 'kind' | 'text'>,
): Promise<string[]> {
  return [
    ...(passage ? [await addEntry(tx, context, { draft, threadId, kind: 'passage', passage })] : []),
    ...(mentions.length > 0 ? [await addEntry(tx, context, { draft, threadId, kind: 'mentions', mentions })] : []),
  ];
}

function readAnchor({ quote, before, after, offset, copies }: Anchor): Anchor {
  if (quote.trim() === '') throw invalid('empty_passage', 'Select some words, or comment on the whole text.');
  const sound = (text: string) => text.replace(/\p{Surrogate}/gu, '\ufffd');
  return { quote: sound(quote), before: sound(before), after: sound(after), offset, copies };
}

/** Someone who is mentioned hears that, and not also what the thread's other people hear. */
export async function tellOfEntry(
  tx: Transaction,
  context: Context,
  {
    policyId,
    entryId,
    mentions,
    others = [],
  }: { policyId: string; entryId: string; mentions: Mention[]; others?: string[] },
): Promise<void> {
  const mentioned = mentions.map(({ personId }) => personId);
  await brief(tx, context, mentioned, { topic: 'mentioned', policyId, aboutId: entryId });
  const rest = await keptIdsOf(tx, others);
  const unmentioned = rest.filter((personId) => !mentioned.includes(personId));
  await brief(tx, context, unmentioned, { topic: 'thread_continued', policyId, aboutId: entryId });
}

async function keptIdsOf(tx: Transaction, personIds: string[]): Promise<string[]> {
  const { people } = tx.tables;
  const rows = await tx
    .select({ id: keptIdOf(tx, people.id) })
    .from(people)
    .where(oneOf(tx, people.id, personIds));
  return rows.map(({ id }) => id);
}
