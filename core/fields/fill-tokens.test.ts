import fc from 'fast-check';
import { toString as plainText } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { cleanLine } from '../text.ts';
import { fillTokens } from './fill-tokens.ts';

const fill = (markdown, value = '1.0') => fillTokens(markdown, new Map([['version', value]]));

function tagsOf(markdown) {
  const tags = [];
  visit(parseMarkdown(markdown), 'element', ({ tagName, properties }) => void tags.push([tagName, properties]));
  return tags;
}

test.each([
  ['a code span', 'Type `{{version}}` there.'],
  ['fenced code', '```\n{{version}}\n```'],
  ['indented code', '    {{version}}'],
  ['HTML code', '<pre>{{version}}</pre>'],
  ['a comment', '<!-- {{version}} -->'],
  ['an address', '[Here](https://example.org/{{version}}) and https://example.org/{{version}}'],
  ['an escape', '\\{{version}} and {\\{version}}'],
  ['other words', '{{thing}}, {{ version }}, {{.Name}} and {{Version}}'],
])('%s is left alone', (_, markdown) => {
  expect(fill(`${markdown}\n\n{{version}}`)).toBe(`${markdown}\n\n1.0`);
});

test('ordinary values are written as they are', () => {
  expect(fill('| **{{version}}** | ({{version}}) |', 'HR-POL-0042')).toBe('| **HR-POL-0042** | (HR-POL-0042) |');
});

const GRID = `+-------------+-----+
| Head        | Two |
+=============+=====+
| {{version}} across|
+-------------+-----+
| {{version}} | b   |
+-------------+ c   |
| d           | e   |
+-------------+-----+`;

const SETTINGS = [
  '{{version}}',
  '{{version}}. Then',
  'Above\n{{version}}\nbelow',
  '## {{version}}',
  '- {{version}}\n- two',
  '> (a) {{version}}',
  'A **{{version}}** b, [c]{{version}} <{{version}}> &{{version}};',
  '[{{version}}](https://example.org)',
  '| A | B |\n|---|---|\n| {{version}} | b |',
  '<table><tr><td>{{version}}</td></tr></table>',
  GRID,
];

const PIECES =
  '<b> </b> **x** _y_ `z` [a](b) ![i](j) | \\ & &amp; # - --- === 1. a) (i) > + : [^1] ~~ {{version}} 7 b é';
const ADDRESSES = ['https://example.org/a', 'www.example.org', 'kim@example.org'];

test('whatever a value holds, it is shown as that text, and the structure around it stays', () => {
  const piece = fc.constantFrom(...PIECES.split(' '), ...ADDRESSES, ' ', ' ');
  const values = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => cleanLine(pieces.join('')) || 'x');
  fc.assert(
    fc.property(fc.constantFrom(...SETTINGS), values, (markdown, value) => {
      const filled = fill(markdown, value);
      expect(tagsOf(filled)).toEqual(tagsOf(markdown));
      expect(plainText(parseMarkdown(filled))).toBe(
        plainText(parseMarkdown(markdown)).split('{{version}}').join(value),
      );
    }),
    { seed: 9, numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 80) },
  );
});

test('a text with thousands of fields is refused', () => {
  expect(() => fill('{{version}} '.repeat(4001))).toThrow('over 4,000 fields');
});
