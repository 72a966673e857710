import { type IParagraphOptions, Paragraph, type ParagraphChild, Tab, type Table, TextRun } from 'docx';
import { type DocumentElement, type DocumentNode, type DocumentTag, textOf } from '../../documents/document-tree.ts';
import { itemLabel } from '../../documents/numerals.ts';
import { isInline } from '../../pdf/typeset/compose-inline.ts';
import { elementsIn, isBlank } from '../../pdf/typeset/table-grid.ts';
import { directionOf, drawable } from '../../pdf/typeset/words.ts';
import type { Numbering } from './numberings.ts';
import type { Setting } from './setting.ts';
import { INDENT } from './styles.ts';
import { bookmarkFor, writeLine } from './write-inline.ts';
import { writeTable } from './write-table.ts';

export type Block = Paragraph | Table;

/** The tree's headings start at level 2, below the title. */
const STYLES: Partial<Record<DocumentTag, string>> = {
  h2: 'Heading1',
  h3: 'Heading2',
  h4: 'Heading3',
  h5: 'Heading4',
  h6: 'Heading5',
  blockquote: 'Quote',
  caption: 'Caption',
  dt: 'DefinitionTerm',
};

/** Word has no nesting: a list item or a quotation is a run of paragraphs, of which the first bears any number. */
export function writeBlocks(content: DocumentNode[], outermost: Setting): Block[] {
  const { parts } = outermost;
  const blocks: Block[] = [];
  /** What the next paragraph begins with. */
  let opening: ParagraphChild[] = [];
  let numbering: IParagraphOptions['numbering'];

  function addParagraph(children: ParagraphChild[], setting: Setting, more: IParagraphOptions = {}): void {
    const { depth, alignment, direction, style = depth > 0 ? 'ListParagraph' : undefined } = setting;
    const indent = depth > 0 && !numbering ? { left: INDENT * (depth + Number(style === 'Quote')) } : undefined;
    const bidirectional = direction === 'rtl' || undefined;
    const all = [...opening, ...children];
    blocks.push(new Paragraph({ style, alignment, indent, numbering, bidirectional, children: all, ...more }));
    [opening, numbering] = [[], undefined];
  }

  /** An item that begins with a list or a table still needs its number. */
  const settleNumber = (setting: Setting) => numbering && addParagraph([], setting);

  function addAll(nodes: DocumentNode[], setting: Setting, item?: Numbering): void {
    let line: DocumentNode[] = [];
    let around = item;
    const endLine = () => {
      const turned = { ...setting, direction: directionOf(line.map(textOf).join(''), setting.direction) };
      const children = writeLine(line, turned);
      if (line.every(isBlank)) opening.push(...children.filter((child) => !(child instanceof TextRun)));
      else addParagraph(children, turned);
      line = [];
    };
    for (const node of nodes) {
      if (typeof node === 'string' || isInline(node)) line.push(node);
      else if (node !== parts.references.notesSection) {
        endLine();
        opening.push(...bookmarkFor(node.attributes?.id, setting));
        addBlock(node, setting, around);
        // A second list in one item would go on counting from the first.
        if (node.tag === 'ol') around = undefined;
      }
    }
    endLine();
  }

  function addBlock(element: DocumentElement, setting: Setting, around: Numbering | undefined): void {
    const { tag, children } = element;
    if (tag === 'ul' || tag === 'ol') addList(element, setting, around);
    else if (tag === 'pre') addCode(element, setting);
    else if (tag === 'hr') addParagraph([], setting, { thematicBreak: true });
    else if (tag === 'table' && !setting.isInNote) addTable(element, setting);
    else addAll(children, { ...setting, style: STYLES[tag] ?? setting.style });
  }

  function addList(list: DocumentElement, outside: Setting, around: Numbering | undefined): void {
    settleNumber(outside);
    const setting = { ...outside, depth: outside.depth + 1 };
    const opened = setting.isInNote ? undefined : parts.numberings.open(list, outside.depth, around);
    for (const [index, item] of elementsIn(list.children, 'li').entries()) {
      const typed = list.tag === 'ul' ? '•' : itemLabel((list.attributes?.start ?? 1) + index, list.attributes);
      if (opened) numbering = { reference: opened.numbering.reference, level: opened.level };
      else opening.push(new TextRun(`${typed} `));
      opening.push(...bookmarkFor(item.attributes?.id, setting));
      addAll(item.children, setting, opened?.numbering);
      settleNumber(setting);
    }
  }

  function addCode(code: DocumentElement, setting: Setting): void {
    for (const line of drawable(textOf(code)).replace(/\n$/, '').split('\n')) {
      const runs = line.split(/(\t)/).map((text) => new TextRun(text === '\t' ? { children: [new Tab()] } : text));
      addParagraph(runs, { ...setting, style: 'HTMLPreformatted', direction: 'ltr' });
    }
  }

  function addTable(table: DocumentElement, setting: Setting): void {
    addAll(elementsIn(table.children, 'caption'), setting);
    settleNumber(setting);
    const written = writeTable(table, setting, writeBlocks);
    // Without a paragraph after it, Word would join it to the next table, and could not end a cell with it.
    if (written) blocks.push(written, new Paragraph({ spacing: { after: 0, line: 160, lineRule: 'auto' } }));
  }

  addAll(content, outermost);
  return blocks;
}
