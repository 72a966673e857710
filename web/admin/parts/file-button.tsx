import { Notice } from '../../ui/feedback.tsx';
import { useAction } from '../../ui/hooks.ts';
import { ApiError } from '../../ui/request.ts';

const MAX_BYTES = 25 * 1024 * 1024;

/** A server that stops reading midway looks like a lost connection, so this is said before sending. */
export function requireSmallEnough(file: File, field?: string): void {
  if (file.size > MAX_BYTES) throw new ApiError(413, { field, detail: `“${file.name}” is over 25 MB.` });
}

/** Asks for a file, and hands it to `upload`, which sends it with `api(path, file)`. */
export function FileButton({
  label,
  about,
  accept,
  upload,
}: {
  label: string;
  /** Ends the button's name for a screen reader, where several have one label. */
  about?: string;
  accept: string;
  upload(file: File): Promise<unknown>;
}) {
  const action = useAction(async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    input.value = '';
    if (!file) return;
    requireSmallEnough(file);
    await upload(file);
  });
  return (
    <>
      <label class="button file-button" aria-disabled={action.isBusy || undefined}>
        {action.isBusy ? 'Uploading…' : label}
        {about && <span class="unseen"> {about}</span>}
        <input class="unseen" type="file" accept={accept} onChange={({ currentTarget }) => action.run(currentTarget)} />
      </label>
      {action.error && <Notice tone="danger">{action.error.message}</Notice>}
    </>
  );
}
