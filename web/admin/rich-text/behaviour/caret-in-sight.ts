import { TextSelection } from '@tiptap/pm/state';
import { isInTable } from '@tiptap/pm/tables';
import type { EditorProps } from '@tiptap/pm/view';

/** Keeps the caret clear of the toolbar, however many rows it has and wherever it sticks, and of a phone's tabs. */
export function caretInSight(element: HTMLElement): EditorProps {
  const margin = {
    get top() {
      const bar = element.parentElement?.querySelector<HTMLElement>('.tool-bar');
      return 16 + (bar ? bar.offsetHeight + Number.parseFloat(getComputedStyle(bar).top) : 0);
    },
    bottom: 80,
    left: 8,
    right: 8,
  };
  return {
    scrollMargin: margin,
    scrollThreshold: margin,
    // ProseMirror would measure every ancestor at each key, though only a table scrolls apart from the page.
    handleScrollToSelection(view) {
      const { selection } = view.state;
      if (!(selection instanceof TextSelection) || isInTable(view.state) || visualViewport?.scale !== 1) return false;
      const { top, bottom } = view.coordsAtPos(selection.head, 1);
      return top >= margin.top && bottom <= visualViewport.height - margin.bottom;
    },
  };
}
