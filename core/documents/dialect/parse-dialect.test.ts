import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { walk } from '../../../test/stand-ins/walk.ts';
import { AckordError } from '../../errors.ts';
import { buildDocument } from '../build-document.ts';
import { textOf } from '../document-tree.ts';
import { flatten, textOfLine } from '../flatten.ts';
import { parseMarkdown } from '../parse-markdown.ts';

const build = (markdown) => buildDocument(parseMarkdown(markdown), 'Title');
const tagged = (markdown, tag) => [...walk(build(markdown))].filter((node) => node.tag === tag);
/** As chat shows it, with `>` for each level and `|` between lines. */
const outline = (markdown) => flatten(build(markdown)).map(textOfLine).join('|').replaceAll('\u2003', '>');

describe('lettered lists', () => {
  test.each([
    ['repeated markers count on', 'a. x\n\n    i. y\n\n    i. z\n\na. w', 'a. x|>i. y|>ii. z|b. w'],
    ['three levels', 'a. x\n    i. y\n        1. z\n        1. w\n    i. v', 'a. x|>i. y|>>1. z|>>2. w|>ii. v'],
    ['too little indent', 'a. x\n\n  i. y\n\n  i. z', 'a. x|>i. y|>ii. z'],
    ['too much indent', '1. x\n\n         a. y\n\n         a. z', '1. x|>a. y|>b. z'],
    ['uneven indent and tabs', 'a. x\n\n    i. y\n\t  i. z\n\ti. w', 'a. x|>i. y|>ii. z|>iii. w'],
    ['i after h is a letter', 'h. x\ni. y\n    i. z\n    i. w\nj. v', 'h. x|i. y|>i. z|>ii. w|j. v'],
    ['i before j is a letter', 'i. x\nj. y\nj. z', 'i. x|j. y|k. z'],
    ['v before vi is a numeral', 'v. x\nvi. y\nvi. z', 'v. x|vi. y|vii. z'],
    ['past z', 'z. x\naa. y\nab. z', 'z. x|aa. y|ab. z'],
    ['capitals', 'I. Scope\n   A. Staff\n   A. Pupils\nII. Rules', 'I. Scope|>A. Staff|>B. Pupils|II. Rules'],
    ['a capital and two spaces', 'A.  Staff\n\nA.  Pupils', 'A. Staff|B. Pupils'],
    ['brackets', '(a) x\n    (i) y\n    (i) z\n        (1) w\n(a) v', '(a) x|>(i) y|>(ii) z|>>(1) w|(b) v'],
    ['one bracket', 'a) x\na) y', 'a) x|b) y'],
    ['brackets indented under a paragraph', '2.1 Either:\n\n    (a) x\n\n    (a) y', '2.1 Either:|(a) x|(b) y'],
    ['straight after a colon', 'Either:\na. x\na. y', 'Either:|a. x|b. y'],
    ['on the line of its parent', '1. (a) x\n   (b) y', '1. >(a) x|>(b) y'],
    ['a letter that skips ahead is kept', 'a. x\n\nd. y\n\na. z', 'a. x|d. y|e. z'],
    ['a list that starts again', 'a. x\nb. y\n\na. z\nb. w', 'a. x|b. y|a. z|b. w'],
    ['a change of numbering', '3) x\n\na) y\n\ni) z\n\n7) w', '3. x|a) y|i) z|7. w'],
    ['in a quotation', '> a. x\n>     i. y\n> a. z', 'a. x|>i. y|b. z'],
    ['across a page break', 'a. x\n\n\\pagebreak\n\na. y', 'a. x|b. y'],
    ['with wrapped lines and more paragraphs', 'a. x\ny\n\n    z\n\n    - w\n\na. v', 'a. x y|z|>• w|b. v'],
  ])('%s', (_, markdown, expected) => {
    expect(outline(markdown)).toBe(expected);
    expect(tagged(markdown, 'pre')).toEqual([]);
    expect(tagged(markdown, 'li')).toHaveLength(expected.match(/(^|[|>])(\(?\w{1,3}[.)]|•) /g).length);
  });

  test.each([
    'A. Smith said so.',
    'I. M. Pei drew it.',
    'i.e. this',
    'a\\. escaped',
    'p. 12 has it',
    'As in Roe\nv. Wade.',
    'Either\n(a) this or (b) that.',
    'No. 5 is shut.',
    'mix. well',
    '```\na. x\n\nb. y\n```',
    'Run:\n\n    a. x\n    b. y',
    '<pre>\n\na. x\n</pre>',
  ])('%j is no list', (markdown) => {
    expect(tagged(markdown, 'ol')).toEqual([]);
    expect(build(markdown).map(textOf).join('')).not.toContain('1)');
  });

  test('code inside a clause is as it was typed', () => {
    const markdown = '(iv) x\n\n     ```\n     a. y\n       b. z\n     ```\n\n         c. code';
    expect(tagged(markdown.replace('c. code', 'run()'), 'pre').map(textOf)).toEqual(['a. y\n  b. z\n', 'run()\n']);
  });

  test('a signature after capitals is not the next clause', () => {
    expect(tagged('A. One\nB. Two\n\nJ. Smith', 'li')).toHaveLength(2);
  });
});

