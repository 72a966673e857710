import fc from 'fast-check';
import { expect, test } from 'vitest';
import { throughYjs, treeOf } from '../../test/support/rich-text.ts';
import { AckordError } from '../errors.ts';
import { openMarkdown } from './open-markdown.ts';
import { marksOf, storedMarks } from './schema/atom-marks.ts';
import { documentSchema as schema } from './schema.ts';

const runs = (usual) => ({
  seed: Number(process.env.ACKORD_TEST_SEED ?? 9),
  numRuns: Number(process.env.ACKORD_TEST_RUNS ?? usual),
});

const TYPED = [
  ...'*_~`[]()<>&!#|\\-+=:^."{}% \u00a0\u3000',
  ...['a', 'word', 'I', '1', '1. ', 'a. ', 'B. ', '(b) ', '**', '---', '&amp;', '<b>', '<!--', '-->', '](x)', '[ ] '],
  ...['[^n]', ']: ', '{{< ref x >}}', '[site]', '{{owner}}', '\\pagebreak', '+-+', '日本', '。', '😀'],
];
const some = (arbitrary, maxLength = 3) => fc.array(arbitrary, { minLength: 1, maxLength });
const one = fc.constantFrom;
const typed = some(one(...TYPED)).map((parts) => parts.join(''));
const node = (name, attributes, content = fc.constant([])) =>
  fc.tuple(fc.record(attributes), content).map(([attrs, nodes]) => schema.node(name, { ...attrs }, nodes.flat()));

const marks = fc
  .subarray(
    [
      ...['bold', 'italic', 'strike', 'underline', 'superscript'].map((name) => schema.mark(name)),
      schema.mark('link', { href: '../leave.md?a=1&b=(2)', title: 'A "title"' }),
    ],
    { maxLength: 2 },
  )
  .map((all) => all.reduce((set, mark) => mark.addToSet(set), []));
const atom = (name, attributes, allowed = marks) =>
  fc
    .tuple(fc.record(attributes), allowed)
    .map(([attrs, set]) => schema.node(name, { ...attrs, marks: storedMarks(set) }, [], set));
const inlines = fc.array(
  fc.oneof(
    { weight: 6, arbitrary: typed.map((text) => schema.text(text)) },
    { weight: 4, arbitrary: fc.tuple(typed, marks).map(([text, set]) => schema.text(text, set)) },
    fc.tuple(typed, marks).map(([text, set]) => schema.text(text, schema.mark('code').addToSet(set))),
    atom('hardBreak', {}),
    atom('field', { key: one('owner', 'next_review') }),
    atom('image', { src: one('images/a (1) 5%.png'), alt: one(null, 'A [map] *1*') }),
    atom('footnoteReference', { label: one('n') }, one([], [schema.mark('bold')])),
    atom('anchor', { id: one('here') }, one([])).map((anchor) => [anchor, schema.text('a')]),
  ),
  { maxLength: 4 },
);
const paragraph = node('paragraph', {}, inlines);

const { block } = fc.letrec((tie) => {
  const blocks = some(tie('block'), 2);
  const item = node(
    'listItem',
    { checked: one(null, null, null, true) },
    fc.tuple(paragraph, fc.array(tie('block'), { maxLength: 2 })),
  );
  const cell = (name, colspan = 1) =>
    node(name, { colspan: one(colspan), align: one(null, null, null, 'right') }, blocks);
  const row = (...cells) => node('tableRow', {}, fc.tuple(...cells));
  const rows = fc.oneof(
    fc.tuple(row(cell('tableHeader')), row(cell('tableCell'))),
    fc.tuple(row(cell('tableCell', 2)), row(cell('tableHeader'), cell('tableCell'))),
  );
  const numbering = {
    type: one(null, 'a', 'A', 'i', 'I'),
    start: one(1, 1, 1, 0, 2, 3, 9, 27),
    delimiter: one(null, null, ')', '()'),
    loose: fc.boolean(),
  };
  return {
    block: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: paragraph },
      node('heading', { level: one(1, 3) }, inlines),
      node('bulletList', { loose: fc.boolean() }, some(item, 2)),
      { weight: 2, arbitrary: node('orderedList', numbering, some(item, 2)) },
      node('table', {}, rows),
      node('blockquote', {}, blocks),
      node('container', { tag: one('div', 'dl') }, blocks),
      node(
        'codeBlock',
        { language: one(null, 'js') },
        some(one('a', ' ', '\n', '\n', '```', '<b>', '{{owner}}', 'a. ', '|')).map((parts) => [
          schema.text(parts.join('')),
        ]),
      ),
      node('horizontalRule', {}),
    ),
  };
});

