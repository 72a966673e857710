import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../../test/support/damaged-bytes.ts';
import { lines, picture, printedPdf, rule, shade, text } from '../../../test/support/printed-pdf.ts';
import { convertDocument } from '../convert-document.ts';
import { asLetters } from './mend-pieces.ts';

const convertBytes = (bytes) => convertDocument({ format: 'pdf', file: { name: 'in/Leave (2).pdf', bytes } });

async function convert(pages, options) {
  const { markdown, remarks, suggested } = await convertBytes(printedPdf(pages, options));
  const [notice, ...blocks] = markdown.trimEnd().split('\n\n');
  return {
    notice,
    blocks,
    suggested,
    remarks: remarks.map(({ kind, place, message }) => `${kind}, ${place}: ${message}`),
  };
}

const bold = { bold: true };
const around = (number, body) => [text(72, 40, 'Acme Internal'), body, text(290, 760, `Page ${number} of 3`)];
const POLICY = [
  around(1, [
    text(72, 100, 'Leave Policy', { size: 24 }),
    lines(72, 130, ['Version: 2.1', 'Effective date: 3 March 2026']),
    text(72, 180, 'Contents', { size: 14 }),
    lines(72, 200, ['1. Scope ........ 2', '1.1 Requests ........ 2', '2. Pay ........ 3']),
  ]),
  around(2, [
    text(72, 100, '1. Scope', { size: 14 }),
    lines(72, 120, [
      'This policy applies to every employee of the company, and to each of the contractors who work for a full-',
      'time equivalent of a year or longer. A full-time employee earns leave from the first day of their employ-',
      'ment onwards.',
    ]),
    text(72, 180, '1.1 Requests', bold),
    text(72, 200, '1.1.1 Ask early.'),
    text(140, 196, '1', { size: 6 }),
    [text(90, 220, 'a.'), text(108, 220, 'In writing'), text(126, 232, '•'), text(140, 232, 'By mail')],
    [text(90, 244, 'b.'), text(108, 244, 'To a manager')],
    text(
      72,
      660,
      'A request that has had no answer within ten working days of the day on which it was sent is taken to be',
    ),
    text(72, 690, '1 Two weeks ahead.', { size: 8 }),
  ]),
  around(3, [
    text(72, 100, 'granted.'),
    text(72, 130, '2. Pay', { size: 14 }),
    lines(72, 150, ['Meals ........ 20', 'Hotel ........ 90', 'Taxi ........ 95']),
  ]),
];

test('reflows the text under its headings, without what only serves the printed page', async () => {
  const { notice, blocks, suggested, remarks } = await convert(POLICY, { title: 'Microsoft Word - leave.docx' });
  expect(notice).toBe(
    '> This text was taken from [the original PDF](Leave%20\\(2\\).pdf), which is the authoritative version.',
  );
  expect(blocks).toEqual([
    'Version: 2.1',
    'Effective date: 3 March 2026',
    '## 1. Scope',
    'This policy applies to every employee of the company, and to each of the contractors who work for a full-time equivalent of a year or longer. A full-time employee earns leave from the first day of their employment onwards.',
    '### 1.1 Requests',
    '1.1.1 Ask early.[^1]',
    'a. In writing\n   - By mail\nb. To a manager',
    'A request that has had no answer within ten working days of the day on which it was sent is taken to be granted.',
    '## 2. Pay',
    ...['Meals ........ 20', 'Hotel ........ 90', 'Taxi ........ 95'],
    '[^1]: Two weeks ahead.',
  ]);
  expect(suggested).toMatchObject({ title: 'Leave Policy', version: '2.1', effectiveDate: '2026-03-03' });
  expect(remarks).toEqual(['not_carried, pages 1–3: Headers and footers are left out: "Acme Internal".']);
});

test('reads down each column, whatever order they were printed in', async () => {
  const column = (name) =>
    Array.from({ length: 6 }, (_, index) => `the ${name} column goes on and on in line ${index}`);
  const across = 'This line runs across the page below both of the columns, under a heading of its own.';
  const below = [text(72, 200, 'Next', bold), text(72, 220, across)];
  const { blocks } = await convert([[lines(280, 100, column('right')), lines(72, 100, column('left')), below]]);
  expect(blocks).toEqual([[...column('left'), ...column('right')].join(' '), '## Next', across]);
});

test('takes drawn dots for bullets', async () => {
  const item = (y, words) => [shade(80, y - 5, 3, 3), text(90, y, words)];
  expect((await convert([[item(100, 'One'), item(112, 'Two')]])).blocks).toEqual(['- One\n- Two']);
});

test('gives letters for the shapes that a font draws', () => {
  expect(asLetters('o\ufb03ce \u2f64 \ufedf\ufe8e ½')).toBe('office 用 لا ½');
});

