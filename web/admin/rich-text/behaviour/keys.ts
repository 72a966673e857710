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

/**
 * As in Word, Tab changes a clause's level only from its start, and adds a row after a table's last cell. It adds one
 * only straight after typing, so that someone who is tabbing through the page gets out, and changes nothing.
 */
function takeTab(editor: Editor, isBack: boolean, hasTyped: boolean): boolean {
  const { state, commands } = editor;
  const { $from, $to } = state.selection;
  const isAtStart = $from.parentOffset === 0 || !$from.sameParent($to);
  if (
    listAround(state.selection) &&
    isAtStart &&
    (isBack ? commands.liftListItem('listItem') : commands.command(indent))
  )
    return true;
  if (!isInTable(state)) return false;
  if (isBack) return commands.goToPreviousCell();
  return editor.commands.goToNextCell() || (hasTyped && editor.chain().addRowAfter().goToNextCell().run());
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
      let lastKey = '';
      const keydown = (_view: EditorView, event: KeyboardEvent) => {
        const [isLeaving, hasTyped] = [lastKey === 'Escape', lastKey.length === 1];
        if (event.key !== 'Shift') lastKey = event.key;
        if (event.key !== 'Tab') return false;
        if (!isLeaving && this.editor.isEditable && takeTab(this.editor, event.shiftKey, hasTyped))
          event.preventDefault();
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
