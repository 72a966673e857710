import {
  BookmarkEnd,
  BookmarkStart,
  ExternalHyperlink,
  FootnoteReferenceRun,
  ImageRun,
  InternalHyperlink,
  type IRunOptions,
  type ParagraphChild,
  TextRun,
} from 'docx';
import type { DocumentElement, DocumentNode, DocumentTag } from '../../documents/document-tree.ts';
import { leadsBackFromNote, targetOf } from '../../pdf/typeset/cross-references.ts';
import { oneLine } from '../../pdf/typeset/words.ts';
import { quoted } from '../../text.ts';
import { pictureSizeOf } from './picture-size.ts';
import type { Setting } from './setting.ts';
import { INDENT } from './styles.ts';
import { fieldControl, MARKED_FIELD } from './write-field.ts';

const LOOKS: Partial<Record<DocumentTag, IRunOptions>> = {
  strong: { bold: true },
  em: { italics: true },
  u: { underline: {} },
  ins: { underline: {} },
  del: { strike: true },
  mark: { highlight: 'yellow', highlightComplexScript: false },
  code: { style: 'HTMLCode' },
  kbd: { style: 'HTMLCode' },
  sub: { subScript: true },
  sup: { superScript: true },
};

const RIGHT_TO_LEFT = String.raw`\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}`;
const stretchOf = (letter: string) => new RegExp(String.raw`(${letter}(?:\P{L}{0,20}${letter})*\p{M}*)`, 'u');
/** Word takes a run's direction from its mark, and not from its letters. */
const CONTRARY = { ltr: stretchOf(`[${RIGHT_TO_LEFT}]`), rtl: stretchOf(String.raw`\p{sc=Latin}`) };

const TWIPS_PER_PIXEL = 15;
const TALLEST_PICTURE = 780;

export function writeText(text: string, look: IRunOptions, { direction }: Pick<Setting, 'direction'>): TextRun[] {
  return text.split(CONTRARY[direction]).flatMap((stretch, index) => {
    const rightToLeft = (index % 2 === 0) === (direction === 'rtl') || undefined;
    return stretch === '' ? [] : [new TextRun({ ...look, text: stretch, rightToLeft })];
  });
}

export function bookmarkFor(id: string | undefined, { parts: { bookmarks, references } }: Setting): ParagraphChild[] {
  const name = id && bookmarks.get(id);
  if (!name || !references.place(id)) return [];
  // The library's own Bookmark gives every one the same number.
  const number = references.placedNames.length;
  return [new BookmarkStart(name, number), new BookmarkEnd(number)];
}

/** One paragraph's worth, without the spaces that HTML would not show. */
export function writeLine(line: DocumentNode[], setting: Setting): ParagraphChild[] {
  const { parts } = setting;
  let isAtStart = true;
  /** Held back until something follows it. */
  let space: ParagraphChild[] = [];

  function visible(children: ParagraphChild[]): ParagraphChild[] {
    const written = [...space, ...children];
    [isAtStart, space] = [false, []];
    return written;
  }

  function writeWords(given: string, look: IRunOptions): ParagraphChild[] {
    const text = isAtStart || space.length > 0 ? oneLine(given).replace(/^ /, '') : oneLine(given);
    const words = text.replace(/ $/, '');
    const written = words === '' ? [] : visible(writeText(words, look, setting));
    if (words !== text) space = writeText(' ', look, setting);
    return written;
  }

  function writeFilled(text: string, look: IRunOptions): ParagraphChild[] {
    return text.split(MARKED_FIELD).flatMap((piece, index) => {
      const value = index % 2 === 1 ? parts.fields[piece] : undefined;
      return value ? visible([fieldControl(piece, writeText(value, look, setting))]) : writeWords(piece, look);
    });
  }

  function write(nodes: DocumentNode[], look: IRunOptions, isInLink: boolean): ParagraphChild[] {
    return nodes.flatMap((node) => {
      if (typeof node === 'string') return writeFilled(node, look);
      if (node.tag === 'br') {
        [isAtStart, space] = [true, []];
        return [new TextRun({ break: 1 })];
      }
      if (node.tag === 'img') return visible(writeImage(node, look, setting));
      const bookmark = bookmarkFor(node.attributes?.id, setting);
      const isLink = node.tag === 'a' && !isInLink;
      return [
        ...bookmark,
        ...(isLink ? writeLink(node, look) : write(node.children, { ...look, ...LOOKS[node.tag] }, isInLink)),
      ];
    });
  }

  function writeLink({ attributes: { href = '' } = {}, children }: DocumentElement, look: IRunOptions) {
    if (leadsBackFromNote(href)) return [];
    const id = href.startsWith('#') ? targetOf(href) : '';
    const note = parts.references.noteAt(id);
    if (note && !setting.isInNote) return visible([new FootnoteReferenceRun(parts.addNote(note.children))]);
    const anchor = parts.bookmarks.get(id);
    if (!anchor && !URL.canParse(href)) return write(children, look, true);
    const before = visible([]);
    const linked = write(children, { ...look, style: 'Hyperlink' }, true);
    // An address is spelt as Word would respell it, so that this is not taken for an edit.
    const link = anchor
      ? new InternalHyperlink({ anchor, children: linked })
      : new ExternalHyperlink({ link: new URL(href).href, children: linked });
    return [...before, link];
  }

  return write(line, {}, false);
}

function writeImage({ attributes = {} }: DocumentElement, look: IRunOptions, setting: Setting): ParagraphChild[] {
  const { parts, room, depth, isInNote } = setting;
  const { file, src = '' } = attributes;
  const alt = oneLine(attributes.alt ?? '');
  const data = (file && parts.images[file]) || Buffer.from(src.slice(src.indexOf(',') + 1), 'base64');
  const size = isInNote ? undefined : pictureSizeOf(data);
  if (!size) {
    const cause = isInNote ? 'is in a footnote' : 'is a WebP, or damaged';
    parts.warnings.add(`The image ${quoted(alt)} ${cause}. The Word file shows its description.`);
    return writeText(alt ? `[Image: ${alt}]` : '[Image]', look, setting);
  }
  const widest = Math.max(room - depth * INDENT, INDENT) / TWIPS_PER_PIXEL;
  const scale = Math.min(1, widest / size.width, TALLEST_PICTURE / size.height);
  const transformation = { width: Math.max(size.width * scale, 1), height: Math.max(size.height * scale, 1) };
  return [new ImageRun({ type: size.type, data, transformation, altText: { name: 'Picture', description: alt } })];
}
