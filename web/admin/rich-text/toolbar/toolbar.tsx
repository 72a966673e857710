import './toolbar.css';
import type { Editor } from '@tiptap/core';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from '../../../ui/icon.tsx';
import type { FieldChoice } from '../rich-text-props.ts';
import { useFollowing } from '../use-following.ts';
import { keysForAria, keysToShow } from './key-names.ts';
import { Menu } from './menu.tsx';
import { keepFocus, moveFocus } from './move-focus.ts';
import { TABLE_TOOLS } from './table-tools.ts';
import { canUse, type Tool } from './tool.ts';
import { ToolIcon } from './tool-icon.tsx';
import { fieldTools, isInClauses, MORE_MARKS, NOTE_TOOLS, NUMBERINGS, STYLES, styleNameIn, TOOLS } from './tools.ts';

interface Props {
  editor: Editor;
  fields: readonly FieldChoice[];
  takesImages: boolean;
  onUse(tool: Tool): void;
  /** Stays in sight with the bar. */
  children: ComponentChildren;
}

export function Toolbar({ editor, fields, takesImages, onUse, children }: Props) {
  useFollowing(editor, 80);
  const bar = useRef<HTMLDivElement>(null);
  const buttons = () => [...(bar.current?.querySelectorAll<HTMLElement>('.tool') ?? [])];
  function makeTabStop(stop: EventTarget | null | undefined) {
    if (buttons().some((button) => button === stop))
      for (const button of buttons()) button.tabIndex = button === stop ? 0 : -1;
  }
  useLayoutEffect(() => makeTabStop(bar.current?.querySelector('.tool[tabindex="0"]') ?? buttons()[0]));

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') editor.view.focus();
    else moveFocus(event, buttons(), ['ArrowLeft', 'ArrowRight']);
  }
  const shared = { editor, onUse };
  const button = (tool: Tool) => <ToolButton {...shared} tool={tool} />;

  return (
    <div class="tool-bar">
      <div
        ref={bar}
        role="toolbar"
        aria-label="Formatting"
        onKeyDown={onKeyDown}
        onFocusIn={({ target }) => makeTabStop(target)}
      >
        <Group>{[TOOLS.undo, TOOLS.redo].map(button)}</Group>
        <Group>
          <Menu {...shared} label={`Style: ${styleNameIn(editor)}`} groups={[STYLES]}>
            <span class="style-name">{styleNameIn(editor)}</span>
            <Icon name="down" />
          </Menu>
        </Group>
        <Group>
          {[TOOLS.bold, TOOLS.italic, TOOLS.underline].map(button)}
          <Menu {...shared} label="More formatting" groups={MORE_MARKS}>
            <ToolIcon name="more" />
          </Menu>
        </Group>
        <Group>
          {button(TOOLS.bullets)}
          <Menu {...shared} label="Numbered clauses" groups={NUMBERINGS} isOn={isInClauses(editor)}>
            <ToolIcon name="clauses" />
            <Icon name="down" />
          </Menu>
          {[TOOLS.outdent, TOOLS.indent, TOOLS.quote].map(button)}
        </Group>
        <Group>
          {button(TOOLS.link)}
          {takesImages && button(TOOLS.image)}
          <Menu {...shared} label="Table" groups={TABLE_TOOLS} isOn={editor.isActive('table')}>
            <ToolIcon name="table" />
            <Icon name="down" />
          </Menu>
          <Menu {...shared} label="Footnote" groups={[NOTE_TOOLS]}>
            <ToolIcon name="footnote" />
          </Menu>
          {fields.length > 0 && (
            <Menu {...shared} label="Insert a field" groups={[fieldTools(fields)]}>
              Field
              <Icon name="down" />
            </Menu>
          )}
        </Group>
        <Group>{button(TOOLS.help)}</Group>
      </div>
      {children}
    </div>
  );
}

const Group = ({ children }: { children: ComponentChildren }) => <div class="tool-group">{children}</div>;

function ToolButton({ editor, tool, onUse }: Pick<Props, 'editor' | 'onUse'> & { tool: Tool }) {
  const { label, keys, icon, dialog } = tool;
  return (
    <button
      type="button"
      class="tool"
      title={keys ? `${label} (${keysToShow(keys)})` : label}
      aria-label={label}
      aria-keyshortcuts={keys && keysForAria(keys)}
      aria-haspopup={dialog && 'dialog'}
      aria-pressed={tool.isOn?.(editor)}
      aria-disabled={!canUse(editor, tool)}
      onMouseDown={keepFocus}
      onClick={() => canUse(editor, tool) && onUse(tool)}
    >
      {icon && <ToolIcon name={icon} />}
    </button>
  );
}
