import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anchorAt, followSpans, locate, movePlaces } from './anchors.ts';
import { PlainText } from './plain-text.ts';

/** A text with one passage in [brackets], or none. */
function read(marked) {
  const [from, to] = [marked.indexOf('['), marked.indexOf(']') - 1];
  return { text: marked.replace(/[[\]]/g, ''), span: from < 0 ? null : { from, to } };
}

const mark = (text, span) =>
  span ? `${text.slice(0, span.from)}[${text.slice(span.from, span.to)}]${text.slice(span.to)}` : text;

const CLAIMS = 'Send claims to the finance office';
const LEAVE = 'Ask your manager for leave';
const OTHER = 'Visitors sign in at reception and wear a badge throughout their stay.';

describe.each([
  ['text added before it', 'Keep [your receipts] safe.', 'Rules\nAlways keep [your receipts] safe.'],
  ['an edit inside it', `${CLAIMS} [within 30 days of travel].`, `${CLAIMS} [within 45 working days of travel].`],
  ['an edit at its start', `${CLAIMS} within [30 days] of travel.`, `${CLAIMS} within [45 days] of travel.`],
  ['a corrected spelling', 'Staff must [organise] their own cover.', 'Staff must [organize] their own cover.'],
  [
    'a repeated phrase',
    `${CLAIMS} within 30 days.\n${LEAVE} [within 30 days].`,
    `Reply within 30 days.\n${CLAIMS} within 30 days.\n${LEAVE} in writing [within 30 days].`,
  ],
  [
    'an edit of one of two twins',
    `${CLAIMS} within 30 days.\n${LEAVE} [within 30 days] of the start.`,
    `${CLAIMS} within 30 days.\n${LEAVE} [within 10 days] of the start.`,
  ],
  ['a split paragraph', 'Be kind [to pupils. Be fair] to staff.', 'Be kind [to pupils.\nBe fair] to staff.'],
  ['joined paragraphs', 'Be kind [to pupils.\nBe fair] to staff.', 'Be kind [to pupils. Be fair] to staff.'],
  ['a moved paragraph', `${CLAIMS} [by post].\n${OTHER}\n${LEAVE}.`, `${OTHER}\n${LEAVE}.\n${CLAIMS} [by post].`],
  [
    'a paragraph moved and edited',
    `${CLAIMS} [by first class post] each month.\n${OTHER}\n${LEAVE}.`,
    `${OTHER}\n${LEAVE}.\n${CLAIMS} [by second class post] each month.`,
  ],
  [
    'a field’s new value',
    'This is [version 0.1 of] the policy on travel.',
    'This is [version 0.12 of] the policy on travel.',
  ],
  [
    'a short paragraph moved away from its twin',
    `${CLAIMS} within 30 days.\nAppeal [within 30 days] of a refusal.\n${OTHER}\n${LEAVE}.`,
    `${CLAIMS} within 30 days.\n${OTHER}\n${LEAVE}.\nAppeal [within 30 days] of a refusal.`,
  ],
  ['Chinese', '所有员工必须[在三十天内提交]报销申请。', '请注意：所有员工必须[在四十天内提交]报销申请。'],
  ['its deletion', `${OTHER}\n[${LEAVE}].\n${CLAIMS}.`, `${OTHER}\n${CLAIMS}.`],
  ['its deletion beside a like sentence', '[The dog] barks. The cat sleeps.', 'The cat sleeps.'],
  [
    'its deletion, with a twin elsewhere',
    `${CLAIMS} within 30 days.\n${OTHER}\n${LEAVE} [within 30 days].`,
    `${CLAIMS} within 30 days.\n${OTHER}`,
  ],
])('after %s', (_, before, after) => {
  const [earlier, later] = [read(before), read(after)];
  test('a passage is followed from the earlier text, and found without it', () => {
    expect(mark(later.text, followSpans(earlier.text, later.text, [earlier.span])[0])).toBe(after);
    expect(mark(later.text, locate(later.text, anchorAt(earlier.text, earlier.span)))).toBe(after);
  });
});

