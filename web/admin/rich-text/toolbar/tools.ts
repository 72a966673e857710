import type { Editor } from '@tiptap/core';
import { hasNumbering, indent, listAround, type Numbering, toggleNumbering } from '../behaviour/clauses.ts';
import { goThereOrBack, insertNote, labelAt, removeNote } from '../behaviour/note-commands.ts';
import type { FieldChoice } from '../rich-text-props.ts';
import { TABLE_TOOLS } from './table-tools.ts';
import type { Tool } from './tool.ts';

const listOf = ({ state }: Editor) => listAround(state.selection)?.node;
export const isInClauses = (editor: Editor): boolean => listOf(editor)?.type.name === 'orderedList';
const isAtNote = ({ state }: Editor) => labelAt(state.selection) !== undefined;

const mark = (name: string, label: string, keys?: string): Tool => ({
  label,
  keys,
  change: (chain) => chain.toggleMark(name),
  isOn: (editor) => editor.isActive(name),
});

export const TOOLS = {
  undo: { label: 'Undo', icon: 'undo', keys: 'Mod-z', change: (chain) => chain.undo() },
  redo: { label: 'Redo', icon: 'redo', keys: 'Mod-Shift-z', change: (chain) => chain.redo() },
  bold: { ...mark('bold', 'Bold', 'Mod-b'), icon: 'bold' },
  italic: { ...mark('italic', 'Italic', 'Mod-i'), icon: 'italic' },
  underline: { ...mark('underline', 'Underline', 'Mod-u'), icon: 'underline' },
  bullets: {
    label: 'Bullets',
    icon: 'bullets',
    keys: 'Mod-Shift-8',
    change: (chain) => chain.toggleBulletList(),
    isOn: (editor) => listOf(editor)?.type.name === 'bulletList',
  },
  outdent: { label: 'Up a level', icon: 'outdent', keys: 'Mod-[', change: (chain) => chain.liftListItem('listItem') },
  indent: { label: 'Down a level', icon: 'indent', keys: 'Mod-]', change: (chain) => chain.command(indent) },
  quote: {
    label: 'Quotation',
    icon: 'quote',
    keys: 'Mod-Shift-b',
    change: (chain) => chain.toggleBlockquote(),
    isOn: (editor) => editor.isActive('blockquote'),
  },
  link: {
    label: 'Link',
    icon: 'link',
    keys: 'Mod-k',
    dialog: 'link',
    applies: (editor) => !editor.isActive('codeBlock'),
  },
  image: { label: 'Image', icon: 'image', dialog: 'image', applies: (editor) => !editor.isActive('codeBlock') },
  help: { label: 'Keyboard shortcuts', icon: 'help', keys: 'Mod-/', dialog: 'help' },
} satisfies Record<string, Tool>;

export function styleNameIn({ state }: Editor): string {
  const { type, attrs } = state.selection.$from.parent;
  if (type.name === 'heading') return `Heading ${attrs.level}`;
  return { codeBlock: 'Code', tableCaption: 'Caption' }[type.name] ?? 'Paragraph';
}

const style = (label: string, keys: string, change: Tool['change']): Tool => ({
  label,
  keys,
  change,
  isChoice: true,
  isOn: (editor) => styleNameIn(editor) === label,
  applies: () => true,
});

export const STYLES = [
  style('Paragraph', 'Mod-Alt-0', (chain) => chain.setParagraph()),
  ...([1, 2, 3, 4] as const).map((level) =>
    style(`Heading ${level}`, `Mod-Alt-${level}`, (chain) => chain.setHeading({ level })),
  ),
];

export const MORE_MARKS: Tool[][] = [
  [
    mark('strike', 'Strikethrough', 'Mod-Shift-s'),
    mark('highlight', 'Highlight', 'Mod-Shift-h'),
    mark('superscript', 'Superscript', 'Mod-.'),
    mark('subscript', 'Subscript', 'Mod-,'),
    mark('code', 'Code', 'Mod-e'),
  ],
  [
    { label: 'Clear formatting', keys: 'Mod-\\', change: (chain) => chain.unsetAllMarks() },
    { label: 'Insert a dividing line', change: (chain) => chain.setHorizontalRule() },
  ],
];

const clauses = (label: string, type: Numbering['type'], delimiter: Numbering['delimiter'] = null): Tool => ({
  label,
  change: (chain) => chain.command(toggleNumbering({ type, delimiter })),
  isChoice: true,
  isOn: (editor) => hasNumbering(listOf(editor), { type, delimiter }),
});

export const NUMBERINGS: Tool[][] = [
  [
    { ...clauses('1. 2. 3.', null), keys: 'Mod-Shift-7' },
    clauses('(1) (2) (3)', null, '()'),
    clauses('a. b. c.', 'a'),
    clauses('a) b) c)', 'a', ')'),
    clauses('(a) (b) (c)', 'a', '()'),
    clauses('A. B. C.', 'A'),
    clauses('i. ii. iii.', 'i'),
    clauses('(i) (ii) (iii)', 'i', '()'),
    clauses('I. II. III.', 'I'),
  ],
  [{ label: 'Start at…', dialog: 'start', applies: isInClauses }],
];

export const NOTE_TOOLS: Tool[] = [
  { label: 'Insert a footnote', keys: 'Mod-Alt-f', change: (chain) => chain.command(insertNote) },
  {
    label: 'Go to the note, or back',
    keys: 'Mod-Alt-g',
    change: (chain) => chain.command(goThereOrBack),
    applies: isAtNote,
  },
  { label: 'Remove the footnote', change: (chain) => chain.command(removeNote), applies: isAtNote },
];

export const fieldTools = (fields: readonly FieldChoice[]): Tool[] =>
  fields.map(({ key, label, value }) => ({
    label,
    detail: value ?? undefined,
    change: (chain) =>
      chain.command(({ tr, state }) => !!tr.replaceSelectionWith(state.schema.node('field', { key })).scrollIntoView()),
    applies: (editor) => !editor.isActive('codeBlock'),
  }));

const EVERY_TOOL: Tool[] = [
  Object.values(TOOLS),
  STYLES,
  ...MORE_MARKS,
  ...NUMBERINGS,
  ...TABLE_TOOLS,
  NOTE_TOOLS,
].flat();

/** The keys are bound from this list, and the help is drawn from it. */
export const KEYED_TOOLS = EVERY_TOOL.filter((tool): tool is Tool & { keys: string } => tool.keys !== undefined);
