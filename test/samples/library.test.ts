import { expect, test } from 'vitest';
import { readPolicyFiles } from '../../cli/read-files.ts';
import { importPolicies } from '../../core/policies/import-policies.ts';
import { bumpFiles } from '../../core/reviews/files/bump-files.ts';
import { expectRoundTrip, PUBLISH } from '../support/library.ts';
import { district } from '../support/world.ts';
import { sample } from './samples.ts';

/** Each file is read seven times, so the usual run takes every fourth. */
const STEP = process.env.ACKORD_ALL_SAMPLES ? 1 : 4;

test.each([
  ['md-tailscale', 15],
  ['md-comply', 36],
  ['md-srenext-ja', 20],
])(
  'the %s policies are reviewed by adding lines alone, and export to files that change nothing',
  async (name, count) => {
    const world = await district();
    const files = readPolicyFiles([sample(name)]).filter((_, index) => index % STEP === 0);
    await importPolicies(world.operator, files, PUBLISH);

    const bumped = (await bumpFiles(files, { at: '2027-01-04' })).files;
    const reviewed = files.map((file, index) => ({ ...file, bytes: bumped[index].bytes }));
    for (const [index, { bytes }] of files.entries()) {
      const lines = String(reviewed[index].bytes).split('\n');
      let from = 0;
      const lost = String(bytes)
        .split('\n')
        .filter((line) => {
          from = lines.indexOf(line, from) + 1;
          return from === 0;
        });
      expect(lost).toEqual([]);
    }
    const { policies, obligations } = await importPolicies(world.operator, reviewed, PUBLISH);
    expect(policies.map(({ version, change }) => `${version} ${change}`)).toEqual(
      Array(Math.ceil(count / STEP)).fill('1.1 editorial'),
    );
    expect(obligations).toEqual({ opened: 0, closed: 0 });

    await expectRoundTrip(world, await district());
  },
);
