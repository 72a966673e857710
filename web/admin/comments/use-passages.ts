import { signal } from '@preact/signals';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Anchor } from '../../../core/rich-text/anchors.ts';
import type { ShownThread } from '../../server/api-types.ts';
import type { Attach, Passage, Surface } from './surface.ts';

/** Set from anywhere on the page to go to a thread. */
export const wantedThread = signal<string | null>(null);

/** The id of the passage that a comment is being written about. */
export const NEW = 'new';

export interface Unsent {
  anchor: Anchor | null;
  language?: string;
}

/** Keeps a text's highlights and a list of threads in step. `items` takes each thread's element. */
export function usePassages(attach: Attach | null, threads: ShownThread[] | undefined, unsent: Unsent | null) {
  const [surface, setSurface] = useState<Surface | null>(null);
  const [placedIds, setPlacedIds] = useState<string[] | null>(null);
  /** A thread floats over the page when its own place in the list is out of sight. */
  const [active, setActive] = useState<{ id: string; floats: boolean } | null>(null);
  const items = useRef(new Map<string, HTMLElement>()).current;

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

  /** A resolved thread is highlighted only while someone looks at it. */
  const isSought = ({ passage, isOpen, id }: ShownThread, activeId = active?.id) =>
    passage !== null && passage.language === surface?.language && (isOpen || id === activeId);

  function highlight(activeId: string | undefined, pending: Unsent | null) {
    const passages: Passage[] = (threads ?? []).flatMap((thread) =>
      thread.passage && isSought(thread, activeId) ? [{ id: thread.id, ...thread.passage }] : [],
    );
    const anchor = pending?.language === surface?.language && pending?.anchor;
    if (anchor) passages.push({ id: NEW, anchor, isDeleted: false });
    surface?.show(passages, anchor ? NEW : (activeId ?? null));
  }
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are all that `highlight` reads
  useLayoutEffect(() => highlight(active?.id, unsent), [surface, threads, unsent, active?.id]);

  function goTo(id: string) {
    const item = items.get(id);
    item?.closest('details')?.setAttribute('open', '');
    highlight(id, unsent);
    surface?.reveal(id);
    activate(id);
    item?.focus({ preventScroll: true });
  }

  // A link's thread waits for the text, so that its passage can be shown with it.
  const linked = useRef(new URLSearchParams(location.search).get('thread'));
  const wantedId = wantedThread.value;
  useEffect(() => {
    const id = wantedId ?? (placedIds && linked.current);
    if (!id || !items.has(id)) return;
    [linked.current, wantedThread.value] = [null, null];
    goTo(id);
  });

  return {
    ...{ surface, placedIds, active, setActive, items, goTo },
    /** Undefined where it was not looked for. */
    isPlaced: (thread: ShownThread) => (placedIds && isSought(thread) ? placedIds.includes(thread.id) : undefined),
    forgetUnsent: () => highlight(undefined, null),
  };
}
