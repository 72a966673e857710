import { diffArrays } from 'diff';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { PUBLISH } from '../../../test/support/library.ts';
import { district, faultsOf, file } from '../../../test/support/world.ts';
import { AckordError } from '../../errors.ts';
import { importPolicies } from '../../policies/import-policies.ts';
import { raiseMinor } from '../../policies/version-labels.ts';
import { bumpFiles } from './bump-files.ts';
import { spellLike } from './date-spelling.ts';
import { dueInFiles } from './due-in-files.ts';

const AT = '2027-01-04';
const bump = async (content, review = {}) => (await bumpFiles([file('a.md', content)], { at: AT, ...review })).files[0];
const bumped = async (content, review) => Buffer.from((await bump(content, review)).bytes).toString();

/** A file before and after, in which a line that begins with ⊖ goes and one that begins with ⊕ comes. */
const sides = (marked) =>
  [/^⊕/, /^⊖/].map((other) =>
    marked
      .split('\n')
      .filter((line) => !other.test(line))
      .map((line) => line.replace(/^[⊖⊕]/, ''))
      .join('\n'),
  );

const NEW_FIELDS = '⊕version: "1.1"\n⊕last_reviewed: 2027-01-04\n⊕next_review: 2028-01-04';
const NEW_TABLE =
  '⊕\n⊕| Version | Date | Author | Description |\n⊕| --- | --- | --- | --- |\n⊕| 1.1 | 2027-01-04 | Jo | Annual review |';

const CASES = {
  'quoting, comments, other names and an aligned table': `---
title:   'Café'   # as agreed
⊖version: "1.10"  # was 1.10
⊕version: "1.11"  # was 1.10
⊖Last Reviewed: 'March 3rd, 2026'
⊕Last Reviewed: 'January 4th, 2027'
⊖next_due: 2027/03/03
⊕next_due: 2027/07/04
review_cycle: Semi-annually
---
# Café

## 9. Document history

| Date        | Rev.      | Approved by | Summary of changes | Changed by |
|-------------|-----------|-------------|--------------------|------------|
| 02 Feb 2025 | **v1.9**  | Board       | First              | Al         |
| 03 Mar 2026 | **v1.10** | Board       | Second             | Al         |
⊕| 04 Jan 2027 | **v1.11** |             | Periodic review    | Jo         |
|             |           |             |                    |            |

## Annex
`,
  'newest first, without outer bars or a final newline': `---
⊖version: 1.9
⊕version: 1.10
⊖last_reviewed:
⊕last_reviewed: 2027-01-04
⊖review-date: 31/01/2027
⊕review-date: 2028-01-04
---
Changelog
---------

Version|When|What changed
-|-|-
⊕1.10|04/01/2027|Annual review (Jo)
1.9|31/01/2026|More
1.8|01/01/2025|Less`,
  'Comply’s front matter, which has no opening line': `name: Access
majorRevisions:
  - date: Jun 1 2018
    comment: First
⊕  - date: Jan 4 2027
⊕    comment: Annual review (Jo)
${NEW_FIELDS}
---
# Purpose

a. Be kind.
`,
  'revisions in brackets': `---
⊖majorRevisions: [{date: 2020-01-01, by: Al, comment: First}] # all
⊕majorRevisions: [{date: 2020-01-01, by: Al, comment: First}, {date: "2027-01-04", by: "Jo", comment: "Annual review"}] # all
title: A
${NEW_FIELDS}
---
Be kind.
`,
  'no front matter, and a table that is only an example': `⊕---
${NEW_FIELDS}
⊕---
⊕
# Title

### Part

\`\`\`
| Version | Date | Description |
|---|---|---|
\`\`\`
⊕
⊕### Revision history
${NEW_TABLE}
`,
  'no heading, so that a new one would become the title': `⊕---
${NEW_FIELDS}
⊕---
⊕
Be kind.
⊕
⊕**Revision history**
${NEW_TABLE}`,
  'a history in words': `---
title: A
${NEW_FIELDS}
---
## Revision History
None yet.
${NEW_TABLE}
⊕
## Annex
`,
  'headings and a table that only look like a history': `---
title: A
${NEW_FIELDS}
---
## History

- 1 May 1900: Founded.

## 2. Version control

| Version | Release date | Notes |
|-|-|-|
| 11.0 | 2021-10-05 | Supported |
⊕
⊕## Revision history
${NEW_TABLE}
`,
  'a history that is a list': `---
⊖version: v2
⊕version: v2.1
⊖last_reviewed: ""
⊕last_reviewed: "2027-01-04"
review_every: never
---
# Version history

* v2.0 - 5 June 2026 - Rewritten,
  at length
⊕* v2.1 (4 January 2027): Annual review (Jo)
`,
  'a version that only the table gives': `---
title: A
⊕version: "3.5"
⊕last_reviewed: 2027-01-04
⊕next_review: 2028-01-04
---
| No. | Version | Date | Comment |
| :-- | :-- | :-- | :-- |
| 1 | 3.4 | 1.2.2026 | First |
⊕| 2 | 3.5 | 4.1.2027 | Annual review (Jo) |
`,
};

