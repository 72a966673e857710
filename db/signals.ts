export type Listener = (payload: string) => void;

/** Those in this process who wait for a signal, by topic. */
export function createListeners() {
  const byTopic = new Map<string, Set<Listener>>();
  return {
    add(topic: string, listener: Listener): () => void {
      const listeners = byTopic.get(topic) ?? new Set();
      byTopic.set(topic, listeners.add(listener));
      return () => {
        if (listeners.delete(listener) && listeners.size === 0) byTopic.delete(topic);
      };
    },
    tell(topic: string, payload: string): void {
      for (const listener of byTopic.get(topic) ?? []) listener(payload);
    },
    wakeAll(): void {
      for (const listeners of byTopic.values()) for (const listener of listeners) listener('');
    },
  };
}
