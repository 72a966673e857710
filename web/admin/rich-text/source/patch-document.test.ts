import { Transform } from '@tiptap/pm/transform';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openMarkdown } from '../../../../core/rich-text/open-markdown.ts';
import { patchDocument } from './patch-document.ts';

const docOf = (markdown) => openMarkdown(markdown).doc;

function patched(doc, markdown) {
  const change = new Transform(doc);
  patchDocument(change, docOf(markdown));
  return change;
}

test('only the words that differ are replaced', () => {
  const text = (one, two) => `## Leave\n\n- Ask ${one}\n- Wait\n\n| A | B |\n|---|---|\n| 1 | ${two} |\n`;
  const { steps, before } = patched(docOf(text('Sam', 'ten')), text('Lee', 'six'));
  expect(steps.map(({ from, to, slice }) => [before.textBetween(from, to), slice.content.child(0).text])).toEqual([
    ['ten', 'six'],
    ['Sam', 'Lee'],
  ]);
});

test('the space and the new paragraph that someone has just typed stay', () => {
  const typing = new Transform(docOf('One\n\nTwo\n'));
  typing.insert(4, typing.doc.type.schema.text(' ')).split(5);
  const { doc } = patched(typing.doc, 'One\n\nTwo and three\n');
  expect(doc.children.map(({ textContent }) => textContent)).toEqual(['One ', '', 'Two and three']);
});

test('any text can be made into any other', () => {
  const docs = [
    'Plain',
    'Plain **and** bold {{version}}',
    '## Plain',
    '- One\n- Two',
    '- One\n  - Two\n- Three',
    '(a) One',
    '> Plain',
    '---',
    '| A |\n|---|\n| 1 |',
    '| A | B |\n|---|---|\n| 1 | 2 |\n| 3 | |',
  ].map(docOf);
  const anyDoc = fc.array(fc.constantFrom(...docs), { minLength: 1, maxLength: 5 }).map((parts) =>
    docs[0].type.create(
      null,
      parts.flatMap(({ children }) => children),
    ),
  );
  const property = fc.property(anyDoc, anyDoc, (present, wanted) => {
    const change = new Transform(present);
    patchDocument(change, wanted);
    expect(change.doc.toJSON()).toEqual(wanted.toJSON());
  });
  fc.assert(property, { seed: 9, numRuns: 200 });
});
