import { useEffect, useRef, useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { Notice } from '../../ui/feedback.tsx';
import { Form, Submit } from '../../ui/form.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { Back } from '../../ui/frame.tsx';
import { useAction } from '../../ui/hooks.ts';
import { Icon } from '../../ui/icon.tsx';
import { may } from '../console-frame.ts';
import { asksForFolder } from '../imports/upload.tsx';
import { PageHead, Section } from '../parts/layout.tsx';
import { plural } from '../parts/words.ts';
import { ACCEPTED, choose, chosen, planUpload, type UploadPlan, withPaths } from './chosen-files.ts';
import { DefaultsFields, defaultsIn } from './defaults-fields.tsx';
import { DropTarget } from './drop-target.tsx';
import { EarlierImports } from './earlier-imports.tsx';
import { PathList } from './path-list.tsx';
import { type Sending, sendBatch } from './send-batch.ts';
import { nameIn, pageOfBatch } from './words.ts';

export function StartImport() {
  return (
    <>
      <Back href="/admin/policies">Policies</Back>
      <PageHead
        title="Import policies"
        about="Each file becomes a draft, which readers cannot see, with its original attached. You are asked about the doubtful ones."
      />
      {may('import_policies') ? <Importer /> : <Notice>Only an administrator or an editor can import policies.</Notice>}
    </>
  );
}

function Importer() {
  const onChange = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    choose(withPaths(input.files ?? []));
    input.value = '';
  };
  const hasChosen = chosen.value.length > 0;
  return (
    <>
      <DropTarget />
      {!may('create_policy') && (
        <Notice>You can import new drafts of the policies that exist. A new policy takes an administrator.</Notice>
      )}
      <section class="card stack moment drop-zone">
        {!hasChosen && (
          <span class="emblem good">
            <Icon name="inbox" />
          </span>
        )}
        <h2>{hasChosen ? 'Drop more files here' : 'Drop files, a folder or a zip here'}</h2>
        <div class="cluster">
          <label class={`button file-button ${hasChosen ? '' : 'primary'}`}>
            Choose files
            <input class="unseen" type="file" accept={ACCEPTED} multiple onChange={onChange} />
          </label>
          <label class="button file-button">
            Choose a folder
            <input class="unseen" type="file" ref={asksForFolder} onChange={onChange} />
          </label>
        </div>
        <p class="soft small">
          Word, PDF, HTML, or Markdown with its pictures and translations. Up to 25 MB a file, and 200 MB or 2,000 files
          at a time.
        </p>
      </section>
      {hasChosen && <Chosen plan={planUpload(chosen.value)} />}
      <EarlierImports />
    </>
  );
}

function Chosen({ plan }: { plan: UploadPlan }) {
  const { route } = useLocation();
  const [sending, setSending] = useState<Sending>();
  const stop = useRef<AbortController>(null);
  useEffect(() => () => stop.current?.abort(), []);
  const clear = () => {
    chosen.value = [];
  };
  const action = useAction(async (fields: FormData) => {
    stop.current = new AbortController();
    const manner = { signal: stop.current.signal, onProgress: setSending };
    const id = await sendBatch(plan, defaultsIn(fields), manner).finally(() => setSending(undefined));
    if (!id) return;
    clear();
    route(pageOfBatch(id));
  });
  const { sent, bytes, tooLarge, otherKinds, refusal } = plan;
  const clearButton = !sending && (
    <button type="button" class="button quiet" onClick={clear}>
      Clear
    </button>
  );
  return (
    <Section title="Your files" aside={clearButton}>
      <div class="stack tight" role="status">
        <PathList
          summary={`${plural(sent.length, 'file')}, ${formatSize(bytes)}`}
          paths={sent.map(({ path }) => path)}
        />
        <PathList
          summary={`${plural(tooLarge.length, 'file is', 'files are')} over 25 MB, and not sent`}
          paths={tooLarge}
        />
        <PathList summary={`${plural(otherKinds.length, 'file')} of another kind, left out`} paths={otherKinds} />
      </div>
      {refusal ? (
        <Notice tone="danger">{refusal}</Notice>
      ) : (
        <Form action={action} fields={['category', 'audiences']}>
          <h3>For files that do not say</h3>
          <DefaultsFields error={action.error} />
          {sending && (
            <div class="stack tight">
              <p class="small">
                Uploading {formatCount(sending.done + 1)} of {formatCount(sent.length)}:{' '}
                <bdi>{nameIn(sending.path)}</bdi>
              </p>
              <progress value={sending.share} aria-label="Upload" />
            </div>
          )}
          <div class="cluster">
            <Submit isBusy={action.isBusy}>Import</Submit>
            {sending && (
              <button type="button" class="button" onClick={() => stop.current?.abort()}>
                Stop
              </button>
            )}
          </div>
        </Form>
      )}
    </Section>
  );
}
