import type { Element } from 'hast';
import { cleanLine, quoted } from '../../text.ts';
import type { Block, Field, Paragraph } from './blocks.ts';
import { equationText } from './equations.ts';
import { tokenOfControl } from './field-controls.ts';
import {
  checkBox,
  formFieldText,
  hrefOf,
  isContents,
  isUnsavedNumber,
  textWithoutResult,
  withAnchor,
} from './fields.ts';
import { readDrawing } from './read-drawing.ts';
import { commentNotice, notCarried, quotedWordsIn, type Story, trackedChange } from './story.ts';
import type { Look } from './styles.ts';
import { symbolOf } from './symbols.ts';
import { tag } from './write-spans.ts';
import { attribute, child, chosenAlternative, descendants, isSet, wordsIn, type Xml } from './xml-tree.ts';

const CHARACTERS = new Map(Object.entries({ tab: '\t', ptab: '\t', cr: '\n', noBreakHyphen: '-' }));
const MAX_OPEN_FIELDS = 50;

/** Fills `paragraph` from its element. Gives back what its text boxes hold, which is to follow it. */
export function readRuns(source: Xml, paragraph: Paragraph, story: Story): Block[] {
  const { fields } = story;
  const { notices } = paragraph;
  const boxed: Block[] = [];
  let [hidden, hasContent] = ['', false];

  function add(text: string, look: Look, link: string | undefined, element?: Element): void {
    // A field within another's instruction gives its result to that instruction.
    const unread = fields.findLast(({ isShowing }) => !isShowing);
    if (unread) unread.instruction += text;
    else if (!text && !element) return;
    else if (look.isHidden) hidden += element ? '[note]' : text;
    else {
      hasContent ||= element !== undefined || /\S/.test(text);
      const href = link ?? fields.findLast((field) => field.href)?.href;
      paragraph.spans.push({ text, element, look, href, contents: fields.find(isContents) });
    }
  }

  function show(field: Field | undefined): void {
    if (field) Object.assign(field, { isShowing: true, href: hrefOf(field) });
    if (field && isContents(field)) paragraph.hadContents = true;
  }

  function open(instruction: string): Field {
    const field = { instruction, isShowing: false, isClosed: false };
    if (fields.push(field) > MAX_OPEN_FIELDS) fields.shift();
    return field;
  }

  function close(look: Look): void {
    const field = fields.pop();
    if (!field) return;
    field.isClosed = true;
    if (isContents(field)) paragraph.hadContents = true;
    if (isUnsavedNumber(field))
      notices.push(notCarried('A number made by a LISTNUM or AUTONUM field is left out. Type it in.'));
    else if (!field.isShowing) add(textWithoutResult(field), look, undefined);
  }

  function visit(element: Xml, look: Look, link?: string): void {
    const visitAll = (all = element.children, innerLook = look, innerLink = link) => {
      for (const each of all) visit(each, innerLook, innerLink);
    };
    switch (element.name) {
      case 'pPr':
      case 'sdtPr':
      case 'delInstrText':
        return;
      case 'r':
        visitAll(element.children, story.styles.run(paragraph.style, child(element, 'rPr')));
        return;
      case 'rPr': {
        const change = child(element, 'rPrChange');
        if (change) notices.push(trackedChange(change, 'formatting'));
        return;
      }
      case 't':
        add(
          element.text
            .replace(/[\r\n]/g, ' ')
            .replace(/[\uf020-\uf0ff]/g, (code) => symbol(look.font, code.charCodeAt(0))),
          look,
          link,
        );
        return;
      case 'sym':
        add(symbol(attribute(element, 'font'), Number.parseInt(attribute(element, 'char') ?? '', 16)), look, link);
        return;
      case 'br':
        if (attribute(element, 'type') === 'page') paragraph[hasContent ? 'endsPage' : 'opensPage'] = true;
        add('\n', look, link);
        return;
      case 'hyperlink':
        visitAll(
          element.children,
          look,
          withAnchor(story.part.addressAt(attribute(element, 'id')), attribute(element, 'anchor')),
        );
        return;
      case 'bookmarkStart':
        paragraph.bookmarks.push(attribute(element, 'name') ?? '');
        return;
      case 'instrText':
        if (fields.at(-1)?.isShowing === false) add(element.text, look, link);
        return;
      case 'fldChar': {
        const type = attribute(element, 'fldCharType');
        add(formFieldText(child(element, 'ffData')), look, link);
        if (type === 'begin') open('');
        else if (type === 'end') close(look);
        else show(fields.at(-1));
        return;
      }
      case 'fldSimple': {
        const field = open(attribute(element, 'instr') ?? '');
        if (element.children.length > 0) show(field);
        visitAll();
        close(look);
        return;
      }
      case 'ins':
      case 'moveTo':
        notices.push(trackedChange(element, `added ${quotedWordsIn(element)}`));
        visitAll();
        return;
      case 'del':
      case 'moveFrom':
        notices.push(trackedChange(element, `removed ${quotedWordsIn(element)}`));
        return;
      case 'commentReference': {
        const comment = story.comments.get(attribute(element, 'id'));
        story.comments.delete(attribute(element, 'id'));
        if (comment) notices.push(commentNotice(comment));
        return;
      }
      case 'footnoteReference':
      case 'endnoteReference': {
        const key = `${element.name.replace('Reference', '')} ${attribute(element, 'id')}`;
        const mark = story.noteMarks.get(key) ?? { id: String(story.noteMarks.size + 1), paragraph };
        if (!look.isHidden) story.noteMarks.set(key, mark);
        add('', look, undefined, tag('sup', [], { dataNote: mark.id }));
        return;
      }
      case 'drawing':
      case 'pict':
      case 'object': {
        if (look.isHidden) {
          hidden += wordsIn(element).trim() || '[picture]';
          return;
        }
        const drawing = readDrawing(element, story);
        for (const image of drawing.images) add('', look, link, image);
        for (const block of drawing.blocks) boxed.push(block);
        for (const notice of drawing.notices) notices.push(notice);
        paragraph.isRuled ||= drawing.isRule;
        return;
      }
      case 'oMath':
        notices.push({ kind: 'guess', message: 'An equation is written as a line of text. Check it.' });
        add(equationText(element), look, link);
        return;
      case 'sdt': {
        // Some programs leave the box to be drawn from its state.
        const box = child(child(element, 'sdtPr'), 'checkbox');
        const token = tokenOfControl(element);
        if (token) add(token, story.styles.run(paragraph.style, child(descendants(element, 'r')[0], 'rPr')), link);
        else if (box && !wordsIn(element).trim()) add(checkBox(isSet(box, 'checked')), look, link);
        else visitAll();
        return;
      }
      case 'ruby':
        visitAll(child(element, 'rubyBase')?.children ?? []);
        add(`(${element.children.filter(({ name }) => name === 'rt').map(wordsIn)})`, look, link);
        return;
      case 'AlternateContent':
        visitAll(chosenAlternative(element));
        return;
      default: {
        const character = CHARACTERS.get(element.name);
        if (character) add(character, look, link);
        else visitAll();
        return;
      }
    }
  }

  function symbol(font = '', code: number): string {
    const character = symbolOf(font, code);
    if (!character)
      notices.push(notCarried(`A symbol of the font ${quoted(cleanLine(font))} is shown as \ufffd. Replace it.`));
    return character ?? '\ufffd';
  }

  for (const element of source.children) visit(element, paragraph.style.look);
  // A field whose marks were lost must not swallow the rest of the text.
  for (const field of fields) if (!field.isShowing) show(field);
  if (hidden.trim()) notices.push(notCarried(`Hidden text is left out: ${quoted(cleanLine(hidden))}`));
  return boxed;
}
