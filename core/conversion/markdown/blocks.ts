export type Style = 'strong' | 'em' | 'del' | 'u' | 'ins' | 'mark' | 'sub' | 'sup' | 'kbd';

export type Leaf =
  | { kind: 'text' | 'code'; text: string }
  | { kind: 'break' }
  | { kind: 'image'; src: string; alt: string; title?: string }
  | { kind: 'note'; label: number | string }
  | { kind: 'anchor'; id: string }
  /** Written as it is given, within Markdown and within HTML. */
  | { kind: 'verbatim'; markdown: string; html: string };

export type Inline =
  Leaf | { kind: Style; children: Inline[] } | { kind: 'link'; href: string; title?: string; children: Inline[] };

export interface Cell {
  blocks: Block[];
  isHeader: boolean;
  colSpan: number;
  rowSpan: number;
  align?: 'center' | 'right';
}

export interface Table {
  kind: 'table';
  rows: Cell[][];
  caption?: Inline[];
  /** Which of `thead`, `tbody` and `tfoot` each row is in. Without it, the leading header rows are the head. */
  parts?: string[];
  needsHtml?: boolean;
}

export interface List {
  kind: 'list';
  /** Null for bullets. */
  numbering: '1' | 'a' | 'A' | 'i' | 'I' | null;
  /** For `a)` and `(a)`. */
  delimiter?: ')' | '()';
  start: number;
  items: Block[][];
  /** Whether items are spaced as paragraphs are. Without it, they are where any holds more than a line and a list. */
  isLoose?: boolean;
  /** Whether each item's task is done, if it is a task. Such an item begins with a paragraph. */
  ticks?: (boolean | undefined)[];
  needsHtml?: boolean;
}

/** A text with only what Markdown can say, and one way to say each thing. */
export type Block =
  | { kind: 'paragraph'; inlines: Inline[] }
  | { kind: 'heading'; level: number; inlines: Inline[] }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'preformatted'; text: string; language?: string }
  | { kind: 'rule' }
  | { kind: 'comment'; text: string }
  | { kind: 'group'; tag: string; blocks: Block[] }
  | List
  | Table;
