import type { Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import { Plugin, PluginKey, type Transaction } from '@tiptap/pm/state';
import { Decoration, DecorationSet } from '@tiptap/pm/view';
import { anchorAt, findPlace } from '../../../core/rich-text/anchors.ts';
import {
  followReplacement,
  type MappedSpan,
  mapSpan,
  readEditorText,
} from '../../../core/rich-text/follow-in-editor.ts';
import { type Passage, type Surface, type SurfaceEvents, scrollToPassage } from './surface.ts';

/** How long typing must pause before the whole text is searched for passages that have gone missing. */
const SEARCH_AFTER = 500;

type Placed = MappedSpan & { id: string };

interface Highlights {
  placed: Placed[];
  activeId: string | null;
  decorations: DecorationSet;
}

function decorate(doc: Node, placed: Placed[], activeId: string | null): Highlights {
  const decorations = placed.map(({ id, from, to }) =>
    Decoration.inline(from, to, { class: id === activeId ? 'commented active' : 'commented' }),
  );
  return { placed, activeId, decorations: DecorationSet.create(doc, decorations) };
}

function follow(tr: Transaction, { placed, activeId, decorations }: Highlights): Highlights {
  const mapped = placed.map((span) => mapSpan(tr, span));
  const replaced = placed.filter((_, index) => !mapped[index]);
  const followed = replaced.length > 0 ? followReplacement(tr.before, tr.doc, replaced) : [];
  let next = 0;
  const kept = placed.flatMap((was, index) => {
    const span = mapped[index] ?? followed[next++];
    return span ? [{ ...was, ...span }] : [];
  });
  if (replaced.length > 0 || kept.some(({ isBeingRetyped }) => isBeingRetyped)) return decorate(tr.doc, kept, activeId);
  return { placed: kept, activeId, decorations: decorations.map(tr.mapping, tr.doc) };
}

/** Comments in the editor. Highlights are decorations, so nothing of them enters the shared document. */
export function attachToEditor(editor: Editor, language: string, events: SurfaceEvents): Surface {
  const key = new PluginKey<Highlights>('comments');
  const { view } = editor;
  const placedNow = () => key.getState(view.state)?.placed ?? [];
  const placeOf = (id?: string) => placedNow().find((each) => each.id === id);
  const readText = () => readEditorText(view.state.doc, undefined, (position) => view.nodeDOM(position)?.textContent);
  let wanted: Passage[] = [];
  let activeId: string | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pickedId: string | null = null;
  /** Those that were in this text once. If they are missing now, they were deleted here. */
  const seen = new Set<string>();

  function refresh() {
    clearTimeout(timer);
    if (editor.isDestroyed) return;
    const text = wanted.some(({ id }) => !placeOf(id)) ? readText() : null;
    const placed = wanted.flatMap(({ id, anchor, isDeleted }) => {
      const known = placeOf(id);
      if (known) return [known];
      const isGone = isDeleted || seen.has(id);
      // This runs at every pause, so the slow search for a deleted passage in other words is left to the server.
      if (isGone && !text?.text.includes(anchor.quote)) return [];
      const found = text && findPlace(text.text, { anchor, isDeleted: isGone });
      const span = found && text.inDocument(found);
      return span ? [{ id, ...span }] : [];
    });
    placed.sort((a, b) => a.from - b.from);
    for (const { id } of placed) seen.add(id);
    view.dispatch(view.state.tr.setMeta(key, decorate(view.state.doc, placed, activeId)));
    events.onPlaced(placed.map(({ id }) => id));
  }

  editor.registerPlugin(
    new Plugin<Highlights>({
      key,
      state: {
        init: (_, { doc }) => decorate(doc, [], null),
        apply: (tr, highlights) =>
          tr.getMeta(key) ?? (tr.docChanged && highlights.placed.length > 0 ? follow(tr, highlights) : highlights),
      },
      props: { decorations: (state) => key.getState(state)?.decorations },
      view: () => ({
        update({ state }, earlier) {
          if (state.doc !== earlier.doc) {
            clearTimeout(timer);
            if (placedNow().length < wanted.length) timer = setTimeout(refresh, SEARCH_AFTER);
          } else if (!state.selection.eq(earlier.selection)) {
            const { head, empty } = state.selection;
            const id = (empty && placedNow().findLast(({ from, to }) => from <= head && head <= to)?.id) || null;
            if (id !== pickedId) events.onPick(id);
            pickedId = id;
          }
        },
      }),
    }),
  );

  return {
    root: view.dom,
    language,
    anchorOf(id) {
      const span = id ? placeOf(id) : view.state.selection;
      if (!span || span.from === span.to) return null;
      const { text, inText } = readText();
      const words = inText(span);
      return words && anchorAt(text, words);
    },
    show(passages, active) {
      [wanted, activeId] = [passages, active];
      for (const id of seen) if (!passages.some((passage) => passage.id === id)) seen.delete(id);
      refresh();
    },
    reveal(id) {
      const span = placeOf(id);
      if (!span) return;
      const { node } = view.domAtPos(span.from);
      scrollToPassage(node instanceof Element ? node : node.parentElement, view.coordsAtPos(span.from).top);
    },
    focus(id) {
      const span = placeOf(id);
      if (span) {
        pickedId = id ?? null;
        editor.commands.setTextSelection(span.to);
      }
      view.focus();
    },
    detach() {
      clearTimeout(timer);
      if (!editor.isDestroyed) editor.unregisterPlugin(key);
    },
  };
}
