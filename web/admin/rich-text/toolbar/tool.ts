import type { ChainedCommands, Editor } from '@tiptap/core';
import type { ToolIconName } from './tool-icon.tsx';

export type DialogName = 'link' | 'image' | 'table' | 'start' | 'help';

/** Something that a button, a line of a menu or a key does. */
export interface Tool {
  label: string;
  detail?: string;
  icon?: ToolIconName;
  keys?: string;
  /** It either changes the text, or asks first. */
  change?(chain: ChainedCommands): ChainedCommands;
  dialog?: DialogName;
  isOn?(editor: Editor): boolean;
  /** One of several, of which only one is on. */
  isChoice?: boolean;
  /** Without it, `change` is tried out. */
  applies?(editor: Editor): boolean;
}

export const canUse = (editor: Editor, { applies, change }: Tool): boolean =>
  applies?.(editor) ?? change?.(editor.can().chain()).run() ?? true;
