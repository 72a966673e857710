import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { createEditor, type Hooks } from './create-editor.ts';
import type { RichTextProps } from './rich-text-props.ts';

const REPORT_AFTER_MS = 200;

/** Keeps an editor in `host`, and in step with the props. */
export function useEditor(host: RefObject<HTMLElement | null>, props: RichTextProps, hooks: Hooks) {
  const latest = useRef({ props, hooks });
  latest.current = { props, hooks };
  const [made, setMade] = useState<ReturnType<typeof createEditor>>();
  /** The Markdown that the owner is known to have. */
  const agreed = useRef(props.markdown);
  const { shared, markdown, readOnly = false, label, language, fields, images } = props;

  // biome-ignore lint/correctness/useExhaustiveDependencies: another fragment needs another editor
  useEffect(() => {
    if (!host.current) return;
    const current = () => latest.current.props;
    const opened = createEditor(host.current, current, {
      onUse: (tool) => latest.current.hooks.onUse(tool),
      onFiles: (files) => latest.current.hooks.onFiles(files),
      onLoss: (words) => latest.current.hooks.onLoss(words),
      focusToolbar: () => latest.current.hooks.focusToolbar(),
    });
    const { editor, source } = opened;
    let timer: number | undefined;
    function report() {
      if (timer === undefined) return;
      clearTimeout(timer);
      timer = undefined;
      const written = source.read();
      if (written === agreed.current) return;
      agreed.current = written;
      current().onChange?.(written);
    }
    editor.on('update', () => {
      clearTimeout(timer);
      if (current().onChange) timer = window.setTimeout(report, REPORT_AFTER_MS);
    });
    document.addEventListener('focusout', report);
    agreed.current = current().markdown;
    setMade(opened);
    current().onEditor?.(editor);
    return () => {
      report();
      document.removeEventListener('focusout', report);
      current().onEditor?.(null);
      editor.destroy();
    };
  }, [shared?.fragment, shared?.awareness]);

  const usable = made?.editor.isDestroyed ? undefined : made;
  // biome-ignore lint/correctness/useExhaustiveDependencies: this also has the editor read its label and language again
  useLayoutEffect(() => usable?.editor.setEditable(!readOnly, false), [usable, readOnly, label, language]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the node views read these
  useLayoutEffect(() => usable?.repaint(), [usable, fields, images]);

  const isShared = shared !== undefined;
  useLayoutEffect(() => {
    if (!usable || isShared || markdown === undefined || markdown === agreed.current) return;
    agreed.current = markdown;
    usable.source.write(markdown);
  }, [usable, isShared, markdown]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the same person may come as a new object each time
  useEffect(
    () => shared?.awareness.setLocalStateField('user', shared.user),
    [shared?.awareness, shared?.user.id, shared?.user.name],
  );
  return usable;
}
