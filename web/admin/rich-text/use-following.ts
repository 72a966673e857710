import type { Editor, EditorEvents } from '@tiptap/core';
import { ReplaceStep } from '@tiptap/pm/transform';
import { useEffect, useState } from 'preact/hooks';

const WHILE_TYPING_MS = 600;

/** Redraws a moment after the text or the caret has changed, and seldom while anyone types, so that no key waits. */
export function useFollowing(editor: Editor, delayMs: number): void {
  const [, setState] = useState(editor.state);
  useEffect(() => {
    const timers = new Map<number, number>();
    const follow = ({
      transaction: { steps, docChanged, selectionSet, storedMarksSet },
    }: EditorEvents['transaction']) => {
      if (!docChanged && !selectionSet && !storedMarksSet) return;
      const isTyping = docChanged && steps.every((step) => step instanceof ReplaceStep);
      const wait = isTyping ? Math.max(delayMs, WHILE_TYPING_MS) : delayMs;
      const redraw = () => {
        timers.delete(wait);
        setState(editor.state);
      };
      if (!timers.has(wait)) timers.set(wait, window.setTimeout(redraw, wait));
    };
    editor.on('transaction', follow);
    return () => {
      editor.off('transaction', follow);
      for (const timer of timers.values()) clearTimeout(timer);
    };
  }, [editor, delayMs]);
}