const row = (y, cells, style) => cells.map((words, index) => text(76 + 150 * index, y, words, style));
const grid = (ys) => [ys.map((y) => rule(72, y, 372, y)), [72, 222, 372].map((x) => rule(x, ys[0], x, ys.at(-1)))];
const HEAD = row(114, ['Kind', 'Days'], bold);
const RULED = [
  [grid([100, 120, 140]), HEAD, row(134, ['Sick', '10'])],
  [grid([100, 120, 140]), HEAD, row(134, ['Annual', '25'])],
];
const BODY = [row(134, ['Sick', '10']), row(158, ['Annual', '25'])];

test.each([
  ['ruled, over two pages', RULED],
  ['with a shaded header', [[shade(72, 100, 150, 20), shade(222, 100, 150, 20), HEAD, BODY]]],
  ['that is only aligned', [[HEAD, BODY]]],
])('reads a table %s', async (_, pages) => {
  expect((await convert(pages)).blocks).toEqual(['| Kind | Days |\n| --- | --- |\n| Sick | 10 |\n| Annual | 25 |']);
});

test('keeps merged cells and links, and says what it leaves out or is unsure of', async () => {
  const annotations = `<< /Subtype /Link /Rect [70 488 130 502] /A << /S /URI /URI (https://example.org/form) >> >>
    << /Subtype /Text /Rect [0 0 9 9] /Contents (Too strict?) >>`;
  const { blocks, remarks } = await convert(
    [
      [grid([120, 140]), rule(72, 100, 372, 100), rule(72, 100, 72, 120), rule(372, 100, 372, 120)].concat([
        row(114, ['Both']),
        row(134, ['One', 'Two']),
        text(72, 300, 'Use the form'),
        picture(72, 400, 300, 200),
        text(200, 500, 'DRAFT', { size: 60, degrees: 45 }),
      ]),
      [row(100, ['Kind', 'Days', 'Pay']), row(112, ['Sick', '10']), row(124, ['Annual', '25', 'Full'])],
      [picture(0, 0, 612, 792)],
    ],
    { annotations },
  );
  expect(blocks.slice(0, 2)).toEqual([
    '<table>\n<tr><td colspan="2">Both</td></tr>\n<tr><td>One</td><td>Two</td></tr>\n</table>',
    '[Use the form](https://example.org/form)',
  ]);
  expect(remarks).toEqual([
    expect.stringMatching(/^no_text, page 3: .*scanned page.*OCR/),
    expect.stringMatching(/^not_carried, page 1: Pictures are left out/),
    expect.stringMatching(/^guess, page 2: What looks like a table/),
    expect.stringMatching(/^not_carried, page 1: The slanted text "DRAFT"/),
    'comment, page 1: A comment is left out: "Too strict?".',
  ]);
});

test('reads a page that is printed sideways', async () => {
  const page = [text(100, 700, 'First.', { degrees: 90 }), text(130, 700, 'Second.', { degrees: 90 })];
  expect((await convert([page])).blocks).toEqual(['First.', 'Second.']);
});

test('says that a scan has no text, and sends readers to the PDF', async () => {
  const { notice, blocks, remarks } = await convert([[picture(0, 0, 612, 792)]]);
  expect([notice, ...blocks]).toEqual([expect.stringMatching(/^> Read this policy in \[the original PDF\]/)]);
  expect(remarks).toEqual([expect.stringMatching(/^no_text, null: .*probably a scan.*OCR/)]);
});

test.each([
  [/is encrypted.*without one/, printedPdf(POLICY, { isEncrypted: true })],
  [/is damaged.*Download it again/, printedPdf(POLICY).subarray(0, 200)],
  [/over 2,000 pages.*Split/, printedPdf(Array(2001).fill([]))],
])('refuses with %s', async (message, bytes) => {
  await expect(convertBytes(bytes)).rejects.toThrow(message);
});

test('names a damaged page, and reads the rest', async () => {
  const sound = printedPdf([[text(72, 100, 'First.')], [text(72, 100, 'Second.')], [text(72, 100, 'Third.')]]);
  const bytes = Buffer.from(sound.toString('latin1').replace('\n9 0 obj', '\n8 8 obj'), 'latin1');
  const { markdown, remarks } = await convertBytes(bytes);
  expect(markdown).toContain('First.');
  expect(remarks).toMatchObject([{ kind: 'no_text', message: expect.stringContaining('damaged') }]);
});

test('a damaged PDF is read or refused, and never crashes', () =>
  expectSurvivesDamage(printedPdf([POLICY[1], RULED[0]]), convertBytes, {
    scraps: ['99999999999', ' 0 ', '-', '(', '<<', ' 2 0 R ', ' cm ', ' Q ', 'endstream'],
    runs: 25,
  }));

test('a letterhead is neither part of the title nor a heading', async () => {
  const large = [text(72, 100, 'Acme High School', { size: 20 }), text(72, 124, 'Leave Policy', { size: 20 })];
  const { blocks, suggested } = await convert([[...large, text(72, 160, 'Everyone who works here may take leave.')]]);
  expect(suggested.title).toBe('Leave Policy');
  expect(blocks[0]).toBe('**Acme High School**');
});
