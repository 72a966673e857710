import { useEffect, useState } from 'preact/hooks';

const WIDTH = 130;

/** Offers to comment just under the words that are selected in `root`. The keyboard has a shortcut instead. */
export function SelectionButton({ root, onPress }: { root: HTMLElement; onPress(): void }) {
  const [place, setPlace] = useState<{ top: number; left: number } | null>(null);
  useEffect(() => {
    function measure() {
      const selection = getSelection();
      const isInside = selection?.type === 'Range' && root.contains(selection.anchorNode);
      const box = isInside ? selection.getRangeAt(0).getBoundingClientRect() : null;
      if (!box || box.bottom < 0 || box.top > innerHeight) return setPlace(null);
      const left = Math.max(8, Math.min((box.left + box.right - WIDTH) / 2, innerWidth - WIDTH));
      // Clear of a touch screen's handles.
      const gap = matchMedia('(pointer: coarse)').matches ? 28 : 8;
      setPlace({ top: Math.min(box.bottom + gap, innerHeight - 60), left });
    }
    document.addEventListener('selectionchange', measure);
    addEventListener('scroll', measure, { capture: true, passive: true });
    return () => {
      document.removeEventListener('selectionchange', measure);
      removeEventListener('scroll', measure, { capture: true });
    };
  }, [root]);
  return (
    place && (
      <button
        type="button"
        class="button selection-button"
        style={{ top: `${place.top}px`, left: `${place.left}px` }}
        tabIndex={-1}
        onMouseDown={keepSelection}
        onClick={onPress}
      >
        Comment<span class="unseen"> on the selection</span>
      </button>
    )
  );
}

export const keepSelection = (event: MouseEvent): void => event.preventDefault();
