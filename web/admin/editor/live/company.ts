import { signal } from '@preact/signals';
import { Awareness, removeAwarenessStates } from 'y-protocols/awareness';
import type { Doc } from 'yjs';
import type { Presence } from '../../../server/api-types.ts';
import { request } from '../../../ui/request.ts';

const CURSOR_EVERY_MS = 300;

export interface Editing {
  id: string;
  name: string;
}

/** Who else has the draft open, and where their cursors are. Awareness forgets anyone who falls silent. */
export function createCompany(path: string, doc: Doc) {
  const awareness = new Awareness(doc);
  const others = signal<Editing[]>([]);
  const windows = () => [...awareness.getStates().keys()].filter((window) => window !== doc.clientID);
  let shared = 'null';
  let isSharing = false;

  async function shareCursor() {
    if (isSharing) return;
    isSharing = true;
    await new Promise((resolve) => setTimeout(resolve, CURSOR_EVERY_MS));
    const cursor = awareness.getLocalState()?.cursor ?? null;
    const isNews = JSON.stringify(cursor) !== shared && windows().length > 0;
    if (isNews) {
      shared = JSON.stringify(cursor);
      await request(path, { body: { window: doc.clientID, cursor }, timeoutMs: 5000 }).catch(() => {});
    }
    isSharing = false;
    // It may have moved again meanwhile.
    if (isNews) void shareCursor();
  }

  awareness.on('change', () => {
    void shareCursor();
    const users: Editing[] = windows().map((window) => awareness.getStates().get(window)?.user);
    const people = [...new Map(users.map((user) => [user.id, user])).values()];
    if (JSON.stringify(people) !== JSON.stringify(others.peek())) others.value = people;
  });

  return {
    awareness,
    others,
    hear(presence: Presence) {
      const { window } = presence;
      if (window === doc.clientID) return;
      if (presence.type === 'gone') return removeAwarenessStates(awareness, [window], 'server');
      const before = awareness.states.get(window);
      const cursor = presence.type === 'cursor' ? presence.cursor : before?.cursor;
      awareness.states.set(window, { user: { id: presence.personId, name: presence.name }, cursor });
      awareness.meta.set(window, { clock: 0, lastUpdated: Date.now() });
      const isNew = !before || (presence.type === 'here' && presence.isNew);
      // A newcomer has not heard where this window's cursor is.
      if (isNew) shared = 'null';
      if (isNew || presence.type === 'cursor')
        awareness.emit('change', [{ added: [], updated: [window], removed: [] }, 'server']);
    },
    forgetAll: () => removeAwarenessStates(awareness, windows(), 'server'),
  };
}
