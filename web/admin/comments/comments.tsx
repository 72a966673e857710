import './comments.css';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Posted, ShownThread } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { NewThread } from './new-thread.tsx';
import { keepSelection, SelectionButton } from './selection-button.tsx';
import type { Attach } from './surface.ts';
import { isLapsed, type Step, Thread } from './thread.tsx';
import { useDiscussion } from './use-discussion.ts';
import { NEW, type Unsent, usePassages, wantedThread } from './use-passages.ts';

interface Props {
  policyId: string;
  /** Without it, the open draft. */
  versionId?: string;
  /** The draft on the screen, which is the one that a request for changes is about. */
  shownId?: string;
  /** Null until the text is there. */
  attach: Attach | null;
  /** Said where there are no threads and none can be begun. Without it, nothing is shown then. */
  whenClosed?: string;
  /** The threads are read again whenever this changes. */
  revision?: unknown;
  onChanged?(): void;
}

const isShortcut = (event: KeyboardEvent) =>
  event.altKey && event.code === 'KeyM' && (event.metaKey || (event.ctrlKey && event.key !== 'µ'));

/** The threads beside a text, in the editor and on a policy's page alike. */
export function Comments({ policyId, versionId, shownId, attach, whenClosed, revision, onChanged }: Props) {
  const { discussion, error, reload } = useDiscussion(policyId, versionId);
  const [unsent, setUnsent] = useState<Unsent | null>(null);
  const passages = usePassages(attach, discussion?.threads, unsent);
  const { surface, placedIds, active, setActive, items, goTo } = passages;
  const [warnings, setWarnings] = useState<string[]>([]);
  const addButton = useRef<HTMLButtonElement>(null);
  const threads = discussion?.threads ?? [];
  const mayComment = discussion?.actions.includes('comment');

  const firstRevision = useRef(revision).current;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only `revision` asks again
  useEffect(() => {
    if (revision !== firstRevision) reload();
  }, [revision]);

  function begin() {
    const anchor = surface?.anchorOf() ?? null;
    passages.forgetUnsent();
    setUnsent({ anchor, language: surface?.language });
    setActive(null);
  }
  useLayoutEffect(() => {
    if (unsent?.anchor && innerWidth < 960) surface?.reveal(NEW);
  }, [unsent, surface]);

  useEffect(() => {
    function obey(event: KeyboardEvent) {
      if (!isShortcut(event)) return;
      event.preventDefault();
      if (active && !surface?.anchorOf()) items.get(active.id)?.focus();
      else if (mayComment && !(unsent && !surface?.anchorOf())) begin();
    }
    addEventListener('keydown', obey);
    return () => removeEventListener('keydown', obey);
  });

  /** Back to where the person came from. */
  function leave(id: string) {
    if (placedIds?.includes(id)) surface?.focus(id);
    else addButton.current?.focus();
    setActive(null);
    if (id === NEW) setUnsent(null);
  }

  async function settle(told: string[], done: string) {
    await reload();
    setWarnings(told);
    toast([done, ...told].join(' '));
    onChanged?.();
  }

  async function take({ id }: ShownThread, step: Step) {
    const posted = await api<Posted>(`${pathOfPolicy(policyId)}/threads/${id}/comments`, step);
    if (step.action === 'resolve') leave(active?.floats ? id : '');
    await settle(posted.warnings, DONE[step.action]);
    if (step.action === 'reopen') wantedThread.value = id;
  }

  function passageNow() {
    const anchor = surface?.anchorOf(NEW) ?? unsent?.anchor;
    return anchor && unsent?.language ? { ...anchor, language: unsent.language } : undefined;
  }

  const draw = (thread: ShownThread) => {
    const { id, isRequest, comments } = thread;
    const isActive = active?.id === id;
    const floats = isActive && active.floats && !unsent?.anchor;
    return (
      <li
        key={id}
        ref={(item) => void (item ? items.set(id, item) : items.get(id)?.isConnected || items.delete(id))}
        class={`thread ${isActive ? 'active' : ''} ${floats ? 'floating' : ''}`}
        tabIndex={-1}
        aria-label={`${isRequest ? 'Request' : 'Thread'} of ${comments[0]?.author}`}
        onFocusIn={() => setActive((was) => (was?.id === id ? was : { id, floats: false }))}
        onKeyDown={({ key, target }) => key === 'Escape' && !(target as Element).closest('dialog') && leave(id)}
      >
        {floats && (
          <button type="button" class="button quiet close" onClick={() => leave(id)}>
            Close
          </button>
        )}
        <Thread
          {...{ policyId, thread }}
          language={surface?.language}
          isPlaced={passages.isPlaced(thread)}
          onReveal={() => goTo(id)}
          take={(step) => take(thread, step)}
        />
      </li>
    );
  };

  if (!error && (!discussion || (threads.length === 0 && !mayComment && !whenClosed))) return null;
  // Requests first, and then from the top of the text down.
  const rankOf = ({ id, isRequest }: ShownThread) => (isRequest ? -2 : (placedIds?.indexOf(id) ?? -1));
  const open = threads.filter(({ isOpen }) => isOpen).sort((a, b) => rankOf(a) - rankOf(b));
  const closed = threads.filter(({ isOpen }) => !isOpen);
  return (
    <Section
      title="Comments"
      aside={
        mayComment && (
          <button
            ref={addButton}
            type="button"
            class="button quiet"
            aria-keyshortcuts="Control+Alt+M"
            onMouseDown={keepSelection}
            onClick={begin}
          >
            Comment
          </button>
        )
      }
    >
      {error && <Notice tone="danger">{error.message}</Notice>}
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {mayComment && surface && !unsent && <SelectionButton root={surface.root} onPress={begin} />}
      {unsent && discussion && (
        <NewThread
          {...{ policyId, passageNow }}
          versionId={shownId ?? discussion.versionId}
          mayRequest={discussion.actions.includes('request_changes')}
          anchor={unsent.anchor}
          onCancel={() => leave(NEW)}
          onSent={async (told) => {
            await settle(told, 'Your comment is added.');
            leave(NEW);
          }}
        />
      )}
      {discussion && open.length === 0 && !unsent && (mayComment || closed.length === 0) && (
        <p class="soft small">
          {mayComment ? 'Select some words, then choose Comment or press Ctrl+Alt+M.' : whenClosed}
        </p>
      )}
      {open.length > 0 && <ul class="threads">{open.map(draw)}</ul>}
      {closed.length > 0 && (
        <details open={!mayComment || undefined}>
          <summary>
            {closed.length} {closed.some(isLapsed) ? 'closed' : 'resolved'}
          </summary>
          <ul class="threads">{closed.map(draw)}</ul>
        </details>
      )}
    </Section>
  );
}

const DONE = { reply: 'Your reply is added.', resolve: 'It is resolved.', reopen: 'It is open again.' };
