import { visit } from 'unist-util-visit';
import { convertDocument } from '../../conversion/convert-document.ts';
import type { Remark } from '../../conversion/extraction.ts';
import { imagePathOf } from '../../documents/build-document.ts';
import { parseMarkdown } from '../../documents/parse-markdown.ts';
import { fieldToken } from '../../rich-text/field-token.ts';
import { loosely, quoted } from '../../text.ts';
import type { WordSheet } from '../word-sheet.ts';
import { writeWord } from '../write/write-word.ts';
import { mergeBlocks } from './merge-blocks.ts';
import { mergeNotes, relabelled } from './merge-notes.ts';
import { type Outline, outlineOf } from './outline.ts';
import { fieldsLost, restoreFields } from './restore-fields.ts';
import { restorerFor } from './restore-names.ts';

/** What the conversion made of a file that came back. */
export interface EditedText {
  title: string;
  markdown: string;
  remarks: Remark[];
}

export interface MergedText extends EditedText {
  /** The names of the images that it shows, in order. */
  images: string[];
}

/**
 * A journey through Word changes Markdown even if nobody edits it. So the text is sent on that journey again,
 * untouched, and only what differs from that is done to the author's Markdown.
 */
export async function mergeEdits(sheet: WordSheet, edited: EditedText): Promise<MergedText> {
  const { bytes, bookmarks } = await writeWord(sheet);
  const unedited = await convertDocument({ file: { name: 'unedited.docx', bytes }, format: 'word' });
  // The header tells where the version stands, which may have changed since.
  const gistOf = ({ message }: Remark) => message.replace(/"[^"·]*·[^"]*"/g, '');
  const remarks = edited.remarks.filter((remark) => !unedited.remarks.map(gistOf).includes(gistOf(remark)));
  const lose = (target: string) =>
    remarks.push({ kind: 'not_carried', place: null, message: `The edits leave no link to ${quoted(target)}.` });

  const title = edited.title === unedited.suggested.title ? sheet.title : edited.title;
  const { fields = {} } = sheet;
  const returned = restoreFields(fields, unedited.markdown, edited.markdown);
  const isEdited = unedited.markdown.trim() !== returned.trim();
  const texts = [sheet.markdown, unedited.markdown, returned] as const;
  const merged = isEdited ? mergeTexts(texts, restorerFor(sheet, bookmarks), lose) : sheet.markdown;
  const markdown = title === sheet.title ? merged : withoutTitle(merged, sheet.title);

  for (const token of fieldsLost(fields, unedited.markdown, returned).map(fieldToken)) {
    const message = `The field ${token} was deleted or typed over. What stands in its place will not stay current.`;
    remarks.push({ kind: 'not_carried', place: null, message });
  }

  const images = new Set<string>();
  visit(parseMarkdown(markdown), 'element', (element) => {
    if (element.tagName === 'img') images.add(imagePathOf(element));
  });
  return { title, markdown, images: [...images], remarks };
}

function mergeTexts(
  texts: readonly [string, string, string],
  restore: (markdown: string) => string,
  lose: (target: string) => void,
): string {
  const [original, unedited, edited] = [outlineOf(texts[0]), outlineOf(texts[1]), outlineOf(texts[2])];
  const notes = mergeNotes([original, unedited, edited], restore, lose);
  const blocksOf = ({ blocks }: Outline, labels: Map<string, string>) =>
    blocks.map((block) => ({ ...block, source: restore(relabelled(block.source, labels)) }));
  const body = mergeBlocks(
    [original.blocks, blocksOf(unedited, notes.uneditedLabels), blocksOf(edited, notes.editedLabels)],
    lose,
  );
  return notes.define(original.head + body).trimEnd();
}

/** An opening heading is hidden only while it repeats the title. */
function withoutTitle(markdown: string, title: string): string {
  const { head, blocks } = outlineOf(markdown);
  const [first] = blocks;
  if (!first?.tag.match(/^h\d/) || loosely(first.letters) !== loosely(title.replace(/\P{L}+/gu, ''))) return markdown;
  return head + markdown.slice(head.length + first.source.length).replace(/^\s*\n/, '');
}
