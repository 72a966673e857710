import type { Editor } from '@tiptap/core';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Notice } from '../../../ui/feedback.tsx';
import type { MarkdownSource } from './markdown-source.ts';
import { mergeTexts, movePlaces } from './merge-texts.ts';

interface Props {
  editor: Editor;
  source: MarkdownSource;
  label: string;
  language: string;
  readOnly: boolean;
  /** Says whether what is typed here has yet to reach the text, because it cannot be read. */
  onStuck(isStuck: boolean): void;
}

const PAUSE_MS = 400;

function show(area: HTMLTextAreaElement, text: string): void {
  if (area.value === text) return;
  const { scrollTop, selectionStart, selectionEnd } = area;
  const [start = 0, end = 0] = movePlaces(area.value, text, [selectionStart, selectionEnd]);
  area.value = text;
  area.setSelectionRange(start, end);
  area.scrollTop = scrollTop;
}

/** At each pause, what was typed here and what others typed meanwhile are merged, and both sides get the result. */
export function MarkdownView({ editor, source, label, language, readOnly, onStuck }: Props) {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const [fault, setFault] = useState<string>();

  useLayoutEffect(() => {
    const area = field.current;
    if (!area) return;
    // A text area knows only one kind of line end.
    const read = () => source.read().replace(/\r\n?/g, '\n');
    let base = read();
    area.value = base;
    area.setSelectionRange(0, 0);
    let timer: number | undefined;
    let pauseMs = PAUSE_MS;
    let isComposing = false;

    const exchange = () => {
      clearTimeout(timer);
      timer = undefined;
      if (editor.isDestroyed || isComposing) return;
      const started = performance.now();
      try {
        const theirs = read();
        const merged = editor.isEditable ? mergeTexts(base, area.value, theirs) : theirs;
        if (merged !== theirs) source.write(merged);
        base = merged;
        show(area, merged);
        setFault(undefined);
        onStuck(false);
      } catch (error) {
        setFault(error instanceof Error ? error.message : String(error));
        onStuck(true);
      }
      // A long text takes long to read, so it waits for a longer pause.
      pauseMs = Math.max(PAUSE_MS, 2 * (performance.now() - started));
    };
    const soon = () => {
      timer ??= window.setTimeout(exchange, pauseMs);
    };
    const afterPause = (event: Event) => {
      isComposing = event instanceof InputEvent && event.isComposing;
      clearTimeout(timer);
      timer = window.setTimeout(exchange, pauseMs);
    };

    area.oninput = afterPause;
    area.addEventListener('compositionend', afterPause);
    area.onblur = exchange;
    editor.on('update', soon);
    return () => {
      exchange();
      clearTimeout(timer);
      editor.off('update', soon);
      area.removeEventListener('compositionend', afterPause);
    };
  }, [editor, source, onStuck]);

  return (
    <>
      {fault && <Notice tone="danger">Your last changes here are not in the text yet. {fault}</Notice>}
      <textarea
        ref={field}
        class="markdown-source"
        aria-label={`${label} as Markdown`}
        aria-describedby={id}
        lang={language}
        dir="auto"
        spellcheck={false}
        readOnly={readOnly}
      />
      <p id={id} class="soft small">
        The same text, as it is stored: ## Heading, **bold**, - list, [link](https://…).
      </p>
    </>
  );
}
