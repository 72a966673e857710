import type { AnyExtension, Editor } from '@tiptap/core';
import type { Node } from '@tiptap/pm/model';
import type { NodeView } from '@tiptap/pm/view';
import { isEmbeddedImage } from '../../../../core/rich-text/schema/addresses.ts';
import { DOCUMENT_EXTENSIONS } from '../../../../core/rich-text/schema.ts';
import { markerClass } from '../../../ui/document.tsx';
import type { RichTextProps } from '../rich-text-props.ts';
import { labelsInOrder, touchesNotes } from './notes.ts';

function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className = '') {
  return Object.assign(document.createElement(tag), className && { className });
}

/** Some nodes show what the text does not hold: a field's value, a file's address, a note's number. */
export function nodeViews(current: () => Pick<RichTextProps, 'fields' | 'images'>) {
  const painters = new Set<() => void>();
  const repaint = () => {
    for (const paint of painters) paint();
  };
  let labels: string[] = [];

  function painted(view: NodeView, paint: () => void): NodeView {
    paint();
    painters.add(paint);
    const ignoreMutation: NodeView['ignoreMutation'] = ({ type, target }) =>
      type !== 'selection' && !view.contentDOM?.contains(target);
    return { ...view, ignoreMutation, destroy: () => painters.delete(paint) };
  }
  function show(dom: HTMLElement, text: string) {
    if (dom.textContent !== text) dom.textContent = text;
  }
  function numbered(view: NodeView, number: HTMLElement, { attrs }: Node, title: string): NodeView {
    Object.assign(number, { title, contentEditable: 'false' }).dataset.label = attrs.label;
    return painted(view, () => show(number, String(labels.indexOf(attrs.label) + 1 || '–')));
  }

  const views: Record<string, (node: Node) => NodeView> = {
    field({ attrs: { key } }) {
      const dom = element('span', 'field-chip');
      return painted({ dom }, () => {
        const field = current().fields?.find((each) => each.key === key);
        show(dom, field?.value || (field?.label ?? `{{${key}}}`));
        dom.classList.toggle('is-empty', !field?.value);
        dom.title = field ? `${field.label}${field.value ? '' : ': no value yet'}` : 'There is no field of this name.';
      });
    },
    image({ attrs: { src, alt } }) {
      const dom = element('span', 'picture');
      let shown: string | undefined | null = null;
      return painted({ dom }, () => {
        const url = isEmbeddedImage(src) ? src : current().images?.urlOf(src) || undefined;
        if (url === shown) return;
        shown = url;
        const standIn = alt ? `[Image: ${alt}]` : '[Image]';
        dom.replaceChildren(url ? Object.assign(element('img'), { src: url, alt: alt ?? '' }) : standIn);
      });
    },
    footnoteReference(node) {
      const dom = element('sup', 'note-number');
      return numbered({ dom }, dom, node, 'Go to the footnote');
    },
    footnote(node) {
      const [dom, number, contentDOM] = [element('div', 'note'), element('span', 'note-number'), element('div')];
      dom.append(number, contentDOM);
      return numbered({ dom, contentDOM }, number, node, 'Back to the text');
    },
    orderedList({ attrs: { start, type, delimiter, loose } }) {
      const dom = element('ol', delimiter ? markerClass({ type: type ?? '1', delimiter }) : '');
      Object.assign(dom, { start }, type && { type }).toggleAttribute('data-loose', loose);
      return { dom, contentDOM: dom };
    },
    table() {
      const dom = element('div', 'scroller');
      return { dom, contentDOM: dom.appendChild(element('table')).createTBody() };
    },
  };

  function followNotes(editor: Editor) {
    let doc: Node | undefined;
    const renumber = () => {
      const isStale = !doc || touchesNotes(doc, editor.state.doc);
      doc = editor.state.doc;
      if (!isStale) return;
      labels = labelsInOrder(doc);
      repaint();
    };
    renumber();
    editor.on('transaction', renumber);
  }

  const extensions: AnyExtension[] = DOCUMENT_EXTENSIONS.map((extension) => {
    const view = views[extension.name];
    const addNodeView = () => (props: { node: Node }) => view?.(props.node);
    return view ? extension.extend({ addNodeView }) : extension;
  });
  return { extensions, repaint, followNotes };
}
