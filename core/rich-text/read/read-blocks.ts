import type { Attrs, Node } from '@tiptap/pm/model';
import type { Element, RootContent } from 'hast';
import { isElement } from '../../conversion/html-tree.ts';
import { tooIntricate } from '../../documents/too-intricate.ts';
import { CONTAINER_TAG } from '../schema/own-nodes.ts';
import { documentSchema } from '../schema.ts';
import { undisguised } from './disguise-fields.ts';
import { anchorOf, leavesOf, type Marks, marksWithin, withoutIdleSpaces } from './read-inlines.ts';
import { readTable } from './read-table.ts';
import { OWN_TAGS } from './to-html-tree.ts';

/** As deep as readers are shown. */
const MAX_DEPTH = 100;
const DRAWN_AS_DIV = /^(center|figure|details|li)$/;

const create = (name: string, attributes: Attrs | null, content?: Node[]) =>
  documentSchema.node(name, attributes, content);

const filled = (blocks: Node[]) => (blocks.length > 0 ? blocks : [create('paragraph', null)]);

/** HTML as the editor's blocks. Notes come last, wherever within it they were written. */
export function readBlocks(html: RootContent[]): Node[] {
  const notes: Node[] = [];
  /** They wait for the next words, which they open. */
  const anchors: Node[] = [];
  let depth = 0;

  function blocksOf(nodes: RootContent[], outer: Marks): Node[] {
    const blocks: Node[] = [];
    let inlines: Node[] = [];

    function endParagraph(): void {
      const content = withoutIdleSpaces(inlines);
      inlines = [];
      if (content.every(({ type }) => type.name === 'hiddenInline'))
        for (const { attrs } of content) blocks.push(create('hiddenBlock', { text: attrs.text }));
      else blocks.push(create('paragraph', null, content));
    }

    function take(node: RootContent, marks: Marks): void {
      const leaves = leavesOf(node, marks);
      if (leaves) {
        if (leaves.some(({ text }) => text !== ' ')) inlines.push(...anchors.splice(0));
        for (const leaf of leaves) inlines.push(leaf);
      }
      if (!isElement(node)) return;
      if (++depth > MAX_DEPTH) throw tooIntricate('The text is nested too deeply.');
      const read = leaves ? undefined : readerOf(node.tagName);
      const anchor = anchorOf(node);
      if (read) endParagraph();
      if (anchor) (read ? anchors : inlines).push(anchor);
      if (read) for (const block of read(node, marks)) blocks.push(block);
      else {
        const inner = marksWithin(node, marks);
        for (const child of node.children) take(child, inner);
      }
      depth--;
    }

    for (const node of nodes) take(node, outer);
    endParagraph();
    return blocks;
  }

  function readerOf(tag: string): ((element: Element, marks: Marks) => Node[]) | undefined {
    const holding = (name: string, attributes: Attrs | null) => (element: Element, marks: Marks) => [
      create(name, attributes, filled(blocksOf(element.children, marks))),
    ];
    if (/^(p|figcaption|summary)$/.test(tag)) return ({ children }, marks) => blocksOf(children, marks);
    if (/^h[1-6]$/.test(tag)) return readHeading;
    if (tag === 'ul' || tag === 'ol') return readList;
    if (tag === 'blockquote') return holding('blockquote', null);
    if (tag === 'pre') return readCode;
    if (tag === 'hr') return () => [create('horizontalRule', null)];
    if (tag === 'table') return (table, marks) => readTable(table, (part) => readPart(part, marks));
    if (tag === OWN_TAGS.note) return readNote;
    if (DRAWN_AS_DIV.test(tag)) return holding('container', null);
    return CONTAINER_TAG.test(tag) ? holding('container', { tag }) : undefined;
  }

  /** An item, cell or caption. */
  function readPart(part: Element, marks: Marks): Node[] {
    const anchor = anchorOf(part);
    if (anchor) anchors.push(anchor);
    return filled(blocksOf(part.children, marks));
  }

  function readHeading({ tagName, children }: Element, marks: Marks): Node[] {
    const blocks = blocksOf(children, marks);
    const words = blocks[0]?.type.name === 'paragraph' ? blocks.shift() : undefined;
    return [create('heading', { level: Number(tagName[1]) }, words && [...words.children]), ...blocks];
  }

  function readNote({ properties, children }: Element): Node[] {
    notes.push(create('footnote', { label: undisguised(String(properties.title)) }, filled(blocksOf(children, []))));
    return [];
  }

  function readList({ tagName, properties, children }: Element, marks: Marks): Node[] {
    const before: Node[] = [];
    const items: { checked: boolean | null; blocks: Node[] }[] = [];
    const elements = children.filter(isElement).filter((child) => child.tagName === 'li');
    for (const child of children) {
      if (isElement(child) && child.tagName === 'li')
        items.push({ checked: takeTick(child), blocks: readPart(child, marks) });
      // Editors put a sublist beside the item that it belongs to.
      else (items.at(-1)?.blocks ?? before).push(...blocksOf([child], marks));
    }
    if (items.length === 0) return before;
    const content = items.map(({ checked, blocks }) =>
      create('listItem', { checked }, blocks[0]?.type.name === 'paragraph' ? blocks : [...filled([]), ...blocks]),
    );
    const loose = elements.some(holdsParagraph) && !elements.some(holdsBareText);
    if (tagName === 'ul') return [...before, create('bulletList', { loose }, content)];
    const { start, type, dataDelimiter } = properties;
    const numbering = {
      start: Number.isInteger(start) ? start : 1,
      type: /^[aAiI]$/.test(String(type)) ? type : null,
      delimiter: dataDelimiter === ')' || dataDelimiter === '()' ? dataDelimiter : null,
    };
    return [...before, create('orderedList', { ...numbering, loose }, content)];
  }

  const blocks = blocksOf(html, []);
  return [...blocks, ...(anchors.length > 0 ? [create('paragraph', null, anchors)] : []), ...notes];
}

const holdsParagraph = (item: Element) => item.children.some((child) => isElement(child) && child.tagName === 'p');

const holdsBareText = (item: Element) =>
  item.children.some((child) => child.type === 'text' && child.value.trim() !== '');

function takeTick(item: Element): boolean | null {
  const first = item.children.find(isElement);
  const holder = first?.tagName === 'p' ? first : item;
  const [box] = holder.children;
  if (!box || !isElement(box) || box.tagName !== 'input') return null;
  holder.children.shift();
  return box.properties.checked === true;
}

function readCode(pre: Element): Node[] {
  const textOf = (node: RootContent): string => {
    if (!isElement(node)) return node.type === 'text' ? node.value : '';
    return node.tagName === 'br' ? '\n' : node.children.map(textOf).join('');
  };
  const text = undisguised(textOf(pre)).replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const language = /^language-(.+)/.exec(String(pre.children.find(isElement)?.properties.className))?.[1];
  return [
    create('codeBlock', { language: language ? undisguised(language) : null }, text ? [documentSchema.text(text)] : []),
  ];
}
