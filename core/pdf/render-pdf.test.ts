import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pdfImageCount, pdfInfo, pdfPages, pdfText, pdfWords } from '../../test/support/pdf.ts';
import { PICTURE } from '../../test/support/phone.ts';
import { refusal } from '../../test/support/world.ts';
import { buildDocument } from '../documents/build-document.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { paperIn } from './paper.ts';
import { readAttachment } from './read-attachment.ts';
import { MAX_WAITING, renderPdf } from './render-pdf.ts';
import { PDF_LIMITS } from './sheet-limits.ts';
import { definitionsOf, element, tableOf } from './sheet-nodes.ts';
import { createTypesetter } from './typesetter-process.ts';

const sheetOf = (body, more = {}) => ({
  title: 'Conduct',
  language: 'en',
  paper: 'a4',
  organization: 'The District',
  footer: 'Version 2.0',
  date: '2027-01-04',
  metadata: [],
  contents: false,
  body: typeof body === 'string' ? buildDocument(parseMarkdown(body), 'Conduct') : body,
  ...more,
});
const bytesOf = async (body, more) => (await renderPdf(sheetOf(body, more))).bytes;
const isPdfUa = (bytes) => pdfInfo(bytes, '-meta').includes('<pdfuaid:part>1');
const placeOf = (bytes) => {
  const words = pdfWords(bytes);
  return (wanted) => words.find(({ word }) => word === wanted);
};
const HASH = '0123456789abcdef'.repeat(4);

describe('a page', () => {
  test('has the letterhead, the marks and its number, and a table’s header again', async () => {
    const rows = Array.from({ length: 40 }, (_, index) => [`Row${index}`, 'Signed']);
    const body = [element('h2', 'Start'), tableOf(['Person', 'Status'], rows), element('h2', 'End')];
    const metadata = [{ label: 'Owner', value: 'Ola' }];
    const more = { classification: 'Confidential', mark: 'Draft', logo: PICTURE, contents: true, metadata };
    const bytes = await bytesOf(body, more);
    const pages = pdfPages(bytes);
    expect(pages).toHaveLength(2);
    for (const [index, page] of pages.entries()) {
      for (const words of ['The District', 'CONFIDENTIAL', 'DRAFT', 'Person Status', `2.0 Page ${index + 1} of 2`])
        expect(page).toContain(words);
    }
    expect(pages[0]).toMatch(/OWNER Ola Contents Start \W*1 End \W*2/);
    expect(pdfImageCount(bytes)).toBe(2);
    expect(pdfInfo(bytes)).toMatch(/Title: +Conduct\n.*Jan +4 .* 2027.*Tagged: +yes.*\(A4\)/s);
    expect(pdfInfo(bytes, '-struct')).toMatch(/TOC.*H1.*Table.*THead.*TH.*TD/s);
    expect(isPdfUa(bytes)).toBe(true);
  });

  test('keeps long hashes and wide tables inside its margins, and whole', async () => {
    const wide = tableOf([...'abcdefghij'], [Array(10).fill('Responsibilities')]);
    const body = [tableOf(['A', 'B', 'C'], [[HASH, HASH, HASH]]), definitionsOf([['Key', HASH.repeat(3)]]), wide];
    const bytes = await bytesOf(body, { paper: 'letter', landscape: true });
    expect(pdfInfo(bytes)).toContain('792 x 612');
    expect(Math.max(...pdfWords(bytes).map(({ right }) => right))).toBeLessThanOrEqual(792 - 47);
    expect(pdfText(bytes).replaceAll(' ', '').split(HASH)).toHaveLength(7);
  });

  test('is Letter where that is usual', () => {
    const zones = ['America/Chicago', 'US/Pacific', 'Asia/Manila', 'America/Sao_Paulo', 'Europe/London', 'UTC'];
    expect(zones.map(paperIn)).toEqual(['letter', 'letter', 'letter', 'a4', 'a4', 'a4']);
  });
});