/** What a person can see of a document. Nobody sees whether a space is bold, or an empty paragraph. */
function seen(node) {
  const { marks: _, loose, checked, filler, ...attributes } = node.attrs;
  const name = `${node.type.name.replace('tableCaption', 'paragraph')}${JSON.stringify(attributes)}`;
  if (node.type.name === 'hiddenBlock') return '';
  if (node.type.name === 'codeBlock') return [name, node.textContent.replace(/^ +$/gm, '').replace(/^\n+/, '')];
  if (!node.isTextblock) {
    const [first, ...rest] = node.children.map(seen).filter((child) => child !== '');
    const isWords = typeof first === 'string' && first.startsWith('paragraph');
    // Where Markdown has no task, its box is written as the character that readers see.
    const box = `paragraph{}${checked ? '☑' : '☐'}`;
    const boxed = isWords ? [first.replace('paragraph{}', `${box} `).replace(' \n', '\n')] : [box, first];
    const opening = typeof checked === 'boolean' ? boxed : [first];
    return [name, ...opening, ...rest].filter(Boolean);
  }
  const shown = node.children.map((child) => {
    const worn = marksOf(child).map((mark) => `‹${mark.type.name}${mark.attrs.href ?? ''}›`);
    if (child.isText) return child.text.replace(/\S/gu, (character) => character + worn.join(''));
    if (/^(anchor|hidden)/.test(child.type.name)) return '';
    return child.type.name === 'hardBreak' ? '\n' : `«${seen(child)}»${worn.join('')}`;
  });
  const text = shown
    .join('')
    .replace(/ +/g, ' ')
    .replace(/^ | $| (?=\n)|(?<=\n) /g, '');
  return text === '' && node.type.name === 'paragraph' ? '' : name + text;
}

const NOTE = schema.node('footnote', { label: 'n' }, schema.node('paragraph', null, schema.text('Note')));

test('whatever the editor holds is written so that it opens as the same', () => {
  fc.assert(
    fc.property(some(block), some(block, 2), (blocks, noted) => {
      const doc = schema.node('doc', null, [...blocks, NOTE.type.create(NOTE.attrs, noted)]);
      const markdown = openMarkdown('[site]: /site').write(throughYjs(doc));
      expect(seen(openMarkdown(markdown).doc), markdown).toEqual(seen(doc));
    }),
    runs(60),
  );
});

const WRITTEN = [
  ...['Words.', 'Two\nlines', '# Title', 'Title\n---', '***', '> Quoted', '```\ncode\n```', '    code', '  Indented'],
  ...[
    '- one\n- two',
    '* other',
    '- [ ] task',
    '1. one\n1. two',
    '7) seven',
    'a. one\n\n    i. deep',
    'h. eighth',
    'i. next',
  ],
  ...[
    'A. Smith said',
    'B. Jones said',
    '(a) one',
    '| a | b |\n|---|--:|\n| 1 |',
    '+---+\n| x |\n+---+',
    '<!-- Hidden -->',
  ],
  ...['<!-- -->', '\\pagebreak', '[site]: /site', 'See [site] and {{owner}}.[^n]', '[^n]: Note', '<insert name>'],
  ...['> [other]: /leave', 'See [other].', '<table><caption>Rates</caption><tr><td>\n\n*x*\n\n</td></tr></table>'],
];
const UNFINISHED = ['```', '<div>', '</div>', '<b>Bold', '<table><tr><td>', '<!--', '<pre>', '<ul>', '<li>Item'];
const texts = (parts) =>
  some(fc.tuple(one(...parts), one('\n\n', '\n\n', '\n\n\n', '\n', '\r\n\r\n')), 7).map((all) => all.flat().join(''));

const edits = some(
  fc.oneof(
    fc.record({ at: fc.nat(9), removed: fc.nat(1), added: fc.array(block, { maxLength: 1 }) }),
    fc.record({ at: fc.nat(9), movedTo: fc.nat(9) }),
  ),
);

test('adding, replacing, moving and removing blocks changes none of the others', () => {
  fc.assert(
    fc.property(texts([...WRITTEN, ...WRITTEN, ...UNFINISHED]), edits, (markdown, steps) => {
      const { doc, write } = openMarkdown(markdown);
      expect(write(throughYjs(doc))).toBe(markdown);
      const blocks = [...doc.children];
      for (const { at, removed, added, movedTo } of steps) {
        const place = at % (blocks.length + 1);
        if (added) blocks.splice(place, removed, ...added);
        else blocks.splice(movedTo, 0, ...blocks.splice(place, 1));
      }
      const hasNote = blocks.some(({ type }) => type === NOTE.type);
      const edited = schema.node('doc', null, hasNote ? blocks : [...blocks, NOTE]);
      const written = write(edited);
      expect(seen(openMarkdown(written).doc), written).toEqual(seen(edited));
    }),
    runs(60),
  );
});

test('damaged Markdown opens and is written as it was, or is refused with a reason', () => {
  const scraps = [
    ...WRITTEN,
    ...UNFINISHED,
    ...TYPED,
    '\n',
    '\n\n',
    '\t',
    '\r',
    '\0',
    '\ufeff',
    '\ufdd0',
    '<!--\ufdd19-->',
  ];
  const huge = ['<td colspan=1e9 rowspan=1e9>', '<div>'.repeat(150), '> '.repeat(50)];
  fc.assert(
    fc.property(some(one(...scraps, ...huge), 12), (parts) => {
      const markdown = parts.join('');
      try {
        const { doc, write } = openMarkdown(markdown);
        doc.check();
        expect(write(doc)).toBe(markdown);
        treeOf(openMarkdown('').write(doc));
      } catch (error) {
        if (!(error instanceof AckordError)) throw error;
        expect(error.code).toBe('text_too_intricate');
      }
    }),
    runs(60),
  );
});
