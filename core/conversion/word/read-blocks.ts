import { type Block, isBlank, isParagraph, type Paragraph } from './blocks.ts';
import { readRuns } from './read-runs.ts';
import { readTable } from './read-table.ts';
import { notCarried, type Story, trackedChange } from './story.ts';
import { indentOf, outlineLevelOf } from './styles.ts';
import { attribute, child, chosenAlternative, isSet, setting, wholeNumber, type Xml } from './xml-tree.ts';

/** The paragraphs and tables of a body, cell, note or text box, with tracked changes taken as accepted. */
export function readBlocks(container: Xml, story: Story): Block[] {
  const blocks: Block[] = [];
  /** What goes to the next paragraph: bookmarks between paragraphs, and the text of one whose end was deleted. */
  let carried: Pick<Paragraph, 'spans' | 'bookmarks' | 'notices'> = { spans: [], bookmarks: [], notices: [] };

  function addParagraph(source: Xml, isLast = false): void {
    const properties = child(source, 'pPr');
    const style = story.styles.paragraph(setting(properties, 'pStyle'));
    const paragraph: Paragraph = { kind: 'paragraph', style, indent: 0, ...carried };
    const boxed = readRuns(source, paragraph, story);
    const mark = child(properties, 'rPr');
    const removal = child(mark, 'del') ?? child(mark, 'moveFrom');
    const change = removal ?? child(mark, 'ins') ?? child(properties, 'pPrChange');
    if (change && !paragraph.notices.some(({ kind }) => kind === 'tracked_change'))
      paragraph.notices.push(trackedChange(change, change.name === 'pPrChange' ? 'formatting' : 'a paragraph break'));
    const isHidden = !removal && story.styles.run(style, mark).isHidden && isBlank(paragraph);
    if (isHidden) carried.spans.length = 0;
    if (isLast || !(removal || isHidden)) {
      layOut(paragraph, properties, story);
      blocks.push(paragraph);
      carried = { spans: [], bookmarks: [], notices: [] };
    }
    for (const block of boxed) blocks.push(block);
  }

  function flush(): void {
    if (carried.spans.length + carried.notices.length > 0) addParagraph({ ...container, children: [] }, true);
  }

  function visit(element: Xml): void {
    switch (element.name) {
      case 'p':
        addParagraph(element);
        return;
      case 'oMathPara':
      case 'oMath':
      case 'r':
        addParagraph({ ...element, children: [element] });
        return;
      case 'tbl':
        flush();
        blocks.push(readTable(element, story));
        return;
      case 'bookmarkStart':
        carried.bookmarks.push(attribute(element, 'name') ?? '');
        return;
      case 'altChunk':
        carried.notices.push(
          notCarried('Text inserted from another file is left out. Open the document in Word, and save it again.'),
        );
        return;
      case 'del':
      case 'moveFrom':
        carried.notices.push(trackedChange(element, 'removed paragraphs'));
        return;
      case 'AlternateContent':
        chosenAlternative(element).forEach(visit);
        return;
      case 'sdt': {
        const first = blocks.length;
        child(element, 'sdtContent')?.children.forEach(visit);
        if (setting(child(child(element, 'sdtPr'), 'docPartObj'), 'docPartGallery') === 'Table of Contents')
          blocks.slice(first).filter(isParagraph).forEach(markAsContents);
        return;
      }
      case 'tcPr':
      case 'sectPr':
        return;
      default:
        element.children.forEach(visit);
    }
  }

  container.children.forEach(visit);
  flush();
  return blocks;
}

function layOut(paragraph: Paragraph, properties: Xml | undefined, { numbering }: Story): void {
  const { style } = paragraph;
  const section = child(properties, 'sectPr');
  // A paragraph that only holds a section break shows no number, and takes none.
  const { label, indent, unknownFormat } =
    section && isBlank(paragraph) ? {} : numbering.next(style, child(properties, 'numPr'));
  const firstLine = label ? 0 : (wholeNumber(attribute(child(properties, 'ind'), 'firstLine')) ?? 0);
  // Nor does Word show the number of one that only holds a page break.
  paragraph.label = paragraph.opensPage && isBlank(paragraph) ? undefined : label;
  paragraph.indent = indentOf(properties) ?? indent ?? 0;
  paragraph.firstLine = firstLine;
  paragraph.heading = outlineLevelOf(properties, style.outlineLevel);
  paragraph.isCentred = (setting(properties, 'jc') ?? style.alignment) === 'center';
  paragraph.opensPage ||= isSet(properties, 'pageBreakBefore');
  paragraph.endsPage ||= section !== undefined;
  paragraph.isRuled ||= !/^(nil|none)$/.test(setting(child(properties, 'pBdr'), 'bottom') ?? 'nil');
  if (unknownFormat)
    paragraph.notices.push({
      kind: 'guess',
      message: `Numbers in the format "${unknownFormat}" are written as 1, 2, 3.`,
    });
}

/** Authors also type real text into the control, so only what looks like an entry goes. */
function markAsContents(paragraph: Paragraph): void {
  if (paragraph.spans.some(({ href }) => href?.startsWith('#')))
    paragraph.style = { ...paragraph.style, role: 'contents' };
}
