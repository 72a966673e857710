import type { Element } from 'hast';
import { remembered } from '../../collections.ts';
import { cleanLine, quoted } from '../../text.ts';
import { pictureOf } from '../pictures.ts';
import type { Block, Notice } from './blocks.ts';
import { notCarried, type Story } from './story.ts';
import { tag } from './write-spans.ts';
import { attribute, child, chosenAlternative, descendants, wholeNumber, wordsIn, type Xml } from './xml-tree.ts';

export interface Drawing {
  images: Element[];
  /** What its text boxes hold. */
  blocks: Block[];
  notices: Notice[];
  isRule: boolean;
}

const AS_PICTURE = 'Paste it into the document as a PNG picture.';
/** In thousandths of a percent. Less is a trimmed margin. */
const NOTICEABLE_CROP = 10_000;

/** A picture, shape or embedded object, in DrawingML or in the older VML. */
export function readDrawing(root: Xml, story: Story): Drawing {
  const drawing: Drawing = { images: [], blocks: [], notices: [], isRule: false };
  const [program] = descendants(root, 'OLEObject').map((each) => cleanLine(attribute(each, 'ProgID') ?? 'unnamed'));
  let [alt, shapes] = ['', 0];
  const named = (thing: string) => (alt ? `${thing} (${quoted(alt)})` : thing);
  const report = (message: string) => void drawing.notices.push(notCarried(message));

  function addPicture(id: string | undefined): void {
    const bytes = story.part.bytesAt(id);
    const picture = bytes && remembered(story.pictures, bytes, () => pictureOf(bytes));
    if (picture) drawing.images.push(tag('img', [], { src: picture.path, alt }));
    else if (!bytes) report(`${named('A picture')} is left out, since the file does not hold it. ${AS_PICTURE}`);
    else if (!program)
      report(`${named('A picture')} is left out, since browsers cannot show its format, such as EMF. ${AS_PICTURE}`);
  }

  function visit(element: Xml): void {
    alt = descriptionOf(element) || alt;
    switch (element.name) {
      case 'txbxContent':
        for (const block of story.readBlocks(element, { ...story, fields: [] })) drawing.blocks.push(block);
        return;
      case 'AlternateContent':
        chosenAlternative(element).forEach(visit);
        return;
      case 'docPr':
        alt ||= cleanLine(attribute(element, 'title') ?? '');
        return;
      case 'blip':
        addPicture(attribute(element, 'embed') ?? attribute(element, 'link'));
        return;
      case 'imagedata':
        if (attribute(element, 'id')) addPicture(attribute(element, 'id'));
        return;
      case 'srcRect':
        if (Object.values(element.attributes).some((cut) => (wholeNumber(cut) ?? 0) > NOTICEABLE_CROP))
          report(`${named('A picture')} that is cropped in Word is shown whole.`);
        return;
      case 'chart':
        report(`${named('A chart')} is left out. ${AS_PICTURE}`);
        return;
      case 'relIds': {
        const lines = descendants(story.part.partAt(attribute(element, 'dm'))?.root, 'p').map(wordsIn);
        drawing.blocks = drawing.blocks.concat(plainParagraphs(lines, story));
        report(`Only the words of ${named('a SmartArt diagram')} are kept. ${AS_PICTURE}`);
        return;
      }
      case 'textpath':
        drawing.blocks.push(...plainParagraphs([attribute(element, 'string') ?? ''], story));
        return;
      case 'wsp':
      case 'shape':
      case 'oval':
      case 'contentPart':
        if (!child(element, 'imagedata')) shapes++;
        break;
      case 'rect':
        drawing.isRule ||= attribute(element, 'hr') === 't';
    }
    element.children.forEach(visit);
  }

  visit(root);
  if (program && drawing.images.length > 0) report(`Only a picture of an embedded object (${program}) is kept.`);
  else if (program) report(`An embedded object (${program}) is left out. ${AS_PICTURE}`);
  else if (shapes > 1 && drawing.blocks.length > 0)
    report(`Only the words of ${named('a diagram')} are kept. ${AS_PICTURE}`);
  else if (shapes > 0 && drawing.blocks.length === 0) report(`${named('A drawn shape or line')} is left out.`);
  else if (root.name === 'drawing' && drawing.images.length + drawing.blocks.length + drawing.notices.length === 0)
    report(`${named('A drawing')} is left out. ${AS_PICTURE}`);
  return drawing;
}

/** Older versions of Word put the path on the author's disk here, and newer ones append a disclaimer. */
function descriptionOf(element: Xml): string {
  const text = cleanLine(attribute(element, 'descr') ?? attribute(element, 'alt') ?? '');
  return /\.(png|jpe?g|gif|[ew]mf|bmp|tiff?)$/i.test(text)
    ? ''
    : text.replace(/ ?(Description automatically generated|AI-generated content may be incorrect).*/, '');
}

function plainParagraphs(lines: string[], { styles }: Story): Block[] {
  const style = styles.paragraph();
  return lines.map((text) => ({
    kind: 'paragraph',
    spans: [{ text, look: style.look }],
    style,
    indent: 0,
    bookmarks: [],
    notices: [],
  }));
}
