import { expect, test } from 'vitest';
import { bold, p, row, styled, table } from '../../../test/support/docx.ts';
import { convertDocx } from '../../../test/support/read-docx.ts';

const TEXT = p('Everyone must follow the rules of this school, and report any breach to the office.');
const NEW_PAGE = p('<w:r><w:br w:type="page"/></w:r>');
const HEADER = '<w:sectPr><w:headerReference r:id="header"/></w:sectPr>';
const history = table(
  ['Version', 'Date', 'Author'],
  ['1.10', '25/03/2025', 'Ana'],
  ['1.9', '02/01/2024', 'Bo'],
  ['&lt;Version>', '', ''],
);

test.each([
  ['the Title style', [styled('Title', 'Visitors'), styled('H1', 'Scope')], '', 'Visitors'],
  [
    'a cover’s largest lines',
    [bold('Acme', 14), bold('Working', 24), bold('from Home', 24), NEW_PAGE],
    'Old Template',
    'Working from Home',
  ],
  ['a cover laid out as a table', [table(['', ''], ['', styled('Title', 'Visitors')])], '', 'Visitors'],
  ['a line that names a kind of document', [bold('Acme Schools', 20), bold('Travel Policy', 14)], '', 'Travel Policy'],
  ['the line below a letterhead', [bold('Acme Primary School', 16), bold('Travel Policy', 16)], '', 'Travel Policy'],
  ['the only first-level heading', [styled('H1', 'Visitors'), styled('H2', 'Scope')], '', 'Visitors'],
  ['a bold first line', [bold('Visitors')], '', 'Visitors'],
])('the title comes from %s, and leaves the text', async (_, body, stated, title) => {
  const { suggested, markdown } = await convertDocx([...body, TEXT], { title: stated });
  expect(suggested.title).toBe(title);
  expect(markdown).not.toContain(title.split(' ')[0]);
  expect(markdown).not.toMatch(/<table|# Acme/);
});

test('a control table that holds the title stays a table', async () => {
  const body = table([styled('Title', 'Visitors')], ['Owner', 'HR'], ['Version', '2']);
  const { suggested, markdown } = await convertDocx([body, TEXT]);
  expect(suggested).toMatchObject({ title: 'Visitors', owner: 'HR', version: '2' });
  expect(markdown).toMatch(/Owner.*HR/);
});

test.each([
  ['the first of several headings', [styled('H1', 'Visitors'), TEXT, styled('H1', 'Keys')]],
  ['the first of several bold lines', [bold('Visitors'), TEXT, bold('Keys')]],
  ['an opening section', [bold('Purpose', 16)]],
])('neither %s nor a stale property is the title', async (_, body) => {
  expect((await convertDocx([...body, TEXT], { title: 'Expenses Policy' })).suggested.title).toBeUndefined();
});

test.each([
  [
    'a control table',
    [
      table(
        ['Policy owner', 'Head of IT', 'Version', 'v2.10'],
        ['Effective date:', '1 March 2026', 'Next review', '2027-03-01'],
      ),
    ],
    { owner: 'Head of IT', version: '2.10', effectiveDate: '2026-03-01', nextReview: '2027-03-01' },
  ],
  [
    'labels above their values',
    [table(['Version', 'Owner', 'Last reviewed'], ['3', 'HR', 'May 4, 2025'])],
    { version: '3', owner: 'HR', lastReviewed: '2025-05-04' },
  ],
  [
    'lines, where one date shows the order of another',
    [p('Owner: Finance | Last reviewed: 03/04/2025'), p('Next review: 30/04/2026')],
    { owner: 'Finance', lastReviewed: '2025-04-03', nextReview: '2026-04-30' },
  ],
  ['a cover', [p('Version 1.4'), p('8 May 2024'), NEW_PAGE], { version: '1.4', lastReviewed: '2024-05-08' }],
  ['the latest revision, before a stale header', [history, HEADER], { version: '1.10', lastReviewed: '2025-03-25' }],
  ['the header', [HEADER], { version: '0.9' }],
  [
    'reviews that name only a month',
    [p('Last reviewed: March 2026'), p('Next review due: Sept 2027')],
    { lastReviewed: '2026-03-01', nextReview: '2027-09-01' },
  ],
  [
    'a review date that follows the approval',
    [table(['Date approved', '14th May 2026'], ['Review date', 'May 2027'])],
    { nextReview: '2027-05-01' },
  ],
  ['no review date that could be the last', [p('Review date: 4 May 2026')], {}],
  ['a line with no colons', [p('Version 2.0 | Effective 1 May 2026')], { version: '2.0', effectiveDate: '2026-05-01' }],
  ['no date that could be either of two', [p('Effective date: 03/04/2026')], {}],
  ['no placeholder', [table(['Owner', '[Name]'], ['Version', 'X.X'])], {}],
  ['no history of the template', [p('Template revision history.'), history], {}],
  [
    'no register of tasks',
    [table(row(['Owner', 'Task'], '<w:tblHeader/>'), ['Ana', 'Lock up'], ['Bo', 'Open up'])],
    {},
  ],
  ['no two owners', [p('Owner: HR'), p('Owner: IT')], {}],
])('details come from %s', async (_, body, expected) => {
  const { suggested } = await convertDocx([...body, TEXT], { header: p('Acme | Version 0.9') });
  expect(suggested).toEqual({ language: 'en', ...expected });
});

test.each([
  ['El personal debe cumplir con las normas y los plazos del centro.', 'en-US', 'es'],
  ['この規程は、すべての従業員に適用するものとする。', 'en-US', 'ja'],
  ['يجب على جميع الموظفين الالتزام بالسياسة', 'en-US', 'ar'],
  ['Henkilöstön on noudatettava sääntöjä.', 'fi-FI', 'fi'],
  ['Henkilöstön on noudatettava sääntöjä.', 'en-US', undefined],
])('the language of “%s”, marked %s', async (text, marked, language) => {
  const { suggested } = await convertDocx(p(`<w:r><w:rPr><w:lang w:val="${marked}"/></w:rPr><w:t>${text}</w:t></w:r>`));
  expect(suggested.language).toBe(language);
});
