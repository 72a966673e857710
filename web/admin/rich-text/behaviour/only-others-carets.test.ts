import { EditorState, Plugin, TextSelection } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';
import { yCursorPluginKey } from '@tiptap/y-tiptap';
import { expect, test } from 'vitest';
import { openMarkdown } from '../../../../core/rich-text/open-markdown.ts';
import { onlyOthersCarets } from './only-others-carets.ts';

test('carets are drawn again when another’s has moved, is missing or is near, and not for one’s own', () => {
  const { doc } = openMarkdown('One.\n\nTwo.');
  const states = new Map([[1, { cursor: 'mine' }]]);
  const plugin = onlyOthersCarets({ clientID: 1, getStates: () => states });
  function redraws(...shownAt) {
    const carets = shownAt.map((at) => Decoration.widget(at, () => null, { key: '2' }));
    const shown = { init: () => DecorationSet.create(doc, carets), apply: (_, set) => set };
    const plugins = [plugin, new Plugin({ key: yCursorPluginKey, state: shown })];
    const state = EditorState.create({ doc, plugins, selection: TextSelection.create(doc, 2) });
    return state.applyTransaction(state.tr.setMeta(yCursorPluginKey, {})).transactions.length > 0;
  }

  expect(redraws()).toBe(false);
  states.set(2, { cursor: 'here' });
  expect([redraws(), redraws(8)]).toEqual([true, false]);
  states.set(1, { cursor: 'mine, moved' });
  expect([redraws(8), redraws(), redraws(3)]).toEqual([false, true, true]);
  states.set(2, { cursor: 'there' });
  expect([redraws(8), redraws(8)]).toEqual([true, false]);
  states.delete(2);
  expect(redraws(8)).toBe(true);
});
