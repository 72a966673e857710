import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawing, drawioFile, packed } from '../../test/support/author.ts';
import { readDiagram } from './read-diagram.ts';
import { readMarkdown } from './read-markdown.ts';
import { validateDocument, validateTemplate } from './validate-document.ts';
import { startersFor } from './workspace/starters.ts';

const CHECKS = { header: true, headings: true, governedHeadings: ['Scope'] };
const MARKDOWN = startersFor('docs', '0.0.1')['template.md'].replace('Say whom', '**Who:** all\n**Where:** here\n');
const DRAWING = drawing('owner="Ann" x-trestle-fields="{ owner: { allowed: [Ann] } }"');

const PIECES = [
  '\n',
  '\n---\n',
  '\n# ',
  '\n===\n',
  '\n```',
  '<!--',
  '-->',
  ': ',
  '\n  ',
  '\n? ',
  '\n- ',
  '&a ',
  '*a',
  '<<: ',
  '!!binary ',
  ...'{}[]"<>/&%=\t\0',
];

/** The text with some stretches cut out or replaced. */
const damaged = (text) =>
  fc
    .array(
      fc.tuple(fc.nat(), fc.nat(30), fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: 'binary', maxLength: 4 }))),
      { minLength: 1, maxLength: 6 },
    )
    .map((edits) =>
      edits.reduce((result, [place, length, piece]) => {
        const at = place % (result.length + 1);
        return result.slice(0, at) + piece + result.slice(at + length);
      }, text),
    );

test.each([
  ['Markdown', readMarkdown, MARKDOWN, damaged(MARKDOWN)],
  ['a diagram', readDiagram, drawioFile(DRAWING), damaged(drawioFile(DRAWING))],
  ['a compressed diagram', readDiagram, drawioFile(DRAWING), damaged(packed(DRAWING)).map((page) => drawioFile(page))],
])('damage to %s, as template or document, gives faults with a line and a remedy', (_, read, sound, texts) => {
  const original = read(sound);
  let count = 0;
  fc.assert(
    fc.property(texts, (text) => {
      const reading = read(text);
      const own = [...validateDocument(original, reading, CHECKS), ...validateTemplate(reading, '0.0.1', CHECKS)];
      for (const { line } of own) expect(line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
      for (const { line, message } of [...own, ...validateDocument(reading, original, CHECKS)]) {
        expect(line).toBeGreaterThan(0);
        expect(message).toMatch(/^[^\n]+\. [^\n]+\.$/);
      }
      count += own.length;
    }),
    { seed: 8, numRuns: 200 },
  );
  expect(count).toBeGreaterThan(100);
});

test('headings pass exactly when the template’s are among them in order, with no other at the top', () => {
  const outline = (texts) =>
    fc.array(fc.tuple(fc.constantFrom('#', '##'), fc.constantFrom(...texts)), { maxLength: 4 });
  const read = (headings) => readMarkdown(headings.map((heading) => heading.join(' ')).join('\n'));
  const tops = (headings) => headings.filter(([level]) => level === '#').length;
  fc.assert(
    fc.property(outline(['A', 'B', '{x}']), outline(['A', 'B', 'a']), (template, document) => {
      const rest = document.reduce(
        (left, [level, text]) => (left[0]?.[0] === level && [text, '{x}'].includes(left[0][1]) ? left.slice(1) : left),
        template,
      );
      const faults = validateDocument(read(template), read(document), { headings: true });
      expect(faults.length === 0).toBe(rest.length === 0 && tops(template) === tops(document));
    }),
    { seed: 8, numRuns: 500 },
  );
});

const aliases = Array.from({ length: 30 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join('\n');

test.each([
  ['deep nesting', `---\na: ${'['.repeat(5000)}\n---`, 'nested over 40 deep'],
  ['aliases that multiply', `---\nk0: &k0 [x]\n${aliases}\n---`, '20,000 values'],
  ['a huge header', `---\na: ${'x'.repeat(100_001)}\n---`, '100,000 characters'],
  ['countless headings', '## A\n'.repeat(2001), 'too many headings'],
])('%s is refused', (_, text, words) => {
  const reading = readMarkdown(text);
  expect(validateDocument(reading, reading, { headings: true })).toMatchObject([
    { message: expect.stringContaining(words) },
  ]);
});

test.each([' ', '#', ' #', '`', '<!--', '*', '{', '-', 'a:'])('a long run of %j is read', (piece) => {
  const run = `${piece.repeat(100_000)}x\``;
  const reading = readMarkdown(`## Scope\nA: 1\n${run}\n-->\n## ${run}\n-->`);
  expect(validateDocument(reading, reading, CHECKS)).toEqual([]);
});
