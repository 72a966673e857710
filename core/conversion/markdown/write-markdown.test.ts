import fc from 'fast-check';
import { fromHtml } from 'hast-util-from-html';
import { h } from 'hastscript';
import { expect, test } from 'vitest';
import { parseMarkdown } from '../../documents/parse-markdown.ts';
import { elementsOf } from '../html-tree.ts';
import { toBlocks } from './to-blocks.ts';
import { writeMarkdown } from './write-markdown.ts';

const tree = (html) => fromHtml(html, { fragment: true });
const written = (html, notes = {}) =>
  writeMarkdown({
    body: tree(html),
    notes: Object.entries(notes).map(([id, body]) => ({ id, body: tree(body) })),
  }).trimEnd();

test.each([
  '3.2.1 Scope',
  '[Name] signs for [Agency], see [1].',
  'a_b and snake_case_name',
  'Signed: ________ Date: ____',
  '5 * 3 < 20 & R&D > 1, ~5 (or so)!',
  'C:\\Users\\me #1 | -5',
  'See https://example.org/a_b?c=d&e=f for more.',
])('needs no backslash in %s', (text) => {
  expect(writeMarkdown({ body: h(null, h('p', text)), notes: [] })).toBe(`${text}\n`);
});

test.each([
  ['<p>1. One</p><p>a. Two</p><p>iv) Four</p><p># Five</p>', '1\\. One\n\na\\. Two\n\niv\\) Four\n\n\\# Five'],
  ['<b>Do </b><b>not</b> <b>share </b>it', '**Do not share** it'],
  ['<b>Term:</b>text, <b>「重要」</b>です', '<strong>Term:</strong>text, <strong>「重要」</strong>です'],
  ['<b><i>Both</i></b> and <b>one <i>two</i></b>', '***Both*** and **one *two***'],
  ['H<sub>2</sub>O <u>now</u> <s>then</s><br>next', 'H<sub>2</sub>O <u>now</u> ~~then~~\\\nnext'],
  ['<h2><b>Scope</b></h2><p> </p>', '## Scope'],
  ['<a href="https://a.org/">https://a.org/</a> <a href="a b.md">b</a>', '<https://a.org/> [b](a%20b.md)'],
  [
    '<h2><a id="_Toc1"></a>1.2 Scope</h2><p id="x">Here</p><p id="y"><a href="#_Toc1">up</a> <a href="#x">x</a></p>',
    '## 1.2 Scope\n\n<a id="x"></a>Here\n\n[up](#12-scope) [x](#x)',
  ],
  ['<ol><li>One<ol type=a><li>A<ol type=i><li>I<li>II</ol></ol></ol>', '1. One\n   a. A\n      i. I\n      ii. II'],
  ['<ol type=A><li>One</ol><ol type=A start=2><li>Two</ol>', 'A.  One\nB.  Two'],
  ['<ol type=a data-delimiter="()"><li>One<li>Two</ol>', '(a) One\n(b) Two'],
  ['<ol type=a start=9><li>Ninth</ol>', '<ol type="a" start="9">\n<li>Ninth</li>\n</ol>'],
  ['<table><tr><th>A<th>B<tr><td>1|2<td align=right><p>3</table>', '| A | B |\n| --- | --: |\n| 1\\|2 | 3 |'],
  [
    '<table><tr><td colspan=2>A<tr><td><ul><li>*b*</ul><td><img src="c.png" alt="C"></table>',
    '<table>\n<tr><td colspan="2">A</td></tr>\n<tr><td><ul><li>*b*</li></ul></td><td><img src="c.png" alt="C"></td></tr>\n</table>',
  ],
])('writes %s', (html, markdown) => {
  expect(written(html)).toBe(markdown);
});

test('numbers notes as they are mentioned, also in merged cells, and keeps one that is not', () => {
  const markdown = written('<table><tr><td colspan=2>Cell<sup data-note=z></sup></table>Text<sup data-note=a></sup>', {
    a: '<p>First</p><p>More</p>',
    z: 'Last',
    lost: 'Unmentioned',
  });
  expect(markdown).toContain('Text[^2]\n\nUnmentioned\n\n[^1]: Last\n\n[^2]: First\n\n    More');
  const cell = elementsOf(parseMarkdown(markdown)).find(({ tagName }) => tagName === 'td');
  expect(elementsOf(cell).find(({ tagName }) => tagName === 'a').properties.href).toBe('#fn-1');
});

const PIECES = [
  ...'*_~`[]()<>&!#|\\-+=:^."{}$ ',
  ...[
    '  ',
    ' ',
    '\u00a0',
    'a',
    'word',
    'I',
    '1',
    '1. ',
    'a. ',
    '(b) ',
    '**',
    '__',
    '~~',
    '---',
    '&amp;',
    '<b>',
    '[^1]',
  ],
  ...['](x)', '[ ] ', '日本', '。', '「', '😀', 'é'],
];
const words = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
const some = (arbitrary, maxLength = 3) => fc.array(arbitrary, { minLength: 1, maxLength });
const wrapped = (tags, children) => fc.tuple(fc.constantFrom(...tags), children).map(([tag, inner]) => h(tag, inner));
const { block } = fc.letrec((tie) => ({
  inline: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: words, weight: 4 },
    { arbitrary: wrapped(['strong', 'em', 'strong', 'em', 'del', 'u', 'sup'], some(tie('inline'))), weight: 4 },
    wrapped(['code'], words),
    fc.constant(h('br')),
    words.map((alt) => h('img', { src: 'images/a(1).png', alt })),
    words.map((label) => h('a', { href: 'https://example.org/?a=1&b=(2)' }, label)),
  ),
  list: fc
    .record({
      type: fc.constantFrom(undefined, undefined, '1', 'a', 'A', 'i', 'I'),
      start: fc.constantFrom(1, 1, 1, 2, 3, 5, 9, 26, 40),
      dataDelimiter: fc.constantFrom(undefined, undefined, ')', '()'),
      items: some(tie('blocks').map((blocks) => h('li', blocks))),
    })
    .map(({ items, ...counting }) => (counting.type ? h('ol', counting, items) : h('ul', items))),
  table: fc
    .tuple(fc.constantFrom(1, 1, 2), tie('blocks'), tie('blocks'))
    .map(([colSpan, head, cell]) => h('table', h('tr', h('th', head)), h('tr', h('td', { colSpan }, cell)))),
  blocks: some(tie('block'), 2),
  block: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: wrapped(['p', 'p', 'p', 'h2'], some(tie('inline'), 4)), weight: 5 },
    tie('list'),
    tie('table'),
    wrapped(['blockquote'], tie('blocks')),
    wrapped(['pre'], words),
    fc.constant(h('hr')),
  ),
}));

test('whatever is written reads back as the same text', () => {
  fc.assert(
    fc.property(some(block), (blocks) => {
      const text = { body: h(null, blocks), notes: [] };
      const markdown = writeMarkdown(text);
      expect(toBlocks({ body: parseMarkdown(markdown), notes: [] }), markdown).toEqual(toBlocks(text));
    }),
    { seed: Number(process.env.ACKORD_TEST_SEED ?? 8), numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 100) },
  );
});
