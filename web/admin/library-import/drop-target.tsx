import { useEffect, useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { toast } from '../parts/toast.tsx';
import { choose, filesDropped } from './chosen-files.ts';
import { IMPORT_PAGE } from './words.ts';

/** While it is drawn, files dropped anywhere on the window are chosen for an import. */
export function DropTarget() {
  const { route, path } = useLocation();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent, data: DataTransfer) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event, event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', (_, data) => {
      setOver(false);
      filesDropped(data).then(choose, () => toast('Those files cannot be read. Copy them to this device first.'));
      if (path !== IMPORT_PAGE) route(IMPORT_PAGE);
    });
    return () => listening.abort();
  }, [route, path]);
  return isOver ? <p class="drop-veil">Drop to import</p> : null;
}
