import { Document, Footer, Header, Packer, PageNumber, Paragraph, TextRun } from 'docx';
import { buildDocument } from '../../documents/build-document.ts';
import { parseMarkdown } from '../../documents/parse-markdown.ts';
import { CrossReferences } from '../../pdf/typeset/cross-references.ts';
import { directionOf, directionOfLanguage, oneLine } from '../../pdf/typeset/words.ts';
import type { WordSheet, WrittenWord } from '../word-sheet.ts';
import { bookmarksIn } from './bookmarks.ts';
import { Numberings } from './numberings.ts';
import type { Setting, WordParts } from './setting.ts';
import { stylesFor } from './styles.ts';
import { writeBlocks } from './write-blocks.ts';
import { markFields } from './write-field.ts';
import { writeText } from './write-inline.ts';

/** In twentieths of a point. */
const PAGES = { a4: { width: 11906, height: 16838 }, letter: { width: 12240, height: 15840 } };
const MARGIN = 1440;

/** The body holds the title and the text alone, so that all of an edited file is the policy. */
export async function writeWord(sheet: WordSheet): Promise<WrittenWord & Pick<WordParts, 'bookmarks'>> {
  const document = buildDocument(parseMarkdown(markFields(sheet)), sheet.title, sheet.files);
  const notes: { children: Paragraph[] }[] = [];
  const parts: WordParts = {
    references: new CrossReferences(document),
    numberings: new Numberings(),
    images: sheet.images,
    fields: sheet.fields ?? {},
    bookmarks: bookmarksIn(document),
    warnings: new Set(),
    addNote(nodes) {
      const blocks = writeBlocks(nodes, { ...setting, style: 'FootnoteText', isInNote: true });
      const [first = new Paragraph({}), ...rest] = blocks.filter((block) => block instanceof Paragraph);
      return notes.push({ children: [first.addRunToFront(new TextRun(' ')), ...rest] });
    },
  };
  const size = PAGES[sheet.paper];
  const setting: Setting = {
    parts,
    direction: directionOfLanguage(sheet.language),
    room: size.width - 2 * MARGIN,
    depth: 0,
  };
  const line = (style: string, text: string, ...after: TextRun[]) => {
    const direction = directionOf(text, setting.direction);
    const children = [...writeText(oneLine(text), {}, { direction }), ...after];
    return new Paragraph({ style, bidirectional: direction === 'rtl' || undefined, children });
  };
  const children = [line('Title', sheet.title), ...writeBlocks(document, setting)];
  const pageNumber = new TextRun({ children: [PageNumber.CURRENT, ' / ', PageNumber.TOTAL_PAGES] });

  const file = new Document({
    title: oneLine(sheet.title),
    creator: oneLine(sheet.organization),
    lastModifiedBy: 'Ackord',
    customProperties: Object.entries(sheet.properties).map(([name, value]) => ({ name, value: oneLine(value) })),
    styles: stylesFor(sheet.language),
    numbering: parts.numberings.options,
    footnotes: Object.fromEntries(notes.map((note, index) => [index + 1, note])),
    sections: [
      {
        properties: { page: { size, margin: { top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN } } },
        headers: { default: new Header({ children: [line('Header', sheet.header)] }) },
        footers: { default: new Footer({ children: [line('Footer', `${sheet.footer} · `, pageNumber)] }) },
        children,
      },
    ],
  });
  return { bytes: await Packer.toBuffer(file), warnings: [...parts.warnings], bookmarks: parts.bookmarks };
}
