import './comments.css';
import { signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Anchor } from '../../../core/rich-text/anchors.ts';
import type { Posted, ShownThread } from '../../server/api-types.ts';
import { api } from '../../ui/api.ts';
import { Notice } from '../../ui/feedback.tsx';
import { Section } from '../parts/layout.tsx';
import { toast } from '../parts/toast.tsx';
import { pathOfPolicy } from '../policy/policy-props.ts';
import { NewThread } from './new-thread.tsx';
import { keepSelection, SelectionButton } from './selection-button.tsx';
import type { Attach, Surface } from './surface.ts';
import { type Step, Thread } from './thread.tsx';
import { useDiscussion } from './use-discussion.ts';

/** Set from elsewhere on the page to go to a thread. */
export const wantedThread = signal<string | null>(null);

const NEW = 'new';

interface Props {
  policyId: string;
  /** Without it, the open draft. */
  versionId?: string;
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
export function Comments({ policyId, versionId, attach, whenClosed, revision, onChanged }: Props) {
  const { discussion, error, reload } = useDiscussion(policyId, versionId);
  const [surface, setSurface] = useState<Surface | null>(null);
  const [placedIds, setPlacedIds] = useState<string[] | null>(null);
  /** A thread floats over the page when its passage is in sight and its place in the list is not. */
  const [active, setActive] = useState<{ id: string; floats: boolean } | null>(null);
  const [draft, setDraft] = useState<{ anchor: Anchor | null; language?: string } | null>(null);
  const [warnings, setWarnings] = useState<string[]>([]);
  const [items, addButton] = [useRef(new Map<string, HTMLElement>()).current, useRef<HTMLButtonElement>(null)];
  const threads = discussion?.threads ?? [];
  const mayComment = discussion?.actions.includes('comment');

  function activate(id: string | null) {
    const box = items.get(id ?? '')?.getBoundingClientRect();
    const floats = !box || box.top < 0 || box.bottom > innerHeight;
    setActive((was) => (id === null || id === NEW ? null : was?.id === id && was.floats ? was : { id, floats }));
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: `activate` reads only what never changes
  useEffect(() => {
    const attached = attach?.({ onPick: activate, onPlaced: setPlacedIds }) ?? null;
    setSurface(attached);
    setPlacedIds(null);
    return () => attached?.detach();
  }, [attach]);

  const isSought = ({ passage, isOpen, id }: ShownThread) =>
    passage !== null && passage.language === surface?.language && (isOpen || id === active?.id);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `discussion` stands for its threads
  useLayoutEffect(() => {
    const passages = threads.filter(isSought).flatMap(({ id, passage }) => (passage ? [{ id, ...passage }] : []));
    const pending = draft?.anchor && draft.language === surface?.language && draft.anchor;
    if (pending) passages.push({ id: NEW, anchor: pending, isDeleted: false, language: '', quote: pending.quote });
    surface?.show(passages, pending ? NEW : (active?.id ?? null));
  }, [surface, discussion, draft, active?.id]);

  const firstRevision = useRef(revision).current;
  // biome-ignore lint/correctness/useExhaustiveDependencies: only `revision` asks again
  useEffect(() => {
    if (revision !== firstRevision) reload();
  }, [revision]);

  function goTo(id: string) {
    const item = items.get(id);
    item?.closest('details')?.setAttribute('open', '');
    surface?.reveal(id);
    activate(id);
    item?.focus({ preventScroll: true });
  }

  const linked = useRef(new URLSearchParams(location.search).get('thread'));
  const wantedId = wantedThread.value;
  useEffect(() => {
    const id = wantedId ?? (placedIds && linked.current);
    if (!id || !items.has(id)) return;
    [linked.current, wantedThread.value] = [null, null];
    goTo(id);
  });

  function begin() {
    const anchor = surface?.anchorOf() ?? null;
    setDraft({ anchor, language: surface?.language });
    setActive(null);
  }
  useLayoutEffect(() => {
    if (draft?.anchor && innerWidth < 960) surface?.reveal(NEW);
  }, [draft, surface]);

  useEffect(() => {
    function obey(event: KeyboardEvent) {
      if (!isShortcut(event)) return;
      event.preventDefault();
      if (active && !surface?.anchorOf()) items.get(active.id)?.focus();
      else if (mayComment) begin();
    }
    addEventListener('keydown', obey);
    return () => removeEventListener('keydown', obey);
  });

  /** Back to where the person came from. */
  function leave(id: string) {
    if (placedIds?.includes(id)) surface?.focus(id);
    else addButton.current?.focus();
    setActive(null);
    if (id === NEW) setDraft(null);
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
    const anchor = surface?.anchorOf(NEW) ?? draft?.anchor;
    return anchor && draft?.language ? { ...anchor, language: draft.language } : undefined;
  }

  const draw = (thread: ShownThread) => {
    const { id, isRequest, comments } = thread;
    const isActive = active?.id === id;
    const floats = isActive && active.floats && !draft?.anchor;
    return (
      <li
        key={id}
        ref={(item) => void (item ? items.set(id, item) : items.get(id)?.isConnected || items.delete(id))}
        class={`thread ${isActive ? 'active' : ''} ${floats ? 'floating' : ''}`}
        tabIndex={-1}
        aria-label={`${isRequest ? 'Request' : 'Thread'} of ${comments[0]?.author}`}
        onFocusIn={() => isActive || setActive({ id, floats: false })}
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
          isPlaced={placedIds && isSought(thread) ? placedIds.includes(id) : undefined}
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
      {mayComment && surface && !draft && <SelectionButton root={surface.root} onPress={begin} />}
      {draft && discussion && (
        <NewThread
          {...{ policyId, discussion, passageNow }}
          anchor={draft.anchor}
          onCancel={() => leave(NEW)}
          onSent={async (told) => {
            await settle(told, 'Your comment is added.');
            leave(NEW);
          }}
        />
      )}
      {discussion && open.length === 0 && !draft && (mayComment || closed.length === 0) && (
        <p class="soft small">
          {mayComment ? 'Select some words, then choose Comment or press Ctrl+Alt+M.' : whenClosed}
        </p>
      )}
      {open.length > 0 && <ul class="threads">{open.map(draw)}</ul>}
      {closed.length > 0 && (
        <details open={!mayComment || undefined}>
          <summary>{closed.length} resolved</summary>
          <ul class="threads">{closed.map(draw)}</ul>
        </details>
      )}
    </Section>
  );
}

const DONE = { reply: 'Your reply is added.', resolve: 'It is resolved.', reopen: 'It is open again.' };
