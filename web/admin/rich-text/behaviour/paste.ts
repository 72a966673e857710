import { Extension } from '@tiptap/core';
import type { Slice } from '@tiptap/pm/model';
import { Plugin, Selection } from '@tiptap/pm/state';
import type { EditorView } from '@tiptap/pm/view';
import { cleanPastedHtml } from '../../../../core/rich-text/clean-paste.ts';
import { isEmbeddedImage } from '../../../../core/rich-text/schema/addresses.ts';
import { plural } from '../../parts/words.ts';
import type { Images } from '../rich-text-props.ts';
import { mapNodes } from './map-nodes.ts';

export const IMAGE_TYPES = ['image/png', 'image/jpeg', 'image/gif', 'image/webp'];

export interface PasteHooks {
  onFiles(files: File[]): void;
  /** Says what a paste had to leave behind. */
  onLoss(words: string): void;
}

function picturesIn({ content }: Slice): string[] {
  const sources: string[] = [];
  content.descendants(({ type, attrs }) => {
    if (type.name === 'image') sources.push(attrs.src);
  });
  return sources;
}

function fileOf(embedded: string): File {
  const [, type = '', data = ''] = embedded.split(/^data:|;base64,/);
  const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
  return new File([bytes], type.replace('image/', 'pasted.'), { type });
}

export function paste({ onFiles, onLoss }: PasteHooks, currentImages: () => Images | undefined) {
  let offered = 0;
  function sayLost(count: number) {
    const remedy = count === 1 ? 'Copy it by itself' : 'Copy each by itself';
    if (count > 0) onLoss(`${plural(count, 'picture')} could not be pasted with the text. ${remedy} and paste it in.`);
  }

  /** Pictures that come inside the pasted HTML become files of the text, which would else carry megabytes of them. */
  async function storeThenPaste(view: EditorView, slice: Slice, embedded: string[], images: Images) {
    const names = new Map<string, string>();
    for (const src of new Set(embedded)) {
      const name = await (async () => images.add(fileOf(src)))().catch(() => undefined);
      if (name) names.set(src, name);
    }
    sayLost(embedded.filter((src) => !names.has(src)).length);
    const stored = mapNodes(slice, ({ attrs: { src } }) => {
      if (names.has(src)) return { src: names.get(src) };
      return embedded.includes(src) ? null : undefined;
    });
    if (!view.isDestroyed && view.editable) view.dispatch(view.state.tr.replaceSelection(stored).scrollIntoView());
  }

  const props: Plugin['props'] = {
    transformPasted(slice) {
      if (offered === 0) return slice;
      // Word names files on the writer's own disk, and a picture on another site is not shown to readers.
      const isAtHand = (src: string) => isEmbeddedImage(src) || currentImages()?.urlOf(src);
      const kept = mapNodes(slice, ({ type, attrs }) =>
        type.name === 'image' && !isAtHand(attrs.src) ? null : undefined,
      );
      sayLost(offered - picturesIn(kept).length);
      offered = 0;
      return kept;
    },
    handleDOMEvents: {
      // This comes before the HTML is read, which for a picture by itself names the file that is also given.
      paste(view, event) {
        const data = event.clipboardData;
        // Beside copied words, Word and Excel put a picture of them.
        const hasWords = data?.getData('text/html') && data.getData('text/plain').trim();
        if (!view.editable || !data?.files.length || hasWords) return false;
        event.preventDefault();
        onFiles([...data.files]);
        return true;
      },
      drop(view, event) {
        const files = [...(event.dataTransfer?.files ?? [])];
        if (!view.editable || files.length === 0 || view.dragging) return false;
        event.preventDefault();
        const place = view.posAtCoords({ left: event.clientX, top: event.clientY });
        if (place) view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(place.pos))));
        onFiles(files);
        return true;
      },
    },
    handlePaste(view, _event, slice) {
      const [embedded, images] = [picturesIn(slice).filter(isEmbeddedImage), currentImages()];
      if (embedded.length === 0 || !images) return false;
      void storeThenPaste(view, slice, embedded, images);
      return true;
    },
  };

  return Extension.create({
    name: 'cleanPaste',
    priority: 1100,
    transformPastedHTML(html) {
      offered = html.match(/<img\b/gi)?.length ?? 0;
      return cleanPastedHtml(html);
    },
    addProseMirrorPlugins: () => [new Plugin({ props })],
  });
}
