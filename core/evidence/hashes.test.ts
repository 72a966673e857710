import canonicalize from 'canonicalize';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonicalJson } from './hashes.ts';

test('canonical JSON is what the reference code of RFC 8785 gives', () => {
  const values = fc.oneof(
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.dictionary(
      fc.oneof(fc.nat(300).map(String), fc.string()),
      fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }), { nil: undefined }),
      { maxKeys: 300, size: 'max' },
    ),
  );
  fc.assert(
    fc.property(values, (value) => void expect(canonicalJson(value)).toBe(canonicalize(value))),
    { seed: 8785, numRuns: 300 },
  );
  const awkward = { 10: [undefined, -0, 1e21], 9: '\ud800\u2028\x7f', '\u{1f600}': new Date(0), '\ufb33': undefined };
  expect(canonicalJson(awkward)).toBe(canonicalize(awkward));
  expect(() => canonicalJson({ score: Number.NaN })).toThrow();
});