test.each(Object.entries(CASES))('a review changes only its own lines: %s', async (_, marked) => {
  const [before, after] = sides(marked);
  expect(await bumped(before, { by: 'Jo' })).toBe(after);
  expect(await bump(after)).toEqual(expect.objectContaining({ outcome: 'already reviewed' }));
});

test('versions rise, and dates keep their spelling', () => {
  const labels = ['1.9', '1.10', 'v2', '1.2.3', '1.09', 'Rev 3', '2.1-final', '2026-01-15', 'Spring 2026', 'B'];
  expect(labels.map(raiseMinor)).toEqual([
    '1.10',
    '1.11',
    'v2.1',
    '1.3.0',
    '1.10',
    'Rev 3.1',
    '2.2-final',
    undefined,
    undefined,
    undefined,
  ]);
  const spellings = {
    20260315: '20270902',
    '2026-03-15T09:00:00Z': '2027-09-02T09:00:00Z',
    '3/15/26': '9/2/27',
    '15-MAR-2026': '2-SEP-2027',
    'Sunday, 15th March 2026': 'Thursday, 2nd September 2027',
    '15 de marzo de 2026': '2 de septiembre de 2027',
    '2026年3月15日': '2027年9月2日',
    'March 2026': 'September 2027',
    '01/02/2026': '2027-09-02',
    TBD: '2027-09-02',
  };
  for (const [model, spelt] of Object.entries(spellings)) expect(spellLike('2027-09-02', [model])).toBe(spelt);
});

test('a review on 29 February is next due on the 28th, and a note stays text', async () => {
  const text = await bumped('# A', { at: '2028-02-29', note: 'a|b\n<i>*c*' });
  expect(text).toContain('next_review: 2029-02-28');
  expect(text).toContain('| a\\|b \\<i>\\*c\\* |');
});

test('translations stay in step, unless they were out of date; drafts and retired policies are left', async () => {
  const table = '\n## Historial de cambios\n\n| Fecha | Versión | Cambios |\n|-|-|-|\n| 2026-01-01 | 2.0 | Todo |';
  const { files } = await bumpFiles(
    Object.entries({
      'a.md': '---\nversion: 2.0\n---\n# A',
      'a.es.md': `---\nversion: 2.0\n---\n# A\n${table}`,
      'a.fr.md': '---\nversion: 1.4\n---\n# A',
      'a.ar.md': '# A',
      'b.md': '---\nstatus: draft\n---\nB',
      'c.md': '---\nstatus: retired\n---\nC',
    }).map(([name, text]) => file(name, text)),
    { at: AT },
  );
  expect(files.map((each) => `${each.file} ${each.outcome}`)).toEqual([
    'a.md reviewed',
    'a.es.md reviewed',
    'a.fr.md out of date',
    'b.md draft',
    'c.md retired',
  ]);
  expect(String(files[1].bytes)).toBe(`---\nversion: 2.1\n---\n# A\n${table}\n| 2027-01-04 | 2.1 | Revisión anual |`);
});

test('one fault refuses every file, and each is named', async () => {
  const files = Object.entries({
    'fine.md': '# Fine',
    'alias.md': '---\nours: &v 1.0\nversion: *v\n---\nA',
    'ahead.md': '---\ntitle: A\nlast_reviewed: 2030-01-01\n---\nA',
    'cadence.md': '---\nreview_every: often\n---\nA',
    'open.md': '# A\n\n```\ncode',
    'western.md': iconv.encode('# Un café', 'windows-1252'),
  }).map(([name, text]) => file(name, text));
  expect(await faultsOf(bumpFiles(files, { at: AT, by: 'Łucja' }))).toEqual([
    expect.stringMatching(/^ahead.md:3: .* after 2027-01-04/),
    expect.stringMatching(/^alias.md:3: Write the value of version plainly/),
    expect.stringMatching(/^cadence.md:2: review_every is "often"/),
    expect.stringMatching(/^open.md:0: .*close any code block/),
    expect.stringMatching(/^western.md:0: .* has no "Ł"/),
  ]);
});

