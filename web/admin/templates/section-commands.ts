import type { Editor } from '@tiptap/core';
import { openMarkdown } from '../../../core/rich-text/open-markdown.ts';
import { insertionOf } from '../../../core/templates/add-sections.ts';
import { outlineOf } from '../../../core/templates/controlled.ts';
import { matchSections, sectionKeyOf } from '../../../core/templates/match-sections.ts';
import type { Section } from '../../../core/templates/read-outline.ts';
import type { PolicyTemplate } from '../../server/api-types.ts';

export type HeldTo = NonNullable<PolicyTemplate['template']>;

// The validator knows lines of Markdown, and the editor positions. A heading's words lead from the one to the other.

function headingsIn({ state }: Editor) {
  const headings: { key: string; from: number; to: number }[] = [];
  state.doc.descendants((node, from) => {
    if (node.type.name === 'heading')
      headings.push({ key: sectionKeyOf(node.textContent), from, to: from + node.nodeSize });
    return !node.isTextblock && node.type.name !== 'blockquote';
  });
  return headings;
}

function findHeading(editor: Editor, outline: Section[], section: Section) {
  const key = sectionKeyOf(section.text);
  const turn = outline.filter(({ level, text }) => level > 0 && sectionKeyOf(text) === key).indexOf(section);
  return headingsIn(editor).filter((heading) => heading.key === key)[turn];
}

export function reveal(editor: Editor, from: number, to = from): void {
  editor.chain().setTextSelection({ from, to }).focus(undefined, { scrollIntoView: false }).run();
  const { node } = editor.view.domAtPos(from);
  (node instanceof Element ? node : node.parentElement)?.scrollIntoView({ block: 'center' });
}

const endOf = (editor: Editor, heading: { to: number }): number =>
  headingsIn(editor).find(({ from }) => from >= heading.to)?.from ?? editor.state.doc.content.size;

/** Puts the caret on an empty line at the end of the section's own text, and makes one if there is none. */
function writeAfter(editor: Editor, heading: { to: number }): void {
  const end = endOf(editor, heading);
  const last = editor.state.doc.resolve(end).nodeBefore;
  const hasLine = last?.type.name === 'paragraph' && last.childCount === 0;
  if (!hasLine) editor.commands.insertContentAt(end, { type: 'paragraph' });
  reveal(editor, hasLine ? end - 1 : end + 1);
}

function locate(template: HeldTo, markdown: string, index: number) {
  const outline = outlineOf(markdown);
  const matches = matchSections(outlineOf(template.markdown), template.requiredSections, outline) ?? [];
  return { outline, matches, match: matches[index] };
}

/** Takes out the heading and the notes of a section that is still empty, but not its subsections. */
export function removeSection(editor: Editor, template: HeldTo, markdown: string, index: number): void {
  const { outline, match } = locate(template, markdown, index);
  const heading = match?.state === 'empty' && match.found && findHeading(editor, outline, match.found);
  if (!heading) return;
  editor.commands.deleteRange({ from: heading.from, to: endOf(editor, heading) });
  editor.view.focus();
}

/** Goes to the template's section at `index`. If it is empty, to where its text goes; if missing, it is added first. */
export function openSection(editor: Editor, template: HeldTo, markdown: string, index: number): void {
  const { outline, matches, match } = locate(template, markdown, index);
  if (match?.found) {
    const heading = findHeading(editor, outline, match.found);
    if (heading && match.state === 'empty' && editor.isEditable) writeAfter(editor, heading);
    else if (heading) reveal(editor, heading.to - 1);
  } else if (match && editor.isEditable) {
    const insertion = insertionOf(template.markdown, matches, match, outline);
    const at =
      (insertion.before && findHeading(editor, outline, insertion.before))?.from ?? editor.state.doc.content.size;
    editor.commands.insertContentAt(at, openMarkdown(insertion.markdown).doc.content.toJSON());
    const heading = headingsIn(editor).find(({ to }) => to > at);
    if (heading) writeAfter(editor, heading);
  }
}
