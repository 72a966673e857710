import type { Element } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { h } from 'hastscript';
import { nestFlatLists } from '../conversion/html/flat-lists.ts';
import { implyListsAndTables } from '../conversion/html/imply-structure.ts';
import { createSimplifier } from '../conversion/html/simplify.ts';
import { readStyleSheet } from '../conversion/html/style-sheet.ts';
import { takeNotes } from '../conversion/html/take-notes.ts';
import { elementsOf } from '../conversion/html-tree.ts';
import type { Block } from '../conversion/markdown/blocks.ts';
import { escapeHtml } from '../conversion/markdown/escape-text.ts';
import { toBlocks } from '../conversion/markdown/to-blocks.ts';
import { writeHtml } from '../conversion/markdown/write-html.ts';
import { nestLevelledLists } from './paste/levelled-lists.ts';
import { sayPlainly } from './paste/say-plainly.ts';
import { isEmbeddedImage } from './schema/addresses.ts';

/** ProseMirror signs what it copies. */
const FROM_AN_EDITOR = /<[a-z][^<>]* data-pm-slice="\d/;

/**
 * HTML from the clipboard, as Word, Word online, Google Docs or a web page put it there, in the terms of the editor's
 * schema: its structure and emphasis stay, and its fonts, colours and spacing go. Nothing is fetched or run.
 */
export function cleanPastedHtml(html: string): string {
  if (FROM_AN_EDITOR.test(html)) return html;
  try {
    return clean(html);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // It is nested too deeply to follow, but its words are still wanted.
    return `<p>${escapeHtml(html.replace(/<[^<>]*>/g, ' '))}</p>`;
  }
}

function clean(html: string): string {
  const elements = elementsOf(fromHtml(html));
  const sheet = readStyleSheet(elements);
  const body = elements.find(({ tagName }) => tagName === 'body') ?? h('div');
  sayPlainly(body, sheet);
  const taken = takeNotes(body).notes;
  const { simplify } = createSimplifier(sheet, (src) => (isEmbeddedImage(src) ? src : undefined));

  function richTextOf(holder: Element) {
    nestLevelledLists(holder, sheet);
    nestFlatLists(holder, sheet);
    const content = h(
      'div',
      holder.children.flatMap((child) => simplify(child)),
    );
    implyListsAndTables(content);
    return h(null, content);
  }

  const { blocks, notes } = toBlocks({
    body: richTextOf(body),
    notes: taken.map(({ id, holder }) => ({ id, body: richTextOf(holder) })),
  });
  const write = (all: Block[]) => all.map((block) => writeHtml(block)).join('');
  return write(blocks) + notes.map((note, index) => `<div data-footnote="${index + 1}">${write(note)}</div>`).join('');
}
