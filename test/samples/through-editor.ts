import { Transform } from '@tiptap/pm/transform';
import { expect } from 'vitest';
import { openMarkdown } from '../../core/rich-text/open-markdown.ts';
import { imagesOf, throughYjs, treeOf } from '../support/rich-text.ts';

const TYPED = 'QZQ';
/** Parsing takes the time, so longer texts are spared some unless ACKORD_ALL_SAMPLES is set. */
const MOST = process.env.ACKORD_ALL_SAMPLES
  ? { afresh: Infinity, edited: Infinity }
  : { afresh: 300_000, edited: 3000 };

/** Types within the first word of every other outermost block. */
function typedInto(doc) {
  const edit = new Transform(doc);
  doc.forEach((block, start, index) => {
    let at;
    block.descendants(({ text = '' }, offset) => {
      const word = text.search(/[a-z]{2}|\p{Lo}{2}/u);
      if (word >= 0) at ??= start + offset + word + 2;
    });
    if (at === undefined || index % 2 === 1) return;
    edit.insert(edit.mapping.map(at), doc.type.schema.text(TYPED, doc.resolve(at).marks()));
  });
  return edit.doc;
}

/** Markdown to the editor's document, through Yjs and back: as it is, with half of its blocks edited, and afresh. */
export function expectSameAfterEditor(markdown, name) {
  const { doc, write } = openMarkdown(markdown);
  const received = throughYjs(doc);
  expect(write(received), name).toBe(markdown);

  if (markdown.length > MOST.afresh) return;
  const files = imagesOf(markdown);
  const tree = treeOf(markdown, files);
  // An empty text has no bytes to keep, so every block is written.
  expect(treeOf(openMarkdown('').write(received), files), name).toEqual(tree);
  if (markdown.length > MOST.edited) return;
  expect(treeOf(write(typedInto(received)).replaceAll(TYPED, ''), files), name).toEqual(tree);
}
