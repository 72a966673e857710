import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Notice } from '../../ui/feedback.tsx';
import { Form } from '../../ui/form.tsx';
import { useAction } from '../../ui/hooks.ts';
import type { ApiError } from '../../ui/request.ts';
import { toast } from './toast.tsx';

type Look = 'primary' | 'plain' | 'quiet';

interface ButtonProps {
  label: string;
  /** Ends the button's name for a screen reader, where several have one label. */
  about?: string;
  look?: Look;
  run(): Promise<unknown>;
  /** Said when it has worked. */
  done?: string;
}

/** Does its work at once. */
export function ActionButton({ label, about, look = 'plain', run, done }: ButtonProps) {
  const action = useAction(() => run().then(() => done && toast(done)));
  return (
    <>
      <button type="button" class={`button ${look}`} aria-disabled={action.isBusy} onClick={action.run}>
        {label}
        {about && <span class="unseen"> {about}</span>}
      </button>
      {action.error && <Notice tone="danger">{action.error.message}</Notice>}
    </>
  );
}

interface DialogProps extends Omit<ButtonProps, 'run'> {
  title: string;
  /** The label of the button that does it. */
  confirm: string;
  isDestructive?: boolean;
  /** The fields that show their own errors. */
  fields?: string[];
  run(fields: FormData): Promise<unknown>;
  children(error: ApiError | undefined): ComponentChildren;
}

/** A button that first asks, in a dialog. */
export function ActionDialog({ label, about, look = 'plain', ...dialog }: DialogProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class={`button ${look}`} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
        {about && <span class="unseen"> {about}</span>}
      </button>
      {isOpen && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

/** Opens as it is drawn. */
export function Dialog({
  title,
  confirm,
  isDestructive,
  fields,
  run,
  done,
  children,
  onClose,
}: Omit<DialogProps, 'label'> & { onClose(): void }) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const action = useAction(async (data: FormData) => {
    await run(data);
    dialog.current?.close();
    if (done) toast(done);
  });
  return (
    <dialog ref={dialog} class="card stack" aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      <Form action={action} fields={fields}>
        {children(action.error)}
        <div class="cluster">
          <button
            type="submit"
            class={`button ${isDestructive ? 'destructive' : 'primary'}`}
            aria-disabled={action.isBusy}
          >
            {confirm}
          </button>
          <button type="button" class="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
        </div>
      </Form>
    </dialog>
  );
}