describe('grid tables', () => {
  const cells = (markdown) =>
    tagged(markdown, 'tr').map((row) =>
      row.children.map((cell) =>
        [cell.tag, textOf(cell).trim().replace(/\s+/g, ' '), ...Object.entries(cell.attributes ?? {}).flat()].join(' '),
      ),
    );

  test('have a header, wrapped cells, lists and alignment, however unevenly drawn', () => {
    const markdown = `+------+------+
| Who  | Days |
+======+=======:+
| All  | - 5  |
| 職員 | - 6
+------+------+
|      |      |
+------+------+
| a\\|b | **7** |
+------+------+
After`;
    expect(cells(markdown)).toEqual([
      ['th Who', 'th Days align right'],
      ['td All 職員', 'td 56 align right'],
      ['td a|b', 'td 7 align right'],
    ]);
    expect([tagged(markdown, 'li').length, textOf(build(markdown).at(-1))]).toEqual([2, 'After']);
  });

  test('merge cells, also inside a clause', () => {
    const table = ['+-------+', '| top   |', '+---+---+', '| l | x |', '|   +---+', '|   | y |', '+---+---+'];
    const markdown = `a. See:\n\n${table.map((line) => `   ${line}`).join('\n')}\n\na. Next`;
    expect(cells(markdown)).toEqual([['td top colSpan 2'], ['td l rowSpan 2', 'td x'], ['td y']]);
    expect(outline(markdown)).toMatch(/b\. Next$/);
  });

  test('keep their footnotes and reference links', () => {
    const markdown = '+-----------+\n| [a][B][^1] |\n+-----------+\n\n[b]: https://example.org\n\n[^1]: Note.';
    expect(tagged(markdown, 'a')[0].attributes.href).toBe('https://example.org');
    expect(outline(markdown)).toMatch(/^• a\^1\|Notes\|1\. Note\./);
  });

  test('a pipe table may have crosses under its header', () => {
    expect(cells('|a|b|\n|---+---|\n|1|2|')).toEqual([
      ['th a', 'th b'],
      ['td 1', 'td 2'],
    ]);
  });
});

test('links keep their lines', () => {
  const tree = parseMarkdown(
    'a. x\n\n      i. [one](a)\n\n+----------+\n| y        |\n| [two](b) |\n+----------+\n\n[three](c)',
  );
  const links = [...walk([tree])].filter(({ tagName }) => tagName === 'a');
  expect(links.map(({ position }) => position.start.line)).toEqual([3, 7, 10]);
});

test('no jumble of markers, indents and borders crashes, loses a word or shows a stand-in', () => {
  const indents = fc.constantFrom('', '', ' ', '  ', '    ', '      ', '\t', '         ', '> ');
  const openings = fc.constantFrom(
    ...[
      'a. ',
      'b. ',
      'i. ',
      'ii. ',
      '(a) ',
      'A. ',
      'I.  ',
      '1. ',
      '2. ',
      '- ',
      '1. a. ',
      '- > a. ',
      '',
      '',
      '# ',
      '| ',
    ],
    ...['\n', '\n', '```\n', '<div>\n', '---\n', '+---+---+\n| x | ', '+===+\n', '|   +---+\n', 'a.\n', '\\newpage\n'],
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(indents, openings), { maxLength: 14 }), (parts) => {
      const markdown = parts.map(([indent, opening], index) => `${indent}${opening}w${index}w`).join('\n');
      const shown = build(markdown).map(textOf).join(' ');
      expect(shown).not.toMatch(/1\)|<!--/);
      if (!markdown.includes('```')) for (const index of parts.keys()) expect(shown).toContain(`w${index}w`);
    }),
    { seed: 8, numRuns: 250 },
  );
});

test.each([
  ['markers on one line', `${'a. '.repeat(5000)}x`],
  ['grid tables', '+-+-+\n|a|b|\n'.repeat(6000)],
  ['brackets in a cell', `+-+\n${`|${'['.repeat(100)}|\n`.repeat(100)}+-+`],
  ['clauses', Array.from({ length: 60 }, (_, level) => `${'   '.repeat(level)}a. x`).join('\n')],
])('refuses %s beyond reason', (_, markdown) => {
  expect(() => build(markdown)).toThrow(AckordError);
});