test('a deleted passage keeps its quote, takes no twin, and comes back with a restored text', () => {
  const row = 'Reviewed each year by the board of governors, and signed by its chair.';
  const { text, span } = read(`${row}\n${row}\n${OTHER}\n${row.replace('each year', '[each year]')}`);
  const cut = `${row}\n${row}\n${OTHER}`;
  const first = { anchor: anchorAt(text, span), isDeleted: false };
  const [deleted] = movePlaces(text, cut, [first]);
  expect(deleted).toEqual({ ...first, isDeleted: true });
  expect(movePlaces(cut, `Rules\n${cut}`, [deleted])).toEqual([deleted]);
  expect(movePlaces(cut, text, [deleted])).toEqual([first]);
});

test('a passage follows any run of edits to the paragraphs around it, however often its words recur', () => {
  const word = fc.constantFrom(...'staff must report any gift to the office within ten days of it'.split(' '));
  const sentence = fc.array(word, { minLength: 3, maxLength: 12 }).map((words) => words.join(' '));
  const kind = fc.constantFrom('insert', 'delete', 'rewrite', 'move', 'move it', 'extend it');
  const edits = fc.array(fc.tuple(kind, fc.nat(), fc.nat(), sentence), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(fc.array(sentence, { maxLength: 12 }), fc.nat(), sentence, edits, (others, at, own, steps) => {
      const lines = others.map((line) => `${line}.`);
      lines.splice(at % (lines.length + 1), 0, `Here [${own}] applies.`);
      let { text, span } = read(lines.join('\n'));
      let place = { anchor: anchorAt(text, span), isDeleted: false };
      for (const [edit, a, b, words] of steps) {
        const ownAt = lines.findIndex((line) => line.includes('['));
        const index = edit.endsWith('it') ? ownAt : a % lines.length;
        if (edit === 'insert') lines.splice(index, 0, `${words}.`);
        else if (edit === 'extend it') lines[index] += ` Also ${words}.`;
        else if (edit.startsWith('move')) lines.splice(b % lines.length, 0, ...lines.splice(index, 1));
        else if (index !== ownAt) lines.splice(index, 1, ...(edit === 'rewrite' ? [`${words}.`] : []));
        const next = read(lines.join('\n'));
        [place] = movePlaces(text, next.text, [place]);
        expect(place).toEqual({ anchor: anchorAt(next.text, next.span), isDeleted: false });
        text = next.text;
      }
    }),
    { seed: 9, numRuns: Number(process.env.ACKORD_TEST_RUNS ?? 150) },
  );
});

test('whatever the texts, a passage lies inside the new one or is deleted', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'ab', ' ', '\n', '.', '字', '😀'), maxLength: 60 });
  fc.assert(
    fc.property(text, text, fc.nat(60), fc.nat(60), (earlier, later, from, length) => {
      const span = { from: Math.min(from, earlier.length), to: Math.min(from + length, earlier.length) };
      for (const found of [...followSpans(earlier, later, [span]), locate(later, anchorAt(earlier, span))])
        expect(!found || (found.from >= 0 && found.from <= found.to && found.to <= later.length)).toBe(true);
    }),
    { seed: 9, numRuns: 300 },
  );
});

test('plain text leads back to its sources, whatever their white space', () => {
  const plain = new PlainText();
  plain.add('  Be\nvery   ', 'first');
  plain.add('kind ', 'second');
  plain.endLine();
  plain.add(' to all', 'third');
  expect(plain.text).toBe('Be very kind\nto all');
  expect(plain.sourcesOf({ from: 3, to: 15 })).toEqual({
    from: { source: 'first', offset: 5 },
    to: { source: 'third', offset: 3 },
  });
  expect(plain.spanOf((source) => (source === 'third' ? { from: 0, to: 3 } : null))).toEqual({ from: 13, to: 15 });
});
