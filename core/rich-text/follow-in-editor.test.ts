import { EditorState, TextSelection } from '@tiptap/pm/state';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainTextOf } from '../comments/move-passages.ts';
import { buildDocument } from '../documents/build-document.ts';
import { parseMarkdown } from '../documents/parse-markdown.ts';
import { followReplacement, mapSpan, readEditorText } from './follow-in-editor.ts';
import { openMarkdown } from './open-markdown.ts';

const MARKDOWN = `## Claims

Claim **within 30 days** of
travel, says {{owner}}.

- Appeal within 30 days of a refusal
- Keep receipts

| Who | When |
|---|---|
| Staff | within 30 days |
`;

const { doc } = openMarkdown(MARKDOWN);
const editorText = readEditorText(doc, undefined, () => 'Olga Owner');

function spanOf(quote, after = '') {
  const from = editorText.text.indexOf(quote, editorText.text.indexOf(after));
  return editorText.inDocument({ from, to: from + quote.length });
}

test('the editor and the drawn page have the same words, and a field counts as what it shows', () => {
  const drawn = buildDocument(parseMarkdown(MARKDOWN.replace('{{owner}}', 'Olga Owner')), 'Travel');
  expect(editorText.text).toBe(plainTextOf(drawn));
  const { from, to } = editorText.inText(spanOf('says Olga'));
  expect(editorText.text.slice(from, to)).toBe('says Olga Owner');
});

test('a colleague’s keys, which replace the whole document, move a passage as one’s own do', () => {
  const key = fc.tuple(fc.nat(), fc.constantFrom('x', 'more ', 'Enter'));
  fc.assert(
    fc.property(fc.array(key, { minLength: 1, maxLength: 6 }), (keys) => {
      let state = EditorState.create({ doc });
      let span = spanOf('within 30 days', 'Appeal');
      for (const [at, typed] of keys) {
        const position = at % state.doc.content.size;
        const isAtEdge = position === span.from || position === span.to;
        if (!state.doc.resolve(position).parent.isTextblock || isAtEdge) continue;
        const tr = typed === 'Enter' ? state.tr.split(position) : state.tr.insertText(typed, position);
        const [followed] = followReplacement(state.doc, tr.doc, [span]);
        span = mapSpan(tr, span);
        const wordsAt = ({ from, to }) => tr.doc.textBetween(from, to, ' ').trim();
        expect(wordsAt(followed)).toBe(wordsAt(span));
        expect(Math.abs(followed.from - span.from)).toBeLessThan(4);
        state = state.apply(tr);
      }
    }),
    { seed: 9, numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 200) },
  );
});

test('a passage that a colleague deletes is gone, and its twins stay', () => {
  const spans = ['Claim ', 'Appeal', 'Staff'].map((after) => spanOf('within 30 days', after));
  const later = EditorState.create({ doc }).tr.delete(spans[1].from, spans[1].to).doc;
  const words = followReplacement(doc, later, spans).map((span) => span && later.textBetween(span.from, span.to));
  expect(words).toEqual(['within 30 days', null, 'within 30 days']);
});

test.each([
  ['all of it', 'within 30 days', 'in two months', 'in two months'],
  ['its end', 'days', 'weeks', 'within 30 weeks'],
  ['nothing, at its end', '', ' or so', 'within 30 days'],
  ['all of it, and on into a new paragraph', 'within 30 days', 'soon\nNext', 'soon'],
])('a passage follows typing over %s', (_, selected, typed, expected) => {
  let span = spanOf('within 30 days', 'Appeal');
  let state = EditorState.create({ doc, selection: TextSelection.create(doc, span.to - selected.length, span.to) });
  for (const key of typed) {
    const tr = key === '\n' ? state.tr.split(state.selection.head) : state.tr.insertText(key);
    span = mapSpan(tr, span);
    state = state.apply(tr);
  }
  expect(state.doc.textBetween(span.from, span.to)).toBe(expected);
});
