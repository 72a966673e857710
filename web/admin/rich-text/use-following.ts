import type { Editor } from '@tiptap/core';
import { useEffect, useState } from 'preact/hooks';

/** Redraws a moment after the text or the caret has changed, so that no key waits for it. */
export function useFollowing(editor: Editor, delayMs: number): void {
  const [, setState] = useState(editor.state);
  useEffect(() => {
    let timer: number | undefined;
    const follow = () => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        setState(editor.state);
      }, delayMs);
    };
    editor.on('transaction', follow);
    return () => {
      editor.off('transaction', follow);
      clearTimeout(timer);
    };
  }, [editor, delayMs]);
}
