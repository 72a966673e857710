import type { Node } from '@tiptap/pm/model';
import { type Passage, readSource, type Source } from '../read/read-source.ts';
import { fingerprintOf } from './fingerprint.ts';
import { labelsIn, notesIn } from './notes.ts';
import { isCaptionOf } from './to-blocks.ts';

/** Some of a document's outermost blocks, and the place in the source of the passage that they still are. */
export interface Piece {
  nodes: readonly Node[];
  place?: number;
}

const standsAt = ({ nodes }: Passage, blocks: readonly Node[], start: number) =>
  nodes.every((node, index) => {
    const block = blocks[start + index];
    return block !== undefined && fingerprintOf(block) === fingerprintOf(node);
  });

/** Finds the blocks that can keep their bytes, also where they have been moved. */
export function createMatcher({ passages, definitions }: Source): (blocks: readonly Node[]) => Piece[] {
  const places = new Map<string, number[]>();
  for (const [place, { nodes }] of passages.entries()) {
    const key = nodes[0] ? fingerprintOf(nodes[0]) : '';
    if (!places.get(key)?.push(place)) places.set(key, [place]);
  }

  function match(blocks: readonly Node[], barred: Set<number>): Piece[] {
    const pieces: Piece[] = [];
    const used = new Set(barred);
    let [at, last] = [0, -1];
    for (let block = blocks[0]; block; block = blocks[at]) {
      const fits = (place: number) => {
        const passage = passages[place];
        return passage && !used.has(place) && standsAt(passage, blocks, at);
      };
      const alike = places.get(fingerprintOf(block)) ?? [];
      const place = fits(last + 1) ? last + 1 : (alike.find((each) => each > last && fits(each)) ?? alike.find(fits));
      const count = passages[place ?? -1]?.nodes.length ?? (isCaptionOf(block, blocks[at + 1]) ? 2 : 1);
      pieces.push({ nodes: blocks.slice(at, at + count), place });
      at += count;
      last = place ?? last;
      used.add(last);
    }
    return pieces;
  }

  const openedNotes = new Set(passages.flatMap(({ nodes }) => notesIn(nodes)));
  const verdicts = new Map<Passage, boolean>();

  /** Not so a tag or fence that is never closed, or a "B." that is a clause only because an "A." came before. */
  function standsAlone(passage: Passage): boolean {
    if (!verdicts.has(passage)) {
      const notes = passage.nodes.flatMap(labelsIn).map((label) => `[^${label}]: x`);
      const alone = readSource([passage.text, '***', ...definitions.values(), ...notes].join('\n\n'));
      const blocks = alone.passages.flatMap(({ nodes }) => nodes);
      verdicts.set(passage, standsAt(passage, blocks, 0) && alone.passages.some(({ text }) => text === '***'));
    }
    return verdicts.get(passage) === true;
  }

  return (blocks) => {
    // Typed while there was no such note, `[^1]` is text, and must stay so.
    const added = notesIn(blocks).filter((label) => !openedNotes.has(label));
    const mentionsAdded = ({ text }: Passage) => added.some((label) => text.toLowerCase().includes(`[^${label}]`));
    const barred = new Set(passages.flatMap((passage, place) => (mentionsAdded(passage) ? [place] : [])));
    for (;;) {
      const pieces = match(blocks, barred);
      const placeAt = (index: number) =>
        index < 0 ? -1 : index < pieces.length ? pieces[index]?.place : passages.length;
      const count = barred.size;
      for (const [index, { place = -1 }] of pieces.entries()) {
        const passage = passages[place];
        const hasMoved = placeAt(index - 1) !== place - 1 || placeAt(index + 1) !== place + 1;
        if (passage && hasMoved && !standsAlone(passage)) barred.add(place);
      }
      if (barred.size === count) return pieces;
    }
  };
}
