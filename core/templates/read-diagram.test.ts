import { deflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { drawing, drawioFile, packed } from '../../test/support/author.ts';
import { readDiagram } from './read-diagram.ts';
import { validateDocument } from './validate-document.ts';

const dataOf = (text) =>
  Object.fromEntries([...readDiagram(text).header.fields].map(([name, { value }]) => [name, value]));

test("a diagram's header is the data of its first page, compressed or not", () => {
  const [first, second] = [drawing('owner="R&amp;D Zoë" term.end=""'), drawing('other="x"')];
  const data = { owner: 'R&D Zoë', 'term.end': '' };
  expect(dataOf(drawioFile(first, second))).toEqual(data);
  expect(dataOf(drawioFile(`\n${packed(first)}\n`, packed(second)))).toEqual(data);
  expect(dataOf(drawioFile('', second))).toEqual({});
});

test('it is checked like a header, rules included, whatever the checks', () => {
  const rules = 'x-trestle-fields="{ term.end: date }" x-trestle-ignore="note"';
  const template = readDiagram(drawioFile(drawing(`owner="" term.end="" ${rules}`)));
  const check = (data) => validateDocument(template, readDiagram(drawioFile(drawing(data))), { headings: true });
  expect(check('owner="Ann" term.end="2027-01-31" note=""')).toEqual([]);
  expect(check('term.end="soon" cost="1"').map(({ line, code }) => `${line} ${code}`)).toEqual([
    '2 missing_key',
    '2 unknown_key',
    '2 wrong_type',
  ]);
  expect(check('')).toMatchObject([{ message: expect.stringContaining('Edit Data') }]);
});

test.each([
  ['another kind of XML', () => '<svg></svg>', 'not a draw.io file'],
  ['an empty file', () => '', 'damaged'],
  ['a file cut short', () => drawioFile(drawing('a="1"')).slice(0, -9), 'damaged'],
  ['a page cut short', () => drawioFile(packed(drawing('a="1"')).slice(0, 60)), 'damaged'],
  ['a page that is no drawing', () => drawioFile(packed('words')), 'damaged'],
  [
    'a page that unpacks to too much',
    () => drawioFile(deflateRawSync(Buffer.alloc(33 << 20, 'a'), { level: 1 }).toString('base64')),
    '32 MB',
  ],
])('%s is a fault', (_, text, words) => {
  expect(readDiagram(text()).faults).toEqual([
    { line: 1, code: 'unreadable_file', message: expect.stringContaining(words) },
  ]);
});
