import { Fragment } from 'preact';
import { useEffect, useId, useRef } from 'preact/hooks';
import { keysToShow } from '../toolbar/key-names.ts';
import { KEYED_TOOLS } from '../toolbar/tools.ts';
import type { DialogProps } from './dialog-props.ts';

const MOVING = [
  { label: 'Go to the toolbar', keys: 'Alt-F10' },
  { label: 'Back from the toolbar', keys: 'Esc' },
  { label: 'Next cell, or down a level from the start of a clause', keys: 'Tab' },
  { label: 'Previous cell, or up a level', keys: 'Shift-Tab' },
  { label: 'Leave the text from anywhere', keys: 'Esc, then Tab' },
  { label: 'Select cells', keys: 'Shift-arrows' },
  { label: 'New line in the same paragraph', keys: 'Shift-Enter' },
  { label: 'Describe the selected image', keys: 'Enter' },
];

export function ShortcutsDialog({ onClose }: DialogProps) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card stack" aria-labelledby={id} onClose={onClose}>
      <div class="head">
        <h2 id={id}>Keyboard shortcuts</h2>
        <button type="button" class="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      {Object.entries({ 'Getting around': MOVING, Writing: KEYED_TOOLS }).map(([title, shortcuts]) => (
        <Fragment key={title}>
          <h3>{title}</h3>
          <dl class="shortcuts">
            {shortcuts.map(({ label, keys }) => (
              <Fragment key={label}>
                <dt>{label}</dt>
                <dd>
                  <kbd>{keysToShow(keys)}</kbd>
                </dd>
              </Fragment>
            ))}
          </dl>
        </Fragment>
      ))}
    </dialog>
  );
}
