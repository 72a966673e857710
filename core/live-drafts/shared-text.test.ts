import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { markdownIn, typeIn } from '../../test/support/live.ts';
import { openMarkdown } from '../rich-text/open-markdown.ts';
import { applyAll } from './check-update.ts';
import { doDocumentJob } from './document-jobs.ts';
import { fragmentOf, readForm, writeForm } from './shared-form.ts';
import { writeText } from './shared-text.ts';

const text = (language, markdown, more = {}) => ({
  ...{ language, markdown, title: 'Trips', description: '', changeSummary: '', clauses: [], quiz: [], files: [] },
  ...more,
});
const formOf = (markdown, more = {}) => ({ original: text('en', markdown), translations: [], size: null, ...more });
const seeded = async (version) => (await doDocumentJob({ task: 'follow', updates: [], version })).state;

test('any text can be turned into any other', () => {
  const blocks = fc.constantFrom(
    ...['Count heads.', 'Count **heads** twice 😀.', 'Count [heads](https://example.org) {{version}} 😁.', '---'],
    ...['## Count heads', '### Count heads', '- One\n- Two', '- One\n  - Two\n- Three', '3. One\n4. Two', '> Count'],
    ...['| a | b |\n|---|---|\n| c | d |', '| a | b | e |\n|---|---|--:|\n| c | *d* | f |', '```\ncode\n```'],
  );
  const docs = fc.array(blocks, { maxLength: 6 }).map((all) => openMarkdown(all.join('\n\n')).doc);
  fc.assert(
    fc.property(docs, docs, (from, to) => {
      const doc = new Y.Doc();
      for (const each of [from, to]) writeText(fragmentOf(doc), each);
      expect(markdownIn(doc)).toBe(openMarkdown('').write(to));
    }),
    { seed: 9, numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 60) },
  );
});

test.each([
  [
    'between two changes',
    'A.\n\nBring a coat.\n\nZ.',
    'New.\n\nA!\n\nBring a coat.',
    'New.\n\nA!\n\nBring a warm coat.',
  ],
  ['in a reworded sentence', 'Bring a coat now.', 'Do bring a coat today.', 'Do bring a warm coat today.'],
  ['in a removed item', '- Hat\n- Bring a coat\n\nEnd.', 'End.', '- warm\n\nEnd.'],
])('what is typed %s survives a new version', async (_, before, after, merged) => {
  const state = await seeded(formOf(before));
  const typist = applyAll([state]);
  typeIn(typist, 'Bring a ', 'warm ');
  const updates = [{ personId: 'sam', update: Y.encodeStateAsUpdate(typist, Y.encodeStateVectorFromUpdate(state)) }];
  const followed = await doDocumentJob({ task: 'follow', state, updates, version: formOf(after) });
  expect(markdownIn(applyAll([followed.state], typist))).toBe(merged);
});

test('changes made to a form at once all hold, under keys that it has never heard of too', async () => {
  const translations = [text('fr', 'Un.'), text('es', 'Uno.')];
  const original = text('en', 'One.', { clauses: ['I agree.', 'I read it.'] });
  const state = await seeded(formOf('', { original, translations, later: {} }));
  const editedBy = (edit) => {
    const doc = applyAll([state]);
    const form = readForm(doc);
    edit(form);
    writeForm(doc, form);
    return Y.encodeStateAsUpdate(doc);
  };
  const doc = applyAll([
    editedBy((form) => {
      form.original.clauses.shift();
      form.translations.shift();
      Object.assign(form, { size: 'material', later: { room: 12 } });
    }),
    editedBy((form) => {
      form.original.clauses[1] = 'I have read it.';
      form.translations[1].title = 'Viajes';
      form.translations.reverse();
      Object.assign(form, { size: 'editorial', later: { floors: ['1'] } });
    }),
  ]);
  expect(readForm(doc, (language) => markdownIn(doc, language))).toEqual({
    original: text('en', 'One.', { clauses: ['I have read it.'] }),
    translations: [text('es', 'Uno.', { title: 'Viajes' })],
    size: expect.stringMatching(/^(material|editorial)$/),
    later: { room: 12, floors: ['1'] },
  });
});
