import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bold,
  cell,
  docx,
  docxParts,
  field,
  item,
  list,
  p,
  run,
  set,
  style,
  styled,
  table,
  zipped,
} from '../../../test/support/docx.ts';
import { AckordError } from '../../errors.ts';
import { convertDocument } from '../convert-document.ts';

const convert = (file) => convertDocument({ file, format: 'word' });

/** Changes the last entry of the zip's directory. */
function withEntry(file, change) {
  const bytes = Buffer.from(file.bytes);
  change(bytes.subarray(bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1')));
  return { ...file, bytes };
}

const nested = (depth) => '<w:tbl><w:tr><w:tc>'.repeat(depth) + p('Deep.') + '</w:tc></w:tr></w:tbl>'.repeat(depth);

test.each([
  ['a workbook', zipped({ '_rels/.rels': '<a/>', 'xl/workbook.xml': '<a/>' }), /Excel workbook.*save it as \.docx/],
  ['a presentation', zipped({ 'ppt/presentation.xml': '<a/>' }), /PowerPoint.*Save it as a PDF/],
  ['a Pages file', zipped({ 'Index/Document.iwa': '' }), /Pages file.*export it/],
  ['a plain zip', zipped({ 'a.txt': 'a' }), /zip with no Word document.*Unpack it/],
  [
    'half a file',
    { name: 'a.docx', bytes: docx(p('Text.')).bytes.subarray(0, 500) },
    /damaged or incomplete.*Download it again/,
  ],
  ['a file without its text', zipped({ 'word/styles.xml': '<a/>' }), /text is missing.*Open it in Word/],
  ['broken XML', docx('<w:p><w:r></w:p>'), /word\/document\.xml cannot be read/],
  [
    'an encrypted zip',
    withEntry(docx(p('Text.')), (entry) => entry.writeUInt16LE(1, 8)),
    /encrypted.*without its password/,
  ],
  [
    'too much when unpacked',
    withEntry(docx(p('Text.')), (entry) => entry.writeUInt32LE(2 ** 28, 24)),
    /over 200 MB unpacked/,
  ],
  ['more than its stated size', withEntry(docx(p('Text.')), (entry) => entry.writeUInt32LE(9, 24)), /damaged/],
  ['endless nesting', docx(nested(5000)), /nested too deeply.*Simplify/],
])('%s is refused with cause and remedy', async (_, file, message) => {
  await expect(convert(file)).rejects.toMatchObject({
    code: 'unconvertible_file',
    message: expect.stringMatching(message),
  });
});

const parts = docxParts(
  [
    bold('Keys Policy', 20),
    p('Version: 1.0'),
    styled('Own', 'Scope'),
    item(1, 0, field('REF a \\h', 'One')),
    item(
      1,
      1,
      `<w:bookmarkStart w:name="a"/><w:ins w:author="A">${run('Two')}</w:ins><w:r><w:footnoteReference w:id="1"/></w:r>`,
    ),
    table([cell('A', set('gridSpan', 2) + set('vMerge', 'restart'))], [cell('', '<w:vMerge/>'), table(['B', 'C'])]),
    p('<w:r><w:sym w:font="Arial" w:char="0041"/><w:drawing><a:blip r:embed="a"/></w:drawing></w:r>'),
    '<w:sectPr><w:headerReference r:id="header"/></w:sectPr>',
  ],
  {
    styles: style('Own', 'Own', set('outlineLvl', 0), set('basedOn', 'H1')),
    numbering: list(1, ['upperRoman', '%1.'], ['lowerLetter', '%1(%2)', set('lvlRestart', 1)]),
    footnotes: `<w:footnote w:id="1">${p('Note.')}</w:footnote>`,
    header: p('Internal'),
  },
);

/** Resolves to whether it was read. */
const readsOrRefuses = (file) =>
  convert(file).then(
    () => true,
    (error) => {
      if (!(error instanceof AckordError)) throw error;
      expect(error.code).toBe('unconvertible_file');
      return false;
    },
  );

test('a zip with damaged bytes is read or refused clearly', async () => {
  const { name, bytes: whole } = zipped(parts);
  const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(changes, fc.option(fc.nat(whole.length), { freq: 2 }), async (changed, length) => {
    const bytes = whole.slice(0, length ?? undefined);
    for (const [at, byte] of changed) bytes[at] = byte;
    await readsOrRefuses({ name, bytes });
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});

test('damaged XML is read or refused clearly', async () => {
  const odd = fc.constantFrom(
    '',
    '-1',
    '0',
    '9',
    '999999999',
    '1e99',
    'Own',
    'constructor',
    '__proto__',
    '%9%1',
    '../..',
    '&#x110000;',
    'end',
  );
  const names = fc.constantFrom(
    'p',
    'r',
    'tbl',
    'tr',
    'tc',
    'sdt',
    'del',
    'txbxContent',
    'drawing',
    'oMath',
    'fldSimple',
    'AlternateContent',
  );
  const replacing = (pattern, at, replace) => (xml) => {
    const found = [...xml.matchAll(pattern)];
    const match = found[at % found.length];
    return match ? xml.slice(0, match.index) + replace(match) + xml.slice(match.index + match[0].length) : xml;
  };
  const damage = fc.oneof(
    fc.tuple(fc.nat(), odd).map(([at, value]) => replacing(/="[^"]*"/g, at, () => `="${value}"`)),
    fc.nat().map((at) => replacing(/<[^<>]*\/>/g, at, () => '')),
    fc
      .tuple(fc.nat(), names)
      .map(([at, name]) =>
        replacing(/<w:(p|r|tc|tr)>(.*?)<\/w:\1>/g, at, (match) => `<w:${name}>${match[2]}</w:${name}>`),
      ),
    fc
      .tuple(fc.nat(), fc.string({ unit: fc.constantFrom(...'<>/"&!?[ a'), maxLength: 4 }))
      .map(([at, text]) => replacing(/./gs, at, () => text)),
  );
  const paths = fc.constantFrom(...Object.keys(parts), ...Array(6).fill('word/document.xml'), 'word/numbering.xml');
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(fc.tuple(paths, damage), { minLength: 1, maxLength: 5 }),
    async (damages) => {
      const changed = { ...parts };
      for (const [path, apply] of damages) changed[path] = apply(changed[path]);
      outcomes.add(await readsOrRefuses(zipped(changed)));
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 250 });
  expect(outcomes).toEqual(new Set([true, false]));
});
