import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pdfText } from '../../test/support/pdf.ts';
import { district, file, policyText } from '../../test/support/world.ts';
import { AckordError } from '../errors.ts';
import { Findings } from '../files/faults.ts';
import { policyPdf } from '../pdf/policy-pdf.ts';
import { notesIn } from './file-notes.ts';
import { importPolicies } from './import-policies.ts';
import { readPolicyFile } from './read-policy-file.ts';
import { readVersion } from './read-version.ts';
import { readDraft, saveDraft } from './save-draft.ts';

function read(content) {
  const findings = new Findings();
  const entry = readPolicyFile(file('trips.md', content), findings);
  const told = (each) => each.map(({ line, message }) => `${line}: ${message}`);
  return {
    ...entry,
    ...entry.settings,
    ...entry.content,
    warnings: told(findings.warnings),
    faults: told(findings.faults),
  };
}
const saying = (...parts) => parts.map((part) => expect.stringContaining(part));

test.each([
  ['id: POL-1\nname: Trips\nversion: 1.10', { key: 'POL-1', title: 'Trips', label: '1.10' }],
  ['slug: /hr/days-out/', { key: 'days-out' }],
  ['slug: /', { key: undefined }],
  ['owner: Head of IT & Security', { owner: 'Head of IT & Security' }],
  ['owner: {name: Sam, email: sam@example.org}', { owner: 'sam@example.org' }],
  ['next_due: Jun 1 2027', { nextReview: '2027-06-01' }],
  ['next_review_date: 1st of June, 2027', { nextReview: '2027-06-01' }],
  ['review-date: 13/06/2027', { nextReview: '2027-06-13' }],
  ['Last Reviewed: 2026年1月12日', { lastReviewed: '2026-01-12' }],
  ['last_reviewed: 12 de enero de 2026', { lastReviewed: '2026-01-12' }],
  ['last_reviewed: 2026-01-12T09:00:00Z', { lastReviewed: '2026-01-12' }],
  ['next_due: 01/06/2027', { faults: saying('2: next_due is "01/06/2027". That could be 2027-06-01 or 2027-01-06') }],
  ['next_due: June 2027', { nextReview: '2027-06-01', warnings: saying('2: next_due names no day') }],
  ['next_due: TBD', { nextReview: undefined, warnings: saying('which is no date') }],
  ['status: In Review\nclassification: Internal Only', { status: 'draft', classification: 'internal' }],
  ['status: Deprecated\nclassification: TLP:RED', { status: 'retired', classification: 'confidential' }],
  ['approver: The board\nshelf: {row: 4.0}', { extra: { approver: 'The board', shelf: { row: '4.0' } } }],
])('front matter %j is understood, with or without its opening line', (front, expected) => {
  expect(read(`---\n${front}\n---\nText`)).toMatchObject({ warnings: [], faults: [], ...expected });
  expect(read(`applies_to: staff\n${front}\n---\nText`)).toMatchObject({ markdown: 'Text', ...expected });
});

test.each([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252 with CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1')],
  ['a BOM with CR', (text) => `\ufeff${text.replaceAll('\n', '\r')}`],
])('%s reads as UTF-8 does', (_, saved) => {
  const text = 'name: Café\n---\na. Thé\n\n    i. Crème\n';
  const { title, markdown, document } = read(text);
  expect(read(saved(text))).toMatchObject({ title, markdown, document });
});

test.each([
  ['## 1. Purpose\n\nText', ['1: The first heading, "1. Purpose", becomes the title']],
  ['# Trips\n\n**Version:** 2.1', ['3: "Version" is only text here']],
  ['# Trips\n\n| Fact | |\n|-|-|\n| Next review | May 2027 |', ['5: "Next review" is only text here']],
  ['---\ntitle: Trips\nversion: 2.1\n---\n## Purpose\n\nVersion: 2.1', []],
])('%j is warned of where front matter is missed', (text, warnings) => {
  expect(read(text).warnings).toEqual(saying(...warnings));
});

test('placeholders and shortcodes get one warning, unless they are code', () => {
  const text = '# Trips\n\n`{{.Code}}`\n\na. Ask\n{{.Name}} first.\n\n{{< note >}}';
  expect(read(text).warnings).toEqual(saying('6: Readers see "{{.Name}}" and 1 more like it as typed'));
});

