import { anchorAt, findPlace } from '../../../core/rich-text/anchors.ts';
import { isInlineTag, PlainText, type Span } from '../../../core/rich-text/plain-text.ts';
import { type Passage, type Surface, type SurfaceEvents, scrollToPassage } from './surface.ts';

function readDrawn(root: HTMLElement): PlainText<Text> {
  const plain = new PlainText<Text>();
  function read(node: Node): void {
    if (node instanceof Text) plain.add(node.data, node);
    if (!(node instanceof Element)) return;
    if (!isInlineTag(node.localName)) plain.endLine();
    node.childNodes.forEach(read);
    if (!isInlineTag(node.localName)) plain.endLine();
  }
  read(root);
  return plain;
}

/** Comments on a text as readers see it. The browser paints the highlights, so the page's elements stay as drawn. */
export function attachToDrawn(root: HTMLElement, events: SurfaceEvents): Surface {
  const plain = readDrawn(root);
  let placed: { id: string; span: Span; range: Range }[] = [];
  const placeOf = (id?: string) => placed.find((each) => each.id === id);
  const spans = new WeakMap<Passage['anchor'], Span | null>();

  function place(passage: Passage) {
    if (!spans.has(passage.anchor)) spans.set(passage.anchor, findPlace(plain.text, passage));
    const span = spans.get(passage.anchor);
    const ends = span && plain.sourcesOf(span);
    if (!span || !ends) return [];
    const range = new Range();
    range.setStart(ends.from.source, ends.from.offset);
    range.setEnd(ends.to.source, ends.to.offset);
    return [{ id: passage.id, span, range }];
  }

  function selectedSpan(): Span | null {
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return null;
    const range = selection.getRangeAt(0);
    return plain.spanOf((node) =>
      range.intersectsNode(node)
        ? {
            from: node === range.startContainer ? range.startOffset : 0,
            to: node === range.endContainer ? range.endOffset : node.length,
          }
        : null,
    );
  }

  function pick({ clientX: x, clientY: y }: MouseEvent) {
    if (getSelection()?.isCollapsed === false) return;
    const isHit = (box: DOMRect) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    events.onPick(placed.findLast(({ range }) => [...range.getClientRects()].some(isHit))?.id ?? null);
  }
  root.addEventListener('click', pick);

  return {
    root,
    language: root.lang,
    anchorOf(id) {
      const span = id ? placeOf(id)?.span : selectedSpan();
      return span ? anchorAt(plain.text, span) : null;
    },
    show(passages, activeId) {
      placed = passages.flatMap(place).sort((a, b) => a.span.from - b.span.from);
      paint('comment', placed);
      paint(
        'comment-active',
        placed.filter(({ id }) => id === activeId),
      );
      events.onPlaced(placed.map(({ id }) => id));
    },
    reveal(id) {
      const range = placeOf(id)?.range;
      scrollToPassage(range?.startContainer.parentElement, range?.getBoundingClientRect().top);
    },
    focus(id) {
      const range = placeOf(id)?.range;
      const element = range?.startContainer.parentElement;
      if (!range || !element) return;
      if (element.tabIndex < 0) element.tabIndex = -1;
      element.focus({ preventScroll: true });
      getSelection()?.collapse(range.startContainer, range.startOffset);
    },
    detach() {
      root.removeEventListener('click', pick);
      for (const name of ['comment', 'comment-active']) paint(name, []);
    },
  };
}

/** A browser without highlights still shows each thread's quote, and scrolls to it. */
function paint(name: string, placed: { range: Range }[]): void {
  if ('highlights' in CSS) CSS.highlights.set(name, new Highlight(...placed.map(({ range }) => range)));
}
