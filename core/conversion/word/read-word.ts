import type { Root } from 'hast';
import { indexBy, isPresent } from '../../collections.ts';
import type { InputFile } from '../../files/faults.ts';
import { cleanLine, quoted } from '../../text.ts';
import type { Extraction } from '../extraction.ts';
import {
  type Block,
  cellBlocks,
  commonest,
  isParagraph,
  type Notice,
  paragraphsIn,
  textOf,
  unwrapped,
} from './blocks.ts';
import { dropContents } from './drop-contents.ts';
import { findHeadings } from './find-headings.ts';
import { findLanguage } from './find-language.ts';
import { findTitle } from './find-title.ts';
import { gatherRemarks } from './gather-remarks.ts';
import { Numbering } from './numbering.ts';
import { openDocument, type Part } from './open-document.ts';
import { readBlocks } from './read-blocks.ts';
import { resolveLinks } from './resolve-links.ts';
import { splitLeadLine } from './split-lead-line.ts';
import { commentNotice, notCarried, type Story } from './story.ts';
import { Styles } from './styles.ts';
import { suggestDetails } from './suggest-details.ts';
import { readTypedLabels } from './typed-labels.ts';
import { writeBlocks } from './write-blocks.ts';
import { attribute, child, childrenNamed, damaged, descendants, type Xml } from './xml-tree.ts';

export async function readWord(file: InputFile): Promise<Extraction> {
  const { main, coreProperties, customProperties } = openDocument(file);
  const body = child(main.root, 'body');
  if (!body) throw damaged('its text is missing');
  const story = storyOf(main);
  const read = readBlocks(body, story).flatMap(withoutFrame).flatMap(splitLeadLine);
  const notes = readNotes(story);
  const margins = readMargins(body, story);
  const notices = [...margins.notices, ...[...story.comments.values()].map(commentNotice)];

  if (dropContents(read)) notices.push(notCarried('The generated table of contents is left out.'));
  const bodySize = bodySizeOf(read);
  const { blocks, title, cover } = findTitle(read, bodySize, cleanLine(child(coreProperties, 'title')?.text ?? ''));
  const asides = [
    ...blocks.flatMap((block) => (isParagraph(block) ? [] : cellBlocks(block))),
    ...notes.flatMap((note) => note.blocks),
  ];
  for (const paragraph of paragraphsIn(asides)) paragraph.heading = undefined;
  readTypedLabels(blocks);
  findHeadings(blocks, bodySize, cover);
  const details = suggestDetails(blocks, margins.blocks);
  resolveLinks(paragraphsIn([...blocks, ...notes.flatMap((note) => note.blocks)]));
  for (const { paragraph, blocks } of notes)
    for (const notice of paragraphsIn(blocks).flatMap((each) => each.notices)) paragraph.notices.push(notice);
  if (!title && !textOf(blocks))
    notices.push({ kind: 'no_text', message: 'The document has no text. If it holds scanned pages, run OCR on them.' });

  return {
    body: rootOf(blocks),
    notes: notes.map(({ id, blocks }) => ({ id, body: rootOf(blocks) })),
    pictures: [...indexBy([...story.pictures.values()].filter(isPresent), ({ path }) => path).values()],
    suggested: { ...details, title: title ?? details.title, language: findLanguage(blocks) },
    remarks: gatherRemarks(blocks, notices),
    properties: Object.fromEntries(
      childrenNamed(customProperties, 'property').map((each) => [
        attribute(each, 'name') ?? '',
        each.children[0]?.text ?? '',
      ]),
    ),
  };
}

/** Some documents are typed inside one cell, for its border. */
function withoutFrame(block: Block): Block | Block[] {
  if (isParagraph(block) || block.rows.flat().length > 1) return block;
  const inner = cellBlocks(block);
  return inner.filter((each) => isParagraph(each) && each.heading).length > 1 ? unwrapped(block) : block;
}

/** Tables are often set smaller, so they count only where there is no running text. */
function bodySizeOf(blocks: Block[]): number {
  const running = blocks.filter((block) => isParagraph(block) && textOf(block).length > 60);
  return commonest(running.length > 0 ? running : blocks, ({ look }) => look.size) ?? 0;
}

const rootOf = (blocks: Block[]): Root => ({ type: 'root', children: writeBlocks(blocks) });

const byId = (part: Part | undefined, name: string) =>
  indexBy(childrenNamed(part?.root, name), (each) => attribute(each, 'id'));

function storyOf(part: Part): Story {
  const styles = new Styles(part.related('styles')?.root);
  return {
    part,
    styles,
    numbering: new Numbering(part.related('numbering')?.root, styles),
    comments: byId(part.related('comments'), 'comment'),
    fields: [],
    pictures: new Map(),
    noteMarks: new Map(),
    tables: { count: 0 },
    readBlocks,
  };
}

/** Footnotes and endnotes are numbered together, in the order of their marks. */
function readNotes(story: Story) {
  story.numbering.startAfresh();
  const sources = new Map<string, { part: Part; note: Xml }>();
  for (const kind of ['footnote', 'endnote']) {
    const part = story.part.related(`${kind}s`);
    if (part) for (const [id, note] of byId(part, kind)) sources.set(`${kind} ${id}`, { part, note });
  }
  return [...story.noteMarks].map(([key, { id, paragraph }]) => {
    const source = sources.get(key);
    if (!source) paragraph.notices.push(notCarried('The text of a note is missing from the file.'));
    return {
      id,
      paragraph,
      blocks: source ? readBlocks(source.note, { ...story, part: source.part, fields: [] }) : [],
    };
  });
}

/** Headers and footers, which a text without pages has no place for. */
function readMargins(body: Xml, story: Story): { blocks: Block[]; notices: Notice[] } {
  const references = descendants(body, 'sectPr').flatMap(({ children }) =>
    children.filter(({ name }) => /^(header|footer)Reference$/.test(name)),
  );
  const parts = new Set(references.map((each) => story.part.partAt(attribute(each, 'id'))).filter(isPresent));
  const pictures: Story['pictures'] = new Map();
  const blocks = [...parts].flatMap((part) => readBlocks(part.root, { ...story, part, pictures, fields: [] }));
  const lines = paragraphsIn(blocks).map((each) => cleanLine(textOf(each).replace(/\bpage [\divx]+( of \d+)?\b/i, '')));
  const worded = new Set(lines.filter((line) => /\p{L}/u.test(line.replace(/\b[ivx]+\b/g, ''))).map(quoted));
  const lost = [...worded, ...(pictures.size > 0 ? ['a picture'] : [])].slice(0, 12);
  return {
    blocks,
    notices: lost.length > 0 ? [notCarried(`Headers and footers are left out: ${lost.join(', ')}.`)] : [],
  };
}
