import { and, eq, gt, inArray, not, or, sql } from 'drizzle-orm';
import { WORKING_STATES } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import type { Reader } from '../../db/store.ts';
import { indexBy, remembered } from '../collections.ts';
import type { Installation } from '../context.ts';
import { isWithdrawn } from '../policies/in-force.ts';
import { excerptOf, type Highlighted, highlight } from './highlight.ts';
import { asMistyped, asTyped, type Meaning, type WordList, wordListOf } from './meanings.ts';
import { isUnspaced, tokensOf } from './tokens.ts';
import { loadWordLists } from './word-lists.ts';
import { keywordsOf } from './words.ts';

const MOST_TERMS = 24;
/** Guessing at a word takes ten times as long as finding one. */
const MOST_TYPOS = 4;
/** Where a word can be found, the weightiest first. */
const WEIGHTS = { title: 8, labels: 5, mainWords: 2, otherWords: 1 };
type Part = keyof typeof WEIGHTS;
const PARTS = Object.keys(WEIGHTS) as Part[];
/** What a word counts for that is not quite the one typed. */
const INEXACT = 0.7;

interface Searchable {
  id: string;
  title: string;
  key: string;
  tags: string[];
  /** The version that the library shows. */
  versionId: string;
}

export interface SearchMatch {
  title: Highlighted;
  key: Highlighted;
  tags: Highlighted[];
  /** Where the text matches. */
  excerpt: { text: Highlighted; versionId: string; version: string; isDraft: boolean; language: string } | null;
}

type Text = Awaited<ReturnType<typeof textsOf>>[number];

const keyOf = ({ versionId, language }: Pick<Text, 'versionId' | 'language'>) => `${versionId} ${language}`;

/** In each language: the version shown, the one being worked on, and any that is scheduled. */
function textsOf(db: Reader, policies: Searchable[], at: number) {
  const { versions, versionTexts } = db.tables;
  const isShown = oneOf(
    db,
    versions.id,
    policies.map(({ versionId }) => versionId),
  );
  const isScheduled = and(gt(versions.effectiveAt, at), not(isWithdrawn(db, versions, at)));
  return db
    .select({
      policyId: versions.policyId,
      versionId: versions.id,
      version: versions.label,
      state: versions.state,
      language: versionTexts.language,
    })
    .from(versions)
    .innerJoin(versionTexts, eq(versionTexts.versionId, versions.id))
    .where(
      and(
        oneOf(
          db,
          versions.policyId,
          policies.map(({ id }) => id),
        ),
        or(isShown, isScheduled, inArray(versions.state, [...WORKING_STATES])),
      ),
    )
    .orderBy(versions.sequence, sql`${versionTexts.language} <> ${versions.language}`, versionTexts.language);
}

/** Words such as "the" and "policy" count only where nothing else was typed. */
function termsOf(query: string): string[] {
  const tokens = tokensOf(query);
  // The last character of unspaced text is already in the pair before it.
  const own = tokens.filter(({ end }, index) => end !== tokens[index - 1]?.end);
  const all = [...new Set(own.map(({ word }) => word))];
  const telling = all.filter((word) => isUnspaced(word) || keywordsOf(word).length > 0);
  return (telling.length > 0 ? telling : all).slice(0, MOST_TERMS);
}

/** A term that none of the lists holds is taken for a typo. */
function meaningsOf(query: string, lists: WordList[]): Meaning[] {
  const literal = termsOf(query).map(asTyped);
  const unknown = literal.filter(({ isIn }) => !lists.some(isIn)).slice(0, MOST_TYPOS);
  return literal.map((meaning) => (unknown.includes(meaning) ? asMistyped(meaning.term, lists) : meaning));
}

const wordsIn = (text: string) => wordListOf(tokensOf(text).map(({ word }) => word));

/**
 * Searches these policies and no others. A policy matches if its title, key and tags, together with one of
 * its texts, hold every term.
 */
export async function searchLibrary({ store, clock }: Installation, policies: Searchable[], query: string) {
  const texts = await textsOf(store.read, policies, clock.now());
  const stored = await loadWordLists(store, texts);
  const labels = new Map(
    policies.map(({ id, title, key, tags }) => [
      id,
      { title: wordsIn(title), labels: wordsIn([key, ...tags].join(' ')) },
    ]),
  );
  const candidates = texts.map((text) => {
    const words = stored(text)?.find(({ language }) => language === text.language);
    const parts: Partial<Record<Part, WordList>> = { ...words, ...labels.get(text.policyId) };
    return { text, lists: PARTS.map((part) => ({ list: parts[part] ?? '', weight: WEIGHTS[part] })) };
  });
  const meanings = meaningsOf(
    query,
    candidates.flatMap(({ lists }) => lists.map(({ list }) => list)),
  );

  const found = new Map<string, { text: Text; score: number }>();
  for (const { text, lists } of meanings.length > 0 ? candidates : []) {
    const scores = meanings.map(({ term, isIn }) => {
      const { list = '', weight = 0 } = lists.find(({ list }) => isIn(list)) ?? {};
      return list.includes(wordListOf([term])) ? weight : weight * INEXACT;
    });
    if (scores.includes(0)) continue;
    const score = scores.reduce((sum, each) => sum + each);
    // The texts are in order, so the one in force speaks for the policy if it matches at all.
    const best = remembered(found, text.policyId, () => ({ text, score }));
    best.score = Math.max(best.score, score);
  }

  return {
    /** Undefined for a policy that does not match. */
    scoreOf: (policyId: string) => found.get(policyId)?.score,
    /** The costly part, so it is asked for a page at a time. */
    explain: (page: Searchable[]) =>
      explain(
        store.read,
        page.flatMap(({ id }) => found.get(id)?.text ?? []),
        meanings,
      ),
  };
}

async function explain(db: Reader, texts: Text[], meanings: Meaning[]): Promise<(policy: Searchable) => SearchMatch> {
  const { libraryTexts } = db.tables;
  const rows = await db
    .select({ versionId: libraryTexts.versionId, language: libraryTexts.language, text: libraryTexts.text })
    .from(libraryTexts)
    .where(
      oneOf(
        db,
        libraryTexts.versionId,
        texts.map(({ versionId }) => versionId),
      ),
    );
  const stored = indexBy(rows, keyOf);

  function excerptFrom(source: Text | undefined, title: string): SearchMatch['excerpt'] {
    if (!source) return null;
    const { versionId, version, state, language } = source;
    const whole = stored.get(keyOf(source))?.text ?? '';
    // Its last line is its title, which is worth quoting only where it is not the one shown.
    const text = excerptOf(whole.endsWith(`\n${title}`) ? whole.slice(0, -title.length) : whole, meanings);
    return text && { text, versionId, version, isDraft: state !== 'published', language };
  }
  return ({ id, title, key, tags }) => ({
    title: highlight(title, meanings),
    key: highlight(key, meanings),
    tags: tags.map((tag) => highlight(tag, meanings)),
    excerpt: excerptFrom(
      texts.find(({ policyId }) => policyId === id),
      title,
    ),
  });
}
