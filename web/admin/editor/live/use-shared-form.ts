import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Doc } from 'yjs';
import { FORM, readForm, writeForm } from '../../../../core/live-drafts/shared-form.ts';
import type { DraftForm } from '../../../server/api-types.ts';
import type { FormProps } from '../form-props.ts';

/** The live draft as a form, without its texts. */
export function useSharedForm(doc: Doc, basedOn: string): Pick<FormProps, 'form' | 'change'> {
  const [shared, setShared] = useState(() => readForm(doc));
  const restoreCaret = useRef<(() => void) | undefined>(undefined);
  useLayoutEffect(() => {
    const map = doc.getMap(FORM);
    function follow() {
      restoreCaret.current ??= holdCaret();
      setShared(readForm(doc));
    }
    map.observeDeep(follow);
    return () => map.unobserveDeep(follow);
  }, [doc]);
  useLayoutEffect(() => {
    restoreCaret.current?.();
    restoreCaret.current = undefined;
  });

  return {
    form: { ...shared, basedOn },
    change(make) {
      const before: DraftForm = { ...readForm(doc), basedOn };
      const { basedOn: _, ...after } = { ...before, ...make(before) };
      writeForm(doc, after);
    },
  };
}

/** Setting a field's value sends its caret to the end, which must not happen because someone else typed there. */
function holdCaret(): (() => void) | undefined {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return undefined;
  const { value: before, selectionStart: start, selectionEnd: end } = field;
  if (start === null || end === null) return undefined;
  return () => {
    const after = field.value;
    if (after === before) return;
    const moved = (at: number) =>
      after.startsWith(before.slice(0, at)) ? at : Math.max(0, at + after.length - before.length);
    field.setSelectionRange(moved(start), moved(end));
  };
}
