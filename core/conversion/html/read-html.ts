import type { Element } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toString as plainText } from 'hast-util-to-string';
import { h } from 'hastscript';
import type { InputFile } from '../../files/faults.ts';
import type { Extraction, Picture } from '../extraction.ts';
import { unconvertible } from '../formats.ts';
import { elementsOf } from '../html-tree.ts';
import { pictureOf } from '../pictures.ts';
import { suggestFromText } from '../suggest-from-text.ts';
import { decodeHtml } from './decode-html.ts';
import { nestFlatLists } from './flat-lists.ts';
import { implyStructure } from './imply-structure.ts';
import { findMainContent } from './main-content.ts';
import { createSimplifier } from './simplify.ts';
import { readStyleSheet } from './style-sheet.ts';
import { takeNotes } from './take-notes.ts';

/** A web page, or a document that Word, Google Docs or Confluence saved as one. Nothing is fetched or run. */
export async function readHtml(file: InputFile, encoding?: string): Promise<Extraction> {
  const decoded = decodeHtml(file, encoding);
  const page = fromHtml(decoded.text);
  const elements = elementsOf(page);
  const sheet = readStyleSheet(elements);
  const { main = h('div'), title } = findMainContent(page);
  const taken = takeNotes(main);
  const pictures = new Map<string, Picture>();
  const { simplify, remarks } = createSimplifier(sheet, (src) => {
    const picture = pictureOf(Buffer.from(src.slice(src.indexOf(',') + 1), 'base64'));
    if (picture) pictures.set(picture.path, picture);
    return picture?.path;
  });

  function richTextOf(holder: Element) {
    nestFlatLists(holder, sheet);
    return h(
      'div',
      holder.children.flatMap((child) => simplify(child)),
    );
  }

  const content = richTextOf(main);
  implyStructure(content);
  if (plainText(content).trim() === '' && !elementsOf(content).some(({ tagName }) => tagName === 'img'))
    throw unconvertible(
      'The page has no text. If a script or frame shows it, print the page to a PDF and import that.',
    );
  const notes = taken.notes.map(({ id, holder }) => ({ id, body: h(null, richTextOf(holder)) }));
  const declared = elements.find(({ tagName, properties }) => /^(html|body)$/.test(tagName) && properties.lang);
  const body = h(null, content);
  const suggested = suggestFromText(body, { declaredLanguage: String(declared?.properties.lang ?? '') });
  return {
    body,
    notes,
    pictures: [...pictures.values()],
    suggested: { ...suggested, title: title ?? suggested.title },
    remarks: [...decoded.remarks, ...remarks, ...taken.remarks],
  };
}
