import { EditorState } from '@tiptap/pm/state';
import { expect, test } from 'vitest';
import { openMarkdown } from '../../../../core/rich-text/open-markdown.ts';
import { pairNotes } from './footnotes.ts';
import { notesIn, touchesNotes } from './notes.ts';

const { doc } = openMarkdown('One[^a] two[^b] three[^b]\n\n[^a]: First\n\n[^b]: Second\n\n[^c]: Never used\n');
const { notes, references } = notesIn(doc.content);
const remove = (part) => (tr) => tr.delete(part.at, part.at + part.node.nodeSize);

test.each([
  ['a note goes with its only reference', remove(references[0]), 'bb', 'bc'],
  ['a note stays while something refers to it', remove(references[1]), 'ab', 'abc'],
  ['references go with their note', remove(notes[1]), 'a', 'ac'],
  [
    'a reference from elsewhere gets a note, in order',
    (tr) => tr.insert(1, doc.type.schema.node('footnoteReference', { label: 'z' })),
    'zabb',
    'zabc',
  ],
  [
    'a pasted note goes down to the others',
    (tr) => tr.insert(tr.doc.child(0).nodeSize, openMarkdown('New[^z]\n\n[^z]: Pasted\n\nLast').doc.content),
    'abbz',
    'abcz',
  ],
])('%s', (_, edit, referred, noted) => {
  const before = EditorState.create({ doc });
  const after = before.apply(edit(before.tr));
  const paired = notesIn((pairNotes(before, after) ?? after).doc.content);
  const labels = (parts) => parts.map(({ label }) => label).join('');
  expect([labels(paired.references), labels(paired.notes)]).toEqual([referred, noted]);
});

test('typing beside a reference, or in a note, starts no search for notes', () => {
  for (const at of [references[0].at, references[0].at + 1, notes[0].at + 2])
    expect(touchesNotes(doc, EditorState.create({ doc }).tr.insertText('x', at).doc)).toBe(false);
});
