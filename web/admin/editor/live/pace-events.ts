import type { LiveEvent } from '../../../server/api-types.ts';

/** A gap this long between two keys is a pause. */
const PAUSE_MS = 250;
const LONGEST_WAIT_MS = 1000;

type Edits = Extract<LiveEvent, { type: 'edits' }>;

/** Drawing what others do holds up the next key, so while this person types it is drawn in one go, once a second. */
export function paceEvents(handle: (event: LiveEvent) => void) {
  let edits: Edits | undefined;
  const cursors = new Map<number, LiveEvent>();
  let pause: ReturnType<typeof setTimeout> | undefined;
  let deadline: ReturnType<typeof setTimeout> | undefined;

  function flush() {
    const waiting = [...(edits ? [edits] : []), ...cursors.values()];
    clearTimeout(deadline);
    [edits, deadline] = [undefined, undefined];
    cursors.clear();
    for (const event of waiting) handle(event);
  }

  return {
    flush,
    noteTyping() {
      clearTimeout(pause);
      pause = setTimeout(() => {
        pause = undefined;
        flush();
      }, PAUSE_MS);
    },
    hear(event: LiveEvent) {
      if (!pause || (event.type !== 'edits' && event.type !== 'cursor')) {
        flush();
        handle(event);
        return;
      }
      if (event.type === 'cursor') cursors.set(event.window, event);
      else edits = { ...event, updates: [...(edits?.updates ?? []), ...event.updates] };
      deadline ??= setTimeout(flush, LONGEST_WAIT_MS);
    },
  };
}
