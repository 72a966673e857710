import { crc32 } from 'node:zlib';
import type { Fingerprint } from '../../db/schema/library-imports.ts';
import { sha256 } from '../evidence/hashes.ts';
import { tokensOf } from '../search/tokens.ts';

const RUN = 3;
const SKETCH_SIZE = 256;
const NEARLY_THE_SAME = 0.6;
/** With fewer words, two texts can be the same by chance. */
export const FEWEST_WORDS = 15;

export type TextPrint = Omit<Fingerprint, 'fileHash'>;

export const wordsIn = (text: string): string[] => tokensOf(text).map(({ word }) => word);

export function printOf(words: string[]): TextPrint {
  // Clause and page numbers are what most often differs between two formats of one text.
  const prose = words.length < FEWEST_WORDS ? [] : words.filter((word) => !/^\d+$/.test(word));
  const hashes = new Set(prose.slice(RUN - 1).map((_, start) => crc32(prose.slice(start, start + RUN).join(' '))));
  return { textHash: sha256(words.join(' ')), sketch: [...Uint32Array.from(hashes).sort().subarray(0, SKETCH_SIZE)] };
}

/** The share of their runs of words that two texts have in common, estimated from the lowest hashes of both. */
export function resemblance(a: number[], b: number[]): number {
  let [inA, inB, seen, shared] = [0, 0, 0, 0];
  for (; seen < SKETCH_SIZE && (inA < a.length || inB < b.length); seen++) {
    const [x = Number.POSITIVE_INFINITY, y = Number.POSITIVE_INFINITY] = [a[inA], b[inB]];
    if (x === y) shared++;
    if (x <= y) inA++;
    if (y <= x) inB++;
  }
  return seen === 0 ? 0 : shared / seen;
}

export function likenessOfTexts(a: TextPrint, b: TextPrint): 'same_text' | 'similar_text' | undefined {
  if (resemblance(a.sketch, b.sketch) < NEARLY_THE_SAME) return undefined;
  return a.textHash === b.textHash ? 'same_text' : 'similar_text';
}