test('a revision’s date that could be two days stays as written', () => {
  const { revisions } = notesIn({ 'major-revisions': [{ date: '01/06/2018', comment: 'First' }, 'Tidied'] });
  expect(revisions).toMatchObject([{ comment: 'Tidied' }, { date: null, dateAsWritten: '01/06/2018' }]);
});

test('what the file says of approval and revisions is shown and printed, follows the file, and approves nothing', async () => {
  const world = await district();
  const first = { date: 'Jun 1 2018', comment: 'First written', author: 'Imogen' };
  const text = 'a. Walk.\n\n    (i) Slowly.\n\n    (i) In pairs.\n\na. Count heads.';
  const front = { key: 'trips', text, approver: 'The board', shelf: 'B4', majorRevisions: [first] };
  await world.publish(front);
  const [{ id: versionId, policyId }] = await world.rows('versions');
  const address = { policyId, versionId };

  const later = { ...front, shelf: 'C1', majorRevisions: [first, { date: '2026-05-04', comment: 'Reviewed' }] };
  expect(await importPolicies(world.operator, [file('trips.md', policyText(later))])).toMatchObject({
    policies: [{ outcome: 'unchanged' }],
    warnings: [{ message: expect.stringContaining('"shelf" and "majorRevisions" is taken in only when') }],
  });
  expect(await world.publish(later)).toMatchObject({ outcome: 'updated', version: '1.0' });
  expect(await world.publish(later)).toMatchObject({ outcome: 'unchanged' });
  const fileNotes = {
    approver: 'The board',
    revisions: [{ date: '2026-05-04' }, { date: '2018-06-01' }],
    others: [{ name: 'shelf', value: 'C1' }],
  };
  expect(await readVersion(world.operator, address)).toMatchObject({ approvalBasis: 'bypass', fileNotes });

  const printed = async (redacted) => pdfText((await policyPdf(world.operator, { ...address, redacted })).bytes);
  expect(await printed(false)).toMatch(
    /The board.* a\. Walk\. \(i\) Slowly\. \(ii\) In pairs\. b\. Count heads\..*without a recorded approval.*own file: Date Changes 4 May 2026 Reviewed 1 June 2018 First written \(Imogen\)/,
  );
  expect(await printed(true)).not.toMatch(/The board|Imogen/);

  const form = await readDraft(world.operator, policyId);
  await saveDraft(world.operator, policyId, { ...form, original: { ...form.original, markdown: 'Run.' } });
  const draft = (await world.rows('versions')).find(({ state }) => state === 'draft');
  expect(await readVersion(world.operator, { policyId, versionId: draft.id })).toMatchObject({ fileNotes });
});

test('a damaged file is read, or refused in words', () => {
  const whole = `---\nid: a\nowner: {name: b}\nnext_due: 1 June 2027\nmajorRevisions:\n  - date: x\nloop: [b]\n---\na. [x](../y/#z)\n\n    i. {{.N}}\n\n+---+---+\n| a | b |\n+===+===+\n| c | d |\n+---+---+\n`;
  const scraps = [
    '\0',
    '\r',
    '\t',
    '\n',
    '[',
    '{',
    '%',
    '%E0',
    '|',
    '+',
    ': ',
    '&x [*x]',
    '*x',
    '!!',
    '? ',
    '"',
    '\ud800',
    '---\n',
  ];
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(8), fc.constantFrom('', ...scraps));
  const attempt = (text) => {
    try {
      JSON.stringify(notesIn(read(text).extra));
    } catch (error) {
      expect(error).toBeInstanceOf(AckordError);
    }
  };
  fc.assert(
    fc.property(fc.array(damage, { maxLength: 4 }), (cuts) =>
      attempt(cuts.reduce((text, [at, length, scrap]) => text.slice(0, at) + scrap + text.slice(at + length), whole)),
    ),
    { seed: 8, numRuns: 200 },
  );
  attempt(whole.replace('[b]', '&x [*x]'));
  attempt(whole.replace('[b]', '['.repeat(20_000)));
});
