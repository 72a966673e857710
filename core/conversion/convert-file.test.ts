import { Document, Packer, Paragraph } from 'docx';
import { afterAll, expect, test } from 'vitest';
import { printedPdf, text } from '../../test/support/printed-pdf.ts';
import { district, faultsOf } from '../../test/support/world.ts';
import { importPolicies } from '../policies/import-policies.ts';
import { converter, createConverter } from './converter.ts';
import { formatOf } from './formats.ts';

afterAll(() => converter.stop());

const OLE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const PDF = printedPdf([[text(72, 100, 'Leave', { size: 20 }), text(72, 130, 'Ask early.')]]);
const fileOf = (name, content) => ({ name, bytes: Buffer.from(content), folders: [] });

test.each([
  ['a.md', '<html>', 'markdown'],
  ['a.txt', 'Words', 'markdown'],
  ['a.docx', PDF, 'pdf'],
  ['a', PDF, 'pdf'],
  ['a.PDF', `\r\n${PDF}`, 'pdf'],
  ['a.doc', 'PK\x03\x04', 'word'],
  ['a.doc', '<html><p>Words', 'html'],
  ['a.htm', 'Words', 'html'],
])('tells the format of %s (case %#) by its content', (name, content, format) => {
  expect(formatOf(fileOf(name, content))).toBe(format);
});

test.each([
  [/old Word file \(\.doc\).*save it as/, 'a.docx', OLE],
  [/encrypted.*remove its password/, 'a.docx', Buffer.concat([OLE, Buffer.from('EncryptedPackage', 'utf16le')])],
  [/Rich Text.*save it as/, 'a.doc', '{\\rtf1'],
  [/OpenDocument.*save it as/, 'a.odt', 'PK\x03\x04'],
  [/link to Google Docs.*Download/, 'a.gdoc', '{}'],
  [/web archive.*save it as/, 'a.doc', 'Date: x\r\nMIME-Version: 1.0'],
  [/empty.*download it first/, 'a.pdf', ''],
  [/over 25 MB.*Compress/, 'a.pdf', Buffer.alloc(26 * 1024 * 1024)],
  [/not the PDF that its name says.*again/, 'a.pdf', 'Words'],
])('refuses with %s', (message, name, content) => {
  expect(() => formatOf(fileOf(name, content))).toThrow(message);
});

test('an import is all or nothing, keeps the originals, and changes nothing the second time', async () => {
  const world = await district();
  const word = await Packer.toBuffer(new Document({ sections: [{ children: [new Paragraph('Be kind.')] }] }));
  const files = [
    fileOf('Conduct.docx', word),
    // As macOS spells it, and with a line break that a server put first.
    fileOf('Conge\u0301s, #1 (100%).pdf', Buffer.concat([Buffer.from('\r\n'), PDF])),
    fileOf('travel.html', '<h1>Travel</h1><p>Book early.<p hidden>Never'),
  ];
  const progress = [];
  const run = (all) =>
    importPolicies(world.operator, all, {
      publish: { reason: 'Moving in' },
      onConverting: (line) => progress.push(line),
    });

  expect(await faultsOf(run([...files, fileOf('old.doc', OLE), fileOf('cut.docx', word.subarray(0, 900))]))).toEqual([
    expect.stringMatching(/^cut\.docx:0: .*damaged/),
    expect.stringMatching(/^old\.doc:0: .*old Word file/),
  ]);
  expect(await world.rows('versions')).toEqual([]);
  expect(progress.slice(-2)).toEqual(['Converting 5 of 5 files…', '']);

  const { warnings } = await run(files);
  expect(warnings).toEqual([{ file: 'travel.html', line: 0, message: 'Hidden text is left out: "Never".' }]);
  const originals = await world.rows('originals');
  expect(originals.map(({ format }) => format).sort()).toEqual(['html', 'pdf', 'word']);
  const texts = await world.rows('versionTexts');
  expect(Object.fromEntries(texts.map(({ title, files }) => [title, files.map(({ name }) => name)]))).toEqual({
    Conduct: [],
    Leave: ['Congés, #1 (100%).pdf'],
    Travel: [],
  });
  expect((await run(files)).policies.map(({ outcome }) => outcome)).toEqual(Array(3).fill('unchanged'));
});

test.each([
  [{ seconds: 0.3 }, /takes over 0.3 seconds.*Split/],
  [{ megabytes: 200 }, /takes over 200 MB of memory.*Split/],
])('a conversion past %o is stopped', async (caps, message) => {
  const capped = createConverter(caps);
  const child = capped.start();
  const file = fileOf('long.html', '<p>Words'.repeat(1_000_000));
  await expect(capped.run({ file, format: 'html' })).rejects.toThrow(message);
  await expect.poll(() => child.signalCode).toBe('SIGKILL');
});
