import fc from 'fast-check';
import { expect } from 'vitest';
import { AckordError } from '../../core/errors.ts';

/** However the file is cut, overwritten or padded with `scraps`, `read` either reads it or refuses it in words. */
export async function expectSurvivesDamage(sound, read, { scraps = ['\0'], runs = 100 } = {}) {
  const insert = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(...scraps).map((scrap) => Buffer.from(scrap, 'latin1')),
  );
  const place = fc.noBias(fc.nat(sound.length));
  const edits = fc.array(fc.tuple(place, fc.constantFrom(0, 1, 4, 40, 4000), insert), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(edits, fc.boolean(), async (all, keepsLength) => {
      const bytes = all.reduce(
        (before, [at, cut, added]) =>
          Buffer.concat([before.subarray(0, at), added, before.subarray(at + (keepsLength ? added.length : cut))]),
        Buffer.from(sound),
      );
      try {
        await read(bytes);
      } catch (error) {
        if (!(error instanceof AckordError)) throw error;
        expect(error.faults?.[0].message ?? error.message).toMatch(/^[A-Z].+\. [A-Z].+\.$/);
      }
    }),
    { seed: Number(process.env.ACKORD_TEST_SEED ?? 8), numRuns: Number(process.env.ACKORD_TEST_RUNS ?? runs) },
  );
}