test('importing a reviewed file is editorial, keeps acknowledgements and records the review', async () => {
  const world = await district();
  const bring = async (files) => (await importPolicies(world.operator, files, PUBLISH)).policies;
  const files = [...Object.values(CASES).map((marked) => sides(marked)[0]), '---\nversion: Spring\n---\n# A'].map(
    (text, index) => file(`p${index}.md`, text),
  );
  // Ackord has counted this one up to 2.0, which its file does not know.
  await bring([file('p4.md', 'An older text.')]);
  for (const { key } of await bring(files)) await world.sign('sam', key);
  const before = await world.ledger();

  const reviewed = (await bumpFiles(files, { at: AT })).files.map((each) => file(each.file, each.bytes));
  expect((await bring(reviewed)).map(({ outcome, change }) => `${outcome} ${change}`)).toEqual(
    files.map(() => 'published editorial'),
  );
  expect(await world.ledger()).toEqual(before);
  expect((await world.rows('policies')).map(({ lastReviewed }) => lastReviewed)).toEqual(files.map(() => AT));
  expect((await bring(reviewed)).map(({ outcome }) => outcome)).toEqual(files.map(() => 'unchanged'));

  await bring([file('q.md', '# Q\n\nOne.')]);
  await bring([file('q.md', '# Q\n\nTwo.')]);
  expect(await bring([file('q.md', `${await bumped('# Q\n\nTwo.')}\n\nThree.`)])).toMatchObject([
    { change: 'material' },
  ]);
});

const anyCase = fc.constantFrom(...Object.values(CASES).map(sides));

test('however a file was saved, its other bytes stay', async () => {
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252');
  const ending = fc.constantFrom('\n', '\r\n', '\r');
  await fc.assert(
    fc.asyncProperty(
      anyCase,
      encoding,
      ending,
      fc.boolean(),
      fc.boolean(),
      async ([before, after], saved, eol, hasMark, isDos) => {
        const mark = saved === 'utf-32le' || (hasMark && saved !== 'windows-1252') ? '\ufeff' : '';
        fc.pre(before.includes('\n') || eol === '\n');
        const save = (text) =>
          iconv.encode(mark + text.replaceAll('\n', eol) + (isDos ? '\x1a' : ''), saved, { addBOM: false });
        expect((await bump(save(before), { by: 'Jo' })).bytes).toEqual(save(after));
      },
    ),
    { seed: 8, numRuns: 40 },
  );
});

test('a damaged file is refused clearly, or loses no line but those of its version and dates', async () => {
  const scrap = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom(...'\n,\r\n,|,---\n,: ,",#,```,<!--,[,{,- ,\t,&a ,*a,\0,\ufeff,e\u0301'.split(',')),
  );
  const damage = fc.array(fc.tuple(fc.nat(500), fc.nat(6), scrap), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(anyCase, damage, async ([sound], cuts) => {
      const text = cuts.reduce((each, [place, length, added]) => {
        const at = place % (each.length + 1);
        return each.slice(0, at) + added + each.slice(at + length);
      }, sound);
      const clearly = (error) => void expect(error).toBeInstanceOf(AckordError);
      await dueInFiles([file('a.md', text)], { at: AT }).catch(clearly);
      const { bytes } = (await bump(text).catch(clearly)) ?? {};
      const linesOf = (content) =>
        String(Buffer.from(content))
          .replace(/^\ufeff|[^\P{Cc}\t\r\n]+\s*$/gu, '')
          .split(/\r\n|[\r\n]/);
      const lost = diffArrays(linesOf(text), linesOf(bytes ?? text)).flatMap(({ removed, value }) =>
        removed ? value : [],
      );
      expect(lost.filter((line) => !/version|review|nextdue|revisions|^$/i.test(line.replace(/[^a-z]/gi, '')))).toEqual(
        [],
      );
    }),
    { seed: Number(process.env.ACKORD_TEST_SEED ?? 8), numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 80) },
  );
});

test('a version in the text itself is left, with a warning', async () => {
  const { warnings } = await bumpFiles([file('a.md', '---\nversion: 2.1\n---\n# Trips\n\n**Version:** 2.1\n')], {
    at: AT,
  });
  expect(warnings).toEqual([{ file: 'a.md', line: 6, message: expect.stringContaining('"Version" is left as it is') }]);
});
