import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeTexts, movePlaces } from './merge-texts.ts';

const BASE = 'Leave is paid.\n\nAsk first.\n';

test.each([
  [
    'other paragraphs',
    'Leave is unpaid.\n\nAsk first.\n',
    'Leave is paid.\n\nAsk HR first.\n',
    'Leave is unpaid.\n\nAsk HR first.\n',
  ],
  [
    'one line',
    '## Leave is paid.\n\nAsk first.\n',
    'Leave is fully paid.\n\nAsk first.\n',
    '## Leave is fully paid.\n\nAsk first.\n',
  ],
  ['one place', `${BASE}\nMine.\n`, `${BASE}\nTheirs.\n`, `${BASE}\nMine.\n\nTheirs.\n`],
  ['a paragraph that I removed', 'Leave is paid.\n', 'Leave is paid.\n\nAsk HR first.\n', 'Leave is paid.\nHR '],
  [
    'the same correction',
    'Leave is free.\n\nAsk first!\n',
    'Leave is free.\n\nAsk first.\n',
    'Leave is free.\n\nAsk first!\n',
  ],
])('changes to %s are both kept, once', (_, mine, theirs, merged) => {
  expect(mergeTexts(BASE, mine, theirs)).toBe(merged);
});

test('whatever either typed is there after merging, and no emoji is cut in two', () => {
  const letters = fc.array(fc.constantFrom('a', 'b', ' ', '\n', '😀', '😁'), { maxLength: 30 });
  const edit = fc.tuple(fc.nat(30), fc.nat(8));
  const property = fc.property(letters, edit, edit, (base, mine, theirs) => {
    const merged = mergeTexts(
      base.join(''),
      base.toSpliced(...mine, 'M').join(''),
      base.toSpliced(...theirs, 'T').join(''),
    );
    expect([...merged.replace(/[^MT]/g, '')].sort()).toEqual(['M', 'T']);
    expect(merged.isWellFormed()).toBe(true);
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});

test('a caret stays with its words', () => {
  const after = 'All leave is paid.\n\nAsk first.\n';
  expect(movePlaces(BASE, after, [0, BASE.indexOf('first')])).toEqual([0, after.indexOf('first')]);
  expect(movePlaces(BASE, 'Ask first.\n', [BASE.indexOf('paid')])).toEqual([0]);
});
