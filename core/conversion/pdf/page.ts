/** In points from the page's top left. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Text in one font on one baseline. */
export interface Piece {
  text: string;
  left: number;
  right: number;
  baseline: number;
  size: number;
  isBold: boolean;
  isItalic: boolean;
  isRaised?: boolean;
  href?: string;
  /** The id of the footnote that this is the mark of. */
  note?: string;
}

export interface Page {
  number: number;
  width: number;
  height: number;
  pieces: Piece[];
  /** The straight lines drawn on it. */
  rules: Box[];
  /** Filled areas, such as shaded cells. */
  shades: Box[];
  pictures: Box[];
  /** Text that runs at a slant, as a watermark does. */
  slanted: string[];
  comments: string[];
  hasFormFields: boolean;
}

export interface Line {
  pieces: Piece[];
  text: string;
  page: number;
  left: number;
  right: number;
  baseline: number;
  size: number;
  /** The edges of its column or cell. */
  margin: number;
  limit: number;
}

export interface Grid {
  page: number;
  box: Box;
  columns: number;
  rows: { lines: Line[]; colSpan: number; rowSpan: number }[][];
}

/** What a page holds, in reading order. */
export type Flow = (Line | Grid)[];

export const isLine = (part: Line | Grid | undefined): part is Line => part !== undefined && 'pieces' in part;

/** Those in tables too. */
export const linesIn = (flow: Flow): Line[] =>
  flow.flatMap((part) => (isLine(part) ? part : part.rows.flat().flatMap((cell) => cell.lines)));

export const least = (numbers: number[]): number => numbers.reduce((a, b) => Math.min(a, b), Infinity);
export const greatest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), -Infinity);

/** The value with the most weight behind it. */
export function commonest(weighted: [value: number, weight: number][]): number | undefined {
  const weights = new Map<number, number>();
  for (const [value, weight] of weighted) weights.set(value, (weights.get(value) ?? 0) + weight);
  return [...weights].sort((a, b) => b[1] - a[1])[0]?.[0];
}
