export type Style = 'strong' | 'em' | 'del' | 'u' | 'ins' | 'mark' | 'sub' | 'sup' | 'kbd';

export type Leaf =
  | { kind: 'text' | 'code'; text: string }
  | { kind: 'break' }
  | { kind: 'image'; src: string; alt: string }
  | { kind: 'note'; label: number }
  | { kind: 'anchor'; id: string };

export type Inline = Leaf | { kind: Style; children: Inline[] } | { kind: 'link'; href: string; children: Inline[] };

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
}

export interface List {
  kind: 'list';
  /** Null for bullets. */
  numbering: '1' | 'a' | 'A' | 'i' | 'I' | null;
  /** For `a)` and `(a)`. */
  delimiter?: ')' | '()';
  start: number;
  items: Block[][];
}

/** A text with only what Markdown can say, and one way to say each thing. */
export type Block =
  | { kind: 'paragraph'; inlines: Inline[] }
  | { kind: 'heading'; level: number; inlines: Inline[] }
  | { kind: 'quote'; blocks: Block[] }
  | { kind: 'preformatted'; text: string }
  | { kind: 'rule' }
  | List
  | Table;
