import type { Installation } from '../context.ts';
import { topicOf } from './live-draft.ts';
import { EDITED, type Presence } from './live-events.ts';

/** Gathers a draft's signals while a stream is busy. Only the latest of a kind is kept, so a slow reader piles up nothing. */
export function openInbox({ store, stopping }: Installation, policyId: string, signal: AbortSignal) {
  const empty = () => ({ hasChanged: false, isEdited: false, presences: new Map<string, Presence>() });
  let news = empty();
  let wake = () => {};
  const ends = stopping ? [signal, stopping] : [signal];
  const onEnd = () => wake();
  const isClosed = () => ends.some(({ aborted }) => aborted);
  for (const end of ends) end.addEventListener('abort', onEnd);

  const stopListening = store.listen?.(topicOf(policyId), (payload) => {
    if (payload === '') news.hasChanged = true;
    else if (payload === EDITED) news.isEdited = true;
    else {
      const presence: Presence = JSON.parse(payload);
      const key = `${presence.window} ${presence.type} ${'isNew' in presence && presence.isNew}`;
      // Deleted first, so that they stay in the order in which they were sent.
      news.presences.delete(key);
      news.presences.set(key, presence);
    }
    wake();
  });

  return {
    isClosed,
    take() {
      const taken = { ...news, presences: [...news.presences.values()] };
      news = empty();
      return taken;
    },
    /** Until there is news, the stream should end, or the time has passed. */
    async wait(milliseconds: number): Promise<void> {
      if (news.hasChanged || news.isEdited || news.presences.size > 0 || isClosed()) return;
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        wake = resolve;
        timer = setTimeout(resolve, Math.max(0, Math.ceil(milliseconds)));
      });
      clearTimeout(timer);
    },
    close(): void {
      stopListening?.();
      for (const end of ends) end.removeEventListener('abort', onEnd);
    },
  };
}
