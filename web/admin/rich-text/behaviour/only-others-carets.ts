import { Plugin } from '@tiptap/pm/state';
import { DecorationSet } from '@tiptap/pm/view';
import { yCursorPluginKey } from '@tiptap/y-tiptap';
import type { Awareness } from 'y-protocols/awareness';

/**
 * The binding draws the others' carets again whenever one's own moves, and then compares the whole text with Yjs's,
 * which doubles its work for each key. This lets that through only if there is something new to draw.
 */
export function onlyOthersCarets(awareness: Awareness): Plugin {
  let drawn = '[]';
  return new Plugin({
    filterTransaction(tr, state) {
      if (!tr.getMeta(yCursorPluginKey)) return true;
      const others = [...awareness.getStates()].filter(([id, { cursor }]) => cursor && id !== awareness.clientID);
      const before = drawn;
      drawn = JSON.stringify(others);
      // An edit can take a caret with it, and one that splits or joins blocks takes them all.
      const shown = (yCursorPluginKey.getState(state) ?? DecorationSet.empty).find().filter(({ spec }) => spec.key);
      // One that stands where this person types would be pushed along.
      const isNear = shown.some(({ from }) => state.doc.resolve(from).sameParent(state.selection.$head));
      return drawn !== before || shown.length !== others.length || isNear;
    },
  });
}