describe('a text', () => {
  test('has its lettered clauses, merged cells, footnotes and images drawn', async () => {
    const bytes = await bytesOf(`## Rules[^law]

See [the rules](#rules1), [nothing](#nowhere) and again[^law].

<ol type="a" start="2"><li>Second<ol type="i"><li>Inner</li></ol></li><li>Third</li></ol>

<table><tr><th colspan="2">Both</th><th>Last</th></tr>
<tr><td rowspan="2">Tall</td><td>Upper</td><td>Corner</td></tr><tr><td>Lower</td></tr></table>

##### Levels skipped

![The exit](data:image/png;base64,${PICTURE.toString('base64')})

[^law]: The Act.`);
    expect(pdfText(bytes)).toMatch(/b\. Second i\. Inner c\. Third/);
    expect(pdfText(bytes).match(/The Act|Notes|↩/g)).toEqual(['The Act']);
    const at = placeOf(bytes);
    expect(at('Lower').left).toBeCloseTo(at('Upper').left);
    expect(at('Last').left).toBeCloseTo(at('Corner').left);
    expect(at('Act.').top).toBeGreaterThan(700);
    expect(pdfImageCount(bytes)).toBe(1);
    expect(pdfInfo(bytes, '-struct')).toContain('Figure');
    expect(Buffer.from(bytes).includes('/Alt (The exit)')).toBe(true);
    expect(isPdfUa(bytes)).toBe(true);
  });

  test('is never read as markup', async () => {
    const words = '#read("/x") $a$ *b* <c> @d ] \\ {page}';
    const more = { title: words, footer: words, organization: words, metadata: [{ label: 'x', value: words }] };
    expect(pdfText(await bytesOf([element('p', words)], more)).split(words)).toHaveLength(6);
  });

  test('runs right to left paragraph by paragraph, and has Thai, CJK and emoji', async () => {
    const { bytes, missing } = await renderPdf(
      sheetOf('Left\n\nمرحبا بكم 11 جميعا 22\n\nשלום 33 לכולם 44\n\nนโยบาย 政策 規程です 정책 😀'),
    );
    const at = placeOf(bytes);
    expect(at('Left').left).toBeLessThan(70);
    for (const [first, second] of [
      ['11', '22'],
      ['33', '44'],
    ]) {
      expect(at(second).left).toBeGreaterThan(400);
      expect(at(second).left).toBeLessThan(at(first).left);
    }
    expect(pdfText(bytes).replaceAll(' ', '')).toContain('นโยบาย政策規程です정책😀');
    expect(missing).toEqual([]);
  });

  test('has a stand-in for what cannot be drawn, which is reported by name', async () => {
    const broken = `data:image/png;base64,${PICTURE.subarray(0, 60).toString('base64')}`;
    const pdf = await renderPdf(sheetOf(`A \u{1E4D0} and \u{10FFFD}. ![The map](${broken})`));
    expect(pdf.missing).toEqual([
      { character: '\u{1E4D0}', codePoint: 'U+1E4D0', name: 'NAG MUNDARI LETTER O' },
      { character: '\u{10FFFD}', codePoint: 'U+10FFFD', name: 'PRIVATE USE CHARACTER' },
    ]);
    expect(pdf.damagedImages).toEqual(['The map']);
    expect(pdfText(pdf.bytes)).toContain('A [U+1E4D0] and [U+10FFFD]. [Image: The map]');
  });

  test.each([
    ['deep lists', `${'- '.repeat(30)}Kept`],
    ['deep tables', `${'<table><tr><td>'.repeat(20)}Kept`],
    ['spans that overlap', '<table><tr><th rowspan=9>a<th colspan=999>b<tr><td>c<td rowspan=2>d<tr><td colspan=5>Kept'],
    ['notes that cite each other', 'a[^1]\n\n[^1]: b[^1][^2]\n[^2]: Kept[^1]'],
    ['empty things', '## \n\n<table></table><ol start="-4" type="I"><li></ol><dl></dl>Kept'],
    ['a link in a repeated header', `|[Kept](https://example.org)|\n|-|\n${'|x|\n'.repeat(40)}`],
    ['an endless address', `[Kept](https://example.org/${'z'.repeat(9000)})`],
    ['an endless paragraph', `${'Keep it safe. '.repeat(1500)}Kept`],
  ])('with %s is still made', async (_, markdown) => {
    expect(pdfText(await bytesOf(markdown))).toContain('Kept');
  });
});

test('an attachment can be read back, unless it was damaged', async () => {
  const files = { 'receipt.json': JSON.stringify(Array(50).fill(HASH)), 'reçu (2).txt': 'x', 'a(b.txt': 'y' };
  const attachments = Object.entries({ ...files, empty: '' }).map(([name, text]) => ({
    name,
    bytes: Buffer.from(text),
  }));
  const bytes = Buffer.from(await bytesOf('Text', { attachments }));
  for (const [name, text] of Object.entries(files))
    expect(Buffer.from(readAttachment(bytes, name)).toString()).toBe(text);
  expect(readAttachment(bytes, 'other.json')).toBeNull();
  bytes[bytes.indexOf('stream\n', bytes.indexOf('/Type /EmbeddedFile')) + 30] ^= 0xff;
  expect(readAttachment(bytes, 'receipt.json')).toBeNull();
});

test('too large a sheet, or one too many, is refused at once', async () => {
  const tooLarge = [
    sheetOf(['x'.repeat(PDF_LIMITS.characters + 1)]),
    sheetOf(Array(PDF_LIMITS.elements + 1).fill(element('br'))),
    sheetOf([], { images: { a: new Uint8Array(PDF_LIMITS.fileBytes + 1) } }),
    sheetOf([tableOf(Array(41).fill('x'), [])]),
  ];
  for (const sheet of tooLarge) expect((await refusal(renderPdf(sheet))).code).toBe('pdf_too_large');
  const waiting = Array.from({ length: MAX_WAITING }, () => renderPdf(sheetOf([])));
  expect((await refusal(renderPdf(sheetOf([])))).code).toBe('pdf_busy');
  await Promise.all(waiting);
});

test('a typesetter that dies is replaced by one that gives the same bytes, and ends when idle', async () => {
  const typesetter = createTypesetter({ idleMs: 1 });
  onTestFinished(() => typesetter.stop());
  const sheet = sheetOf('## Be kind\n\nAlways. 政策');
  const [doomed, next] = [typesetter.run(sheet), typesetter.run(sheet)];
  typesetter.start().kill('SIGKILL');
  await expect(doomed).rejects.toThrow();
  const { bytes } = await next;
  await once(typesetter.start(), 'exit');
  expect(Buffer.compare(bytes, (await renderPdf(sheet)).bytes)).toBe(0);
});

test('a sheet that takes too long is given up', async () => {
  const typesetter = createTypesetter({ patienceMs: 1 });
  expect((await refusal(typesetter.run(sheetOf('Text')))).message).toContain('takes too long');
});
