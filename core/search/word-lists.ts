import type { VersionState } from '../../db/schema/policies.ts';
import { oneOf } from '../../db/sets.ts';
import type { Store } from '../../db/store.ts';
import { groupBy } from '../collections.ts';
import type { WordList } from './meanings.ts';

export interface TextWords {
  language: string;
  mainWords: WordList;
  otherWords: WordList;
}

const KEPT_VERSIONS = 3000;
const caches = new WeakMap<Store, Map<string, TextWords[]>>();

type Listed = { versionId: string; state: VersionState };

/** A version's text changes only once, as publication fills in its fields. */
const keyOf = ({ versionId, state }: Listed) => (state === 'published' ? versionId : `draft ${versionId}`);

/** The words of these versions' texts, which are kept. */
export async function loadWordLists(store: Store, versions: Listed[]) {
  const kept = caches.get(store);
  const cache = kept && kept.size < versions.length + KEPT_VERSIONS ? kept : new Map<string, TextWords[]>();
  caches.set(store, cache);

  const wordsOf = (version: Listed) => cache.get(keyOf(version));

  const missing = new Map(versions.filter((each) => !wordsOf(each)).map((each) => [each.versionId, keyOf(each)]));
  if (missing.size === 0) return wordsOf;
  const { libraryTexts } = store.read.tables;
  const { versionId, language, mainWords, otherWords } = libraryTexts;
  const rows = await store.read
    .select({ versionId, language, mainWords, otherWords })
    .from(libraryTexts)
    .where(oneOf(store.read, versionId, missing.keys()));
  for (const [id, texts] of groupBy(rows, (row) => row.versionId)) cache.set(missing.get(id) ?? id, texts);
  return wordsOf;
}
