import { expect, onTestFinished, test, vi } from 'vitest';
import { paceEvents } from './pace-events.ts';

const edit = (revision) => ({ type: 'edits', revision, updates: [`update ${revision}`] });
const cursor = (at) => ({ type: 'cursor', window: 7, cursor: at });

function paced() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const handled = [];
  return { handled, ...paceEvents((event) => handled.push(event)) };
}

test('others’ edits are drawn at once, or at the next pause in the typing, whole and in order', () => {
  const { handled, hear, noteTyping } = paced();
  hear(edit(1));
  noteTyping();
  for (const event of [edit(2), cursor('a'), edit(3), cursor('b')]) hear(event);
  expect(handled).toEqual([edit(1)]);
  vi.advanceTimersByTime(250);
  expect(handled.slice(1)).toEqual([{ type: 'edits', revision: 3, updates: ['update 2', 'update 3'] }, cursor('b')]);
});

test('someone who never pauses sees them within a second, and before any other news', () => {
  const { handled, hear, noteTyping } = paced();
  noteTyping();
  hear(edit(1));
  for (let key = 0; key < 10; key++) {
    noteTyping();
    vi.advanceTimersByTime(100);
  }
  expect(handled).toEqual([edit(1)]);
  hear(edit(2));
  hear({ type: 'over' });
  expect(handled).toEqual([edit(1), edit(2), { type: 'over' }]);
});
