import { setImmediate } from 'node:timers/promises';
import type { Reader } from '../../db/store.ts';
import type { Paragraph } from '../documents/compare.ts';
import type { PolicyRecord, Version } from '../policies/policy-record.ts';
import { loadEdits, type Writers } from './authors.ts';
import { changedBlocks } from './changed-blocks.ts';
import { parentOf } from './lineage.ts';
import { changedPassages, fingerprintOfLine, type Run } from './passages.ts';
import { changedEntries, type Entry, idOfEntry, loadSnapshot, pairTexts } from './snapshot.ts';

/** Who is behind each change over a run of versions, by person id. */
export interface Blame {
  ofPassage(language: string, change: 'added' | 'removed', passage: Paragraph): string[];
  ofFormatting(language: string, heading: string | null): string[];
  ofEntry(entry: Entry): string[];
}

/** Beyond this many pairs, a step rewrote so much that no passage is traced to an earlier one. */
const MOST_PAIRS = 2500;

const passageKey = (language: string, change: string, { line }: Paragraph) =>
  `${change} ${language} ${fingerprintOfLine(line)}`;

/** The passage that this one is a rewording of: the one with most words in common, if they are a third of the shorter. */
function forerunnerOf(passage: Paragraph, candidates: Paragraph[]): Paragraph | undefined {
  if (candidates.length === 1 && !passage.text.includes(' ')) return candidates[0];
  const words = new Set(passage.text.split(' '));
  const scored = candidates.map((candidate) => {
    const theirs = new Set(candidate.text.split(' '));
    const shared = [...theirs].filter((word) => words.has(word)).length;
    return { candidate, shared, isAlike: shared * 3 >= Math.min(words.size, theirs.size) };
  });
  return scored.filter(({ isAlike }) => isAlike).sort((a, b) => b.shared - a.shared)[0]?.candidate;
}

/** Among several authors of a version, those whose edits fit. If none does, any of them may have made the change. */
async function loadHands(db: Reader, version: Version, authors: string[]) {
  const rows = authors.length > 1 ? await loadEdits(db, [version], { withPassages: true }) : [];
  const edits = rows.map((row) => ({ ...row, passages: new Set(row.passages) }));
  const among = (fits: (each: (typeof edits)[number]) => boolean) => {
    const found = edits.filter(fits).map(({ personId }) => personId);
    return found.length > 0 ? found : authors;
  };
  return {
    onPassages: (changed: Paragraph[]) =>
      among(({ passages }) => changed.some(({ line }) => passages.has(fingerprintOfLine(line)))),
    onEntry: ({ key, language }: Entry) =>
      among(({ fields }) => fields.includes(language ? `${language}.${key}` : key)),
  };
}

/** Follows each passage through the steps, so that it names everyone who reworded it on the way. */
export async function loadBlame(db: Reader, record: PolicyRecord, steps: Version[], writers: Writers): Promise<Blame> {
  const people = new Map<string, string[]>();
  const of = (key: string) => people.get(key) ?? [];
  const note = (key: string, ids: string[]) => people.set(key, [...new Set([...of(key), ...ids])]);

  function follow(language: string, { removed, added }: Run, writersOf: (passage: Paragraph) => string[]) {
    for (const passage of removed) note(passageKey(language, 'removed', passage), writersOf(passage));
    for (const passage of added) {
      const forerunner = removed.length * added.length <= MOST_PAIRS ? forerunnerOf(passage, removed) : undefined;
      const inherited = forerunner ? of(passageKey(language, 'added', forerunner)) : [];
      note(passageKey(language, 'added', passage), [...inherited, ...writersOf(passage)]);
    }
  }

  const start = steps[0] && parentOf(record, steps[0]);
  let earlier = start && (await loadSnapshot(db, record, start));
  for (const version of steps) {
    const later = await loadSnapshot(db, record, version);
    const hands = await loadHands(db, version, writers.of(version));
    for (const entry of changedEntries(earlier ?? later, later)) note(idOfEntry(entry), hands.onEntry(entry));
    for (const { language, before, after } of pairTexts(earlier ?? later, later)) {
      for (const blocks of changedBlocks(before?.markdown ?? '', after?.markdown ?? '')) {
        const { runs, all } = changedPassages(blocks, before, after);
        if (runs.length === 0) note(`format ${language} ${blocks.heading}`, hands.onPassages(all));
        for (const run of runs) follow(language, run, (passage) => hands.onPassages([passage]));
        // A long history takes a while, and other requests should not wait for it.
        await setImmediate();
      }
    }
    earlier = later;
  }
  return {
    ofPassage: (language, change, passage) => of(passageKey(language, change, passage)),
    ofFormatting: (language, heading) => of(`format ${language} ${heading}`),
    ofEntry: (entry) => of(idOfEntry(entry)),
  };
}
