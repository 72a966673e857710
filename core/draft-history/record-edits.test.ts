import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { fingerprintOf } from './fingerprint.ts';
import { workOutEdits } from './record-edits.ts';

const node = (name, ...children) => {
  const element = new Y.XmlElement(name);
  element.insert(
    0,
    children.map((child) => (typeof child === 'string' ? new Y.XmlText(child) : child)),
  );
  return element;
};
const row = (...cells) => node('tableRow', ...cells.map((cell) => node('tableCell', node('paragraph', cell))));
const wordsAt = (text, ...path) => path.reduce((at, index) => at.get(index), text).get(0);

/** Each turn is a person and what they do. Gives the updates, and the state before them. */
function session(turns) {
  const doc = new Y.Doc();
  const text = doc.getXmlFragment('text');
  text.push([node('paragraph', 'Be kind.'), node('paragraph', 'Be fair.'), node('table', row('Age', 'Adults'))]);
  const before = Y.encodeStateAsUpdate(doc);
  const updates = [];
  doc.on('update', (update, personId) => updates.push({ personId, update }));
  for (const [personId, act] of turns) doc.transact(() => act(text, doc.getMap('form')), personId);
  return { before, updates };
}

test.each([
  [
    'typing and deleting',
    [
      ['ann', (text) => wordsAt(text, 0).insert(3, 'very ')],
      ['bo', (text) => text.delete(1)],
    ],
    { ann: ['Be kind.', 'Be very kind.'], bo: ['Be fair.'] },
  ],
  [
    'two people in one passage',
    [
      ['ann', (text) => wordsAt(text, 0).insert(3, 'very ')],
      ['bo', (text) => wordsAt(text, 0).delete(0, 3)],
    ],
    { ann: ['Be kind.', 'very kind.'], bo: ['Be kind.', 'very kind.'] },
  ],
  [
    'a cell, as its row',
    [['ann', (text) => wordsAt(text, 2, 0, 1, 0).insert(0, 'Two ')]],
    { ann: ['Age Adults', 'Age Two Adults'] },
  ],
  ['formatting', [['ann', (text) => wordsAt(text, 1).format(0, 2, { bold: true })]], { ann: ['Be fair.'] }],
  [
    'a passage that someone else then makes a heading',
    [
      ['ann', (text) => text.push([node('paragraph', 'Scope')])],
      ['bo', (text) => [text.delete(3), text.push([node('heading', 'Scope')])]],
    ],
    { ann: ['Scope'], bo: ['Scope'] },
  ],
  [
    'a version merged from outside, which is nobody’s',
    [
      [null, (text) => [wordsAt(text, 0).insert(3, 'so '), wordsAt(text, 1).insert(3, 'so ')]],
      ['ann', (text) => text.delete(0)],
    ],
    { ann: ['Be so kind.'] },
  ],
  ['an empty paragraph, which is no writing', [['ann', (text) => text.push([node('paragraph')])]], {}],
])('attributes %s', async (_, turns, expected) => {
  const { before, updates } = session(turns);
  expect(await workOutEdits(before, updates)).toEqual(
    Object.entries(expected).map(([personId, texts]) => ({ personId, passages: texts.map(fingerprintOf), fields: [] })),
  );
});

test('attributes fields that are set or removed, and nothing to someone who only sends an update again', async () => {
  const { before, updates } = session([
    ['ann', (_, form) => [form.set('reason', 'Law'), form.set('kind', 'consent')]],
    ['bo', (_, form) => form.delete('kind')],
  ]);
  expect(await workOutEdits(before, [...updates, { ...updates[1], personId: 'cy' }])).toEqual([
    { personId: 'ann', passages: [], fields: ['reason', 'kind'] },
    { personId: 'bo', passages: [], fields: ['kind'] },
  ]);
});

test('someone whose update came before the one it builds on is still an author', async () => {
  const { before, updates } = session([
    ['ann', (text) => wordsAt(text, 0).insert(3, 'very ')],
    ['bo', (text) => wordsAt(text, 0).insert(8, 'very ')],
  ]);
  expect((await workOutEdits(before, updates.toReversed())).map(({ personId }) => personId)).toEqual(['bo', 'ann']);
});
