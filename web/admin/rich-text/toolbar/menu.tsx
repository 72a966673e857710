import type { Editor } from '@tiptap/core';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Icon } from '../../../ui/icon.tsx';
import { keysForAria, keysToShow } from './key-names.ts';
import { keepFocus, moveFocus } from './move-focus.ts';
import { canUse, type Tool } from './tool.ts';

interface Props {
  editor: Editor;
  label: string;
  /** A line is drawn between groups. */
  groups: Tool[][];
  isOn?: boolean;
  onUse(tool: Tool): void;
  children: ComponentChildren;
}

const itemsOf = (menu: HTMLElement | null) => [...(menu?.querySelectorAll('button') ?? [])];

export function Menu({ editor, label, groups, isOn, onUse, children }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);

  // It hangs from the bar, not from its button, which on a phone is in a strip that scrolls and would cut it off.
  useLayoutEffect(() => {
    const [list, opener] = [menu.current, button.current?.getBoundingClientRect()];
    const bar = list?.offsetParent?.getBoundingClientRect();
    if (!isOpen || !list || !opener || !bar) return;
    list.style.left = `${Math.max(0, Math.min(opener.left - bar.left, bar.width - list.offsetWidth))}px`;
    list.style.top = `${opener.bottom - bar.top + 4}px`;
    itemsOf(list)[0]?.focus({ preventScroll: true });
  }, [isOpen]);

  function close() {
    button.current?.focus();
    setOpen(false);
  }
  function openByArrow(event: KeyboardEvent) {
    if (event.key !== 'ArrowDown') return;
    event.preventDefault();
    setOpen(true);
  }
  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation();
    if (event.key === 'Escape') close();
    else moveFocus(event, itemsOf(menu.current), ['ArrowUp', 'ArrowDown']);
  }
  function choose(tool: Tool) {
    if (!canUse(editor, tool)) return;
    setOpen(false);
    onUse(tool);
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        class={isOn ? 'tool is-on' : 'tool'}
        title={label}
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        onMouseDown={keepFocus}
        onClick={() => (isOpen ? close() : setOpen(true))}
        onKeyDown={openByArrow}
      >
        {children}
      </button>
      {isOpen && (
        <div
          ref={menu}
          id={id}
          role="menu"
          class="tool-menu"
          aria-label={label}
          onKeyDown={onKeyDown}
          onMouseDown={keepFocus}
          onFocusOut={({ relatedTarget }) => menu.current?.contains(relatedTarget as Node | null) || setOpen(false)}
        >
          {groups.flatMap((tools, index) => [
            index > 0 && <hr key={index} />,
            ...tools.map((tool) => <Item key={tool.label} editor={editor} tool={tool} onChoose={choose} />),
          ])}
        </div>
      )}
    </>
  );
}

function Item({ editor, tool, onChoose }: { editor: Editor; tool: Tool; onChoose(tool: Tool): void }) {
  const isOn = tool.isOn?.(editor);
  const state =
    isOn === undefined
      ? ({ role: 'menuitem' } as const)
      : ({ role: tool.isChoice ? 'menuitemradio' : 'menuitemcheckbox', 'aria-checked': isOn } as const);
  return (
    <button
      type="button"
      {...state}
      tabIndex={-1}
      aria-disabled={!canUse(editor, tool)}
      aria-keyshortcuts={tool.keys && keysForAria(tool.keys)}
      onClick={() => onChoose(tool)}
    >
      <Icon name="check" />
      <span>{tool.label}</span>
      {tool.keys && <small aria-hidden="true">{keysToShow(tool.keys)}</small>}
      {tool.detail && <small>{tool.detail}</small>}
    </button>
  );
}
