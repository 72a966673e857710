import { useEffect, useRef, useState } from 'preact/hooks';
import { Notice } from '../../ui/feedback.tsx';
import { useAction } from '../../ui/hooks.ts';
import { ApiError } from '../../ui/request.ts';
import { frame } from '../console-frame.ts';
import { Section } from '../parts/layout.tsx';
import { sendFiles, tablesAmong } from './send-files.ts';
import { type SourceChoices, SourceFields } from './source-fields.tsx';
import type { Importing } from './use-import.ts';
import { nameOfUpload } from './words.ts';

export function Upload({ importing: { kind, path, show } }: { importing: Importing }) {
  const [choices, setChoices] = useState<SourceChoices>({});
  const [sending, setSending] = useState<{ name: string; share: number }>();
  const stop = useRef<AbortController>(null);
  useEffect(() => () => stop.current?.abort(), []);
  const isOfPeople = kind === 'people';

  const action = useAction(async (input: HTMLInputElement) => {
    const chosen = [...(input.files ?? [])];
    input.value = '';
    if (chosen.length === 0) return;
    if (choices.source?.trim() === '')
      throw new ApiError(400, { detail: 'Name the new list, and choose the file again.' });
    const files = input.webkitdirectory ? tablesAmong(chosen) : chosen;
    const name = nameOfUpload(files.map((file) => file.name));
    stop.current = new AbortController();
    setSending({ name, share: 0 });
    try {
      const onProgress = (share: number) => setSending({ name, share });
      const view = await sendFiles(path, files, choices, { signal: stop.current.signal, onProgress });
      if (view) show(view);
    } finally {
      setSending(undefined);
    }
  });
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }) => action.run(currentTarget);

  return (
    <Section title="Upload a file">
      {isOfPeople && <SourceFields value={choices} onChange={setChoices} />}
      {action.error && <Notice tone="danger">{action.error.message}</Notice>}
      {sending ? (
        <div class="stack tight">
          <p role="status">
            Uploading <bdi>{sending.name}</bdi>
          </p>
          <progress value={sending.share} aria-label="Upload" />
          <div class="cluster">
            <button type="button" class="button" onClick={() => stop.current?.abort()}>
              Stop
            </button>
          </div>
        </div>
      ) : (
        <div class="cluster">
          <label class="button primary file-button">
            Choose a file
            <input
              class="unseen"
              type="file"
              accept={`.csv,.tsv,.txt,.xlsx${isOfPeople ? ',.zip' : ''}`}
              multiple={isOfPeople}
              onChange={onChange}
            />
          </label>
          {isOfPeople && (
            <label class="button file-button">
              Choose a folder
              <input class="unseen" type="file" ref={asksForFolder} onChange={onChange} />
            </label>
          )}
        </div>
      )}
      <p class="soft small">
        CSV, TSV or Excel (XLSX), up to 200 MB.
        {isOfPeople &&
          ` ${frame.value.hasSchools ? 'An' : 'A school’s'} export for OneRoster or School Data Sync can be a zip, a folder or several files.`}
      </p>
    </Section>
  );
}

export function asksForFolder(input: HTMLInputElement | null): void {
  if (input) input.webkitdirectory = true;
}
