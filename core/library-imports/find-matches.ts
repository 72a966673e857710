import { and, desc, eq, ne } from 'drizzle-orm';
import { type Fingerprint, LIKENESSES, type Likeness, type Match } from '../../db/schema/library-imports.ts';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { loadViewer } from '../access/policy-access.ts';
import { groupBy } from '../collections.ts';
import type { Context } from '../context.ts';
import { loosely } from '../text.ts';
import { type Item, selectItems } from './batch.ts';
import { likenessOfTexts, printOf, type TextPrint, wordsIn } from './fingerprint.ts';

const MOST_MATCHES = 5;
/** A policy's draft, and what that would replace. */
const VERSIONS_COMPARED = 2;

/** What a file or a version is recognised by. */
interface Traits extends TextPrint {
  title: string;
  key: string;
  fileHash: Fingerprint['fileHash'] | null;
}

export interface Sought extends Traits {
  /** Where the file itself gives its key. The same key elsewhere then makes an override, on purpose. */
  overridesIn?: string;
}

/** By version. A version's text never changes, so one run prints each once. */
export type LibraryPrints = Map<string, TextPrint>;

function likenessOf(a: Traits, b: Traits): Likeness | undefined {
  if (a.fileHash === b.fileHash) return 'same_file';
  const ofTexts = likenessOfTexts(a, b);
  if (ofTexts) return ofTexts;
  if (a.key.toLowerCase() === b.key.toLowerCase()) return 'same_key';
  return loosely(a.title) === loosely(b.title) ? 'same_title' : undefined;
}

const strongestFirst = (matches: Match[]) =>
  matches.sort((a, b) => LIKENESSES.indexOf(a.likeness) - LIKENESSES.indexOf(b.likeness));

/** The policies that the actor may see, and the batch's files that wait for an answer, which this may duplicate. */
export async function findMatches(context: Context, item: Item, sought: Sought, prints: LibraryPrints) {
  const db = context.store.read;
  const viewer = await loadViewer(context);
  const matches: Match[] = [];
  for (const [policyId, versions] of groupBy(await listVersions(db), ({ policy }) => policy.id)) {
    const found: Match[] = [];
    for (const { policy, ...version } of versions.slice(0, VERSIONS_COMPARED)) {
      const isOverridden =
        sought.overridesIn &&
        sought.overridesIn !== policy.organizationId &&
        sought.key.toLowerCase() === policy.key.toLowerCase();
      if (isOverridden || !viewer.may('view', policy)) break;
      const print = prints.get(version.id) ?? (await printVersion(db, version));
      prints.set(version.id, print);
      const likeness = likenessOf(sought, { ...version, ...print, key: policy.key });
      if (likeness) found.push({ likeness, policyId });
    }
    matches.push(...strongestFirst(found).slice(0, 1));
  }

  const { id, batchId, state } = db.tables.libraryItems;
  const held = await selectItems(db).where(and(eq(batchId, item.batchId), eq(state, 'attention'), ne(id, item.id)));
  for (const { id: itemId, fingerprint, report } of held) {
    const likeness = fingerprint && report.proposal && likenessOf(sought, { ...fingerprint, ...report.proposal });
    if (likeness) matches.push({ likeness, itemId });
  }
  return strongestFirst(matches).slice(0, MOST_MATCHES);
}

/** Newest first. */
function listVersions(db: Reader) {
  const { policies, versions, versionTexts: texts, originals } = db.tables;
  const { id, key, organizationId, category, classification } = policies;
  return db
    .select({
      policy: { id, key, organizationId, category, classification },
      id: texts.versionId,
      language: texts.language,
      title: texts.title,
      fileHash: originals.hash,
    })
    .from(versions)
    .innerJoin(policies, eq(policies.id, versions.policyId))
    .innerJoin(texts, and(eq(texts.versionId, versions.id), eq(texts.language, versions.language)))
    .leftJoin(originals, eq(originals.versionId, versions.id))
    .where(oneOf(db, versions.state, [...WORKING_STATES, 'published']))
    .orderBy(desc(versions.sequence));
}

async function printVersion(db: Reader, version: { id: string; language: string }): Promise<TextPrint> {
  const { libraryTexts: texts } = db.tables;
  const [{ text } = { text: '' }] = await db
    .select({ text: texts.text })
    .from(texts)
    .where(and(eq(texts.versionId, version.id), eq(texts.language, version.language)));
  // Its last line is the title, which a file's name may have given.
  return printOf(wordsIn(text.slice(0, text.lastIndexOf('\n'))));
}
