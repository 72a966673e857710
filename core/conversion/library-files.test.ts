import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { expectSurvivesDamage } from '../../test/support/damaged-bytes.ts';
import { faultsOf } from '../../test/support/world.ts';
import { Findings } from '../files/faults.ts';
import { listLibraryZip, policyFilesAmong, withoutCompanions } from './library-files.ts';

const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]))));
const read = (bytes) => policyFilesAmong(listLibraryZip({ name: 'all.zip', bytes }));
const namesOf = (files) => files.map(({ name }) => name.replace('all.zip/', ''));

test('finds the policies in a zip as Windows or macOS makes it', () => {
  const zip = zipOf({
    'HR/Cong?s.docx': '',
    'HR\\Leave.md': '',
    'HR/~$Leave.docx': '',
    'HR/plan e\u0301te\u0301.png': 'picture',
    '__MACOSX/HR/._Leave.md': '',
    'HR/.DS_Store': '',
    'README.md': '',
  });
  const files = read(Buffer.from(zip.toString('latin1').replaceAll('Cong?s', 'Cong\x82s'), 'latin1'));
  expect(namesOf(files)).toEqual(['HR/Congés.docx', 'HR/Leave.md']);
  expect(String(files[1].readBeside('./plan été.png'))).toBe('picture');
  expect(files[1].readBeside('../../elsewhere.png')).toBeUndefined();
});

function claiming(size) {
  const zip = zipOf({ 'a.md': 'a'.repeat(100_000) });
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

test.each([
  [/leads out of the zip/, zipOf({ '../a.md': 'Text' })],
  [/over 200 MB unpacked/, claiming(4_000_000_000)],
  [/unpacks to more than the size that it states/, claiming(10)],
])('refuses with %s', async (message, zip) => {
  expect(await faultsOf(Promise.resolve(zip).then(read))).toEqual([expect.stringMatching(message)]);
});

test('leaves out attachments, the parts of a saved page, and copies in another format', () => {
  const files = read(
    zipOf({
      'conduct.md': '---\nfiles: [forms/consent.pdf]\n---\nText',
      'forms/consent.pdf': '',
      'forms/other.pdf': '',
      'leave.docx': '',
      'leave.pdf': '',
      'travel.htm': '',
      'travel_files/header.htm': '',
    }),
  );
  const findings = new Findings();
  expect(namesOf(withoutCompanions(files, findings))).toEqual([
    'conduct.md',
    'forms/other.pdf',
    'leave.docx',
    'travel.htm',
  ]);
  expect(findings.warnings).toMatchObject([
    { file: 'all.zip/leave.pdf', message: 'This is left out, as a copy of all.zip/leave.docx.' },
  ]);
  const named = files.map((file) => ({ ...file, isNamed: true }));
  expect(withoutCompanions(named, findings)).toEqual(named);
});

test('a damaged zip is read or refused, and never crashes', () =>
  expectSurvivesDamage(
    zipOf({ 'a.md': '---\nfiles: [b.pdf]\n---\nText', 'b.pdf': '%PDF-', 'c/é.html': '<p>Text' }),
    (bytes) => withoutCompanions(read(bytes), new Findings()),
    { scraps: ['\xff\xff\xff\xff', '\0\0\0\0', 'PK\x05\x06', 'PK\x06\x07', '\x01\0', '\x75\x70'], runs: 300 },
  ));
