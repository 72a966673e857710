import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { addedAfter, editedWord, paragraphWith } from '../../../test/support/word-edits.ts';
import { sheetOf, TRIPS, TRIPS_FILES } from '../../../test/support/word-policy.ts';
import { convertDocument } from '../../conversion/convert-document.ts';
import { carryFile } from '../../policies/carry-file.ts';
import { pictureSizeOf } from '../write/picture-size.ts';
import { writeWord } from '../write/write-word.ts';
import { mergeBlocks } from './merge-blocks.ts';
import { mergeEdits } from './merge-edits.ts';
import { outlineOf } from './outline.ts';

const files = Object.entries(TRIPS_FILES).map(([name, content]) =>
  carryFile(name, name.endsWith('pdf') ? 'attachment' : 'image', () => Buffer.from(content)),
);
const sheet = sheetOf({ title: 'Trips', markdown: TRIPS, files });
let exported;
beforeAll(async () => {
  exported = (await writeWord(sheet)).bytes;
});

async function merged(bytes) {
  const { suggested, markdown, remarks } = await convertDocument({ file: { name: 'a.docx', bytes }, format: 'word' });
  return mergeEdits(sheet, { title: suggested.title, markdown, remarks });
}

const PAY = 'Pay at the office.[^cash] Use `TRIP` as the reference.\n\n';

test.each([
  ['a word among links', ['fills in', 'completes'], ['fills in', 'completes']],
  ['the words of an attachment’s link', ['the form', 'the sheet'], ['the form', 'the sheet']],
  ['a word in a nested list', ['charged', 'full'], ['charged', 'full']],
  ['a merged cell', ['Coach', 'Train'], ['Coach', 'Train']],
  ['code', ['call 112', 'call 999'], ['call 112', 'call 999']],
  ['a heading', ['Purpose', 'Aims'], ['Purpose', 'Aims']],
  ['a new heading', addedAfter('Rules', 'Safety'), ['### Rules\n', '### Rules\n\n### Safety\n']],
  ['a new title', ['>Trips<', '>Outings<'], ['# Trips\n\n', '']],
  [
    'a quotation removed from between a list and code',
    [paragraphWith('Nobody walks'), ''],
    ['> Nobody walks alone.', '<!-- -->'],
  ],
  ['a paragraph removed with its note', [paragraphWith('Pay at'), ''], [PAY, ''], ['[^cash]: No cash.', '']],
])('%s changes nothing else in the Markdown', async (_, edit, ...changes) => {
  const { markdown, remarks } = await merged(editedWord(exported, [edit]));
  expect(markdown).toBe(changes.reduce((text, [old, next]) => text.replace(old, next), TRIPS));
  expect(remarks).toEqual([]);
});

test('notes keep their labels when one is reworded and another comes before it', async () => {
  const reference = ['Count the children.</w:t></w:r>', '$&<w:r><w:footnoteReference w:id="7"/></w:r>'];
  const added = ['</w:footnotes>', '<w:footnote w:id="7"><w:p><w:r><w:t>Twice.</w:t></w:r></w:p></w:footnote>$&'];
  const bytes = editedWord(editedWord(exported, [reference]), [added, ['insurer', 'council']], 'word/footnotes.xml');
  const expected = TRIPS.replace('children.', 'children.[^3]').replace('insurer', 'council');
  expect((await merged(bytes)).markdown).toBe(`${expected}\n\n[^3]: Twice.`);
});

test('a link that the edits leave no words for is reported', async () => {
  const { markdown, remarks } = await merged(
    editedWord(exported, [
      ['the form', ''],
      ['fills in', 'smiles'],
    ]),
  );
  expect(markdown).not.toContain('form.pdf');
  expect(remarks).toMatchObject([{ message: 'The edits leave no link to "form.pdf".' }]);
});

test('however paragraphs are added, removed, moved and reworded, the result has the edited words', () => {
  const paragraphs = fc.array(fc.constantFrom('one two', 'two', 'three four', 'five one', 'six'), { maxLength: 6 });
  const blocksOf = (texts) => outlineOf(texts.join('\n\n')).blocks;
  fc.assert(
    fc.property(paragraphs, paragraphs, (before, after) => {
      const original = blocksOf(before.map((text) => text.replace(' ', '\n')));
      const result = mergeBlocks([original, blocksOf(before), blocksOf(after)], () => {});
      expect(outlineOf(result).blocks.map(({ source }) => source.replace('\n', ' '))).toEqual(after);
    }),
    { seed: 8, numRuns: 60 },
  );
});

test('a grid table is one block to its last line', () => {
  const table = '+---+---+\n| a | b |\n+===+===+\n| c | d |\n+---+---+';
  expect(outlineOf(`${table}\n\nAfter.`).blocks).toMatchObject([{ source: table, tail: '\n\n' }, { source: 'After.' }]);
});

test('a picture’s size is read from its header, and a damaged header gives none', () => {
  const jpeg = Buffer.from('ffd8ffe000040000ffc0001108006400c8030122000211010311', 'hex');
  expect(pictureSizeOf(jpeg)).toEqual({ type: 'jpg', width: 200, height: 100 });
  fc.assert(
    fc.property(
      fc.constantFrom('\xff\xd8\xff', '\x89PNG', 'GIF8'),
      fc.uint8Array({ maxLength: 60, size: 'max' }),
      (start, rest) => {
        const size = pictureSizeOf(Buffer.concat([Buffer.from(start, 'latin1'), rest]));
        expect(!size || size.width * size.height > 0).toBe(true);
      },
    ),
    { seed: 8 },
  );
});
