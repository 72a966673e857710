import { type Editor, Extension } from '@tiptap/core';
import { NodeSelection, Plugin } from '@tiptap/pm/state';
import { isInTable } from '@tiptap/pm/tables';
import type { EditorView } from '@tiptap/pm/view';
import { canUse, type Tool } from '../toolbar/tool.ts';
import { KEYED_TOOLS, TOOLS } from '../toolbar/tools.ts';
import { indent, listAround } from './clauses.ts';
import { goThereOrBack } from './note-commands.ts';

export interface KeyHooks {
  onUse(tool: Tool): void;
  focusToolbar(): void;
}

/** As in Word, Tab changes a clause's level only from its start. It adds no row to a table, so it always gets out. */
function takeTab({ state, commands }: Editor, isBack: boolean): boolean {
  const { $from, $to } = state.selection;
  const isAtStart = $from.parentOffset === 0 || !$from.sameParent($to);
  if (
    listAround(state.selection) &&
    isAtStart &&
    (isBack ? commands.liftListItem('listItem') : commands.command(indent))
  )
    return true;
  return isInTable(state) && (isBack ? commands.goToPreviousCell() : commands.goToNextCell());
}

export const keys = ({ onUse, focusToolbar }: KeyHooks) =>
  Extension.create({
    name: 'keys',
    priority: 1100,
    addKeyboardShortcuts() {
      const { editor } = this;
      const using = (tool: Tool) => () => {
        if (canUse(editor, tool)) onUse(tool);
        return true;
      };
      return {
        ...Object.fromEntries(KEYED_TOOLS.map((tool) => [tool.keys, using(tool)])),
        'Alt-F10': () => {
          focusToolbar();
          return true;
        },
        // Enter would otherwise put a line break in the place of what is selected.
        Enter: () => {
          const { selection } = editor.state;
          const name = selection instanceof NodeSelection && selection.node.type.name;
          if (name === 'image') return using(TOOLS.image)();
          return name === 'footnoteReference' && editor.commands.command(goThereOrBack);
        },
      };
    },
    addProseMirrorPlugins() {
      let isLeaving = false;
      const keydown = (_view: EditorView, event: KeyboardEvent) => {
        const wasLeaving = isLeaving;
        if (event.key !== 'Shift') isLeaving = event.key === 'Escape';
        if (event.key !== 'Tab') return false;
        if (!wasLeaving && this.editor.isEditable && takeTab(this.editor, event.shiftKey)) event.preventDefault();
        // No other handler sees it, so a Tab that was not taken moves the focus.
        return true;
      };
      const dblclick = (view: EditorView, { target }: MouseEvent) => {
        const picture = target instanceof Element && view.editable && target.closest('.picture');
        if (picture && this.editor.commands.setNodeSelection(view.posAtDOM(picture, 0))) onUse(TOOLS.image);
      };
      return [new Plugin({ props: { handleDOMEvents: { keydown, dblclick } } })];
    },
  });
