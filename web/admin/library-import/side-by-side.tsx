import { useMemo, useRef, useState } from 'preact/hooks';
import type { ItemDetail } from '../../server/api-types.ts';
import { send } from '../../ui/api.ts';
import { PolicyDocument } from '../../ui/document.tsx';
import { Loaded, Notice } from '../../ui/feedback.tsx';
import { useResource } from '../../ui/hooks.ts';
import { keepInStep } from './keep-in-step.ts';

interface Props {
  /** The item's, in the API. */
  path: string;
  item: ItemDetail;
}

// biome-ignore-start lint/a11y/noNoninteractiveTabindex: each pane must be scrollable by keyboard
export function SideBySide({ path, item }: Props) {
  const { document, proposal } = item;
  const language = proposal?.language ?? 'en';
  const text = useMemo(() => ({ document: document ?? [], language }), [document, language]);
  const converted = useRef<HTMLDivElement>(null);
  return (
    <div class="side-by-side">
      <section class="stack tight">
        <header class="head">
          <h2>The original</h2>
          <a class="button quiet" href={`/api/v1${path}/original`} download>
            Download
          </a>
        </header>
        <Original
          path={path}
          item={item}
          onShown={(frame) => converted.current && keepInStep(converted.current, frame)}
        />
      </section>
      <section class="stack tight">
        <header class="head">
          <h2>As readers will see it</h2>
        </header>
        <div ref={converted} class="pane" tabIndex={0}>
          <h2 class="pane-title" dir="auto">
            {proposal?.title}
          </h2>
          <PolicyDocument text={text} />
        </div>
      </section>
    </div>
  );
}

function Source({ path }: { path: string }) {
  const resource = useResource(path, async () => (await send(`${path}/view`)).text());
  return (
    <Loaded resource={resource}>
      {(text) => (
        <pre class="pane" dir="auto" tabIndex={0}>
          {text}
        </pre>
      )}
    </Loaded>
  );
}
// biome-ignore-end lint/a11y/noNoninteractiveTabindex: as above

function Original({ path, item: { format }, onShown }: Props & { onShown(frame: HTMLIFrameElement): void }) {
  const [drawing, setDrawing] = useState<'under way' | 'done' | 'failed'>(format === 'word' ? 'under way' : 'done');
  if (format === 'markdown') return <Source path={path} />;
  if (drawing === 'failed' || (format === 'pdf' && navigator.pdfViewerEnabled === false))
    return <Notice>This browser cannot show the original here. Download it to compare.</Notice>;

  async function show(frame: HTMLIFrameElement) {
    if (format === 'word') {
      const [{ drawWord }, file] = await Promise.all([import('./draw-word.ts'), send(`${path}/original`)]);
      await drawWord(await file.blob(), frame);
    }
    if (format !== 'pdf') onShown(frame);
    setDrawing('done');
  }
  return (
    <>
      <div class="pane paper">
        {drawing === 'under way' && <p role="status">Drawing the original…</p>}
        <iframe
          title="The original"
          src={`/api/v1${path}/view${format === 'pdf' ? '#navpanes=0&view=FitH' : ''}`}
          onLoad={({ currentTarget }) => show(currentTarget).catch(() => setDrawing('failed'))}
        />
      </div>
      {format === 'word' && (
        <p class="soft small">
          Unlike Word, this view may miss text boxes and charts. Download the file where the two sides differ.
        </p>
      )}
    </>
  );
}
