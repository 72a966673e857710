import { useEffect, useState } from 'preact/hooks';
import { attachToDrawn } from './drawn-surface.ts';
import type { Attach } from './surface.ts';

/** Watches the element that is given `ref` for a drawn text, which comes late and changes with the language. */
export function useDrawnText(): { ref(element: HTMLElement | null): void; attach: Attach | null } {
  const [container, ref] = useState<HTMLElement | null>(null);
  const [{ attach }, setFound] = useState<{ attach: Attach | null }>({ attach: null });
  useEffect(() => {
    if (!container) return;
    function look() {
      const article = container?.querySelector<HTMLElement>('article.document');
      setFound({ attach: article ? (events) => attachToDrawn(article, events) : null });
    }
    const observer = new MutationObserver(look);
    observer.observe(container, { childList: true, characterData: true, subtree: true });
    look();
    return () => observer.disconnect();
  }, [container]);
  return { ref, attach };
}
