import type { Node } from '@tiptap/pm/model';
import type { Transaction } from '@tiptap/pm/state';
import { followSpans } from './anchors.ts';
import { PlainText, type Span } from './plain-text.ts';

// Passages in the editor, where a span is a pair of ProseMirror's positions.

interface Source {
  position: number;
  isAtom: boolean;
}

export interface EditorText {
  text: string;
  /** From positions to offsets in `text`. */
  inText(span: Span): Span | null;
  inDocument(span: Span): Span | null;
}

/** `fieldText` says what a field shows, so that its words are those of the drawn page. */
export function readEditorText(
  doc: Node,
  { from, to }: Span = { from: 0, to: doc.content.size },
  fieldText: (position: number) => string | null | undefined = () => null,
): EditorText {
  const plain = new PlainText<Source>();
  doc.nodesBetween(from, to, (node, position) => {
    if (node.isText) plain.add(node.text ?? '', { position, isAtom: false });
    else if (node.type.name === 'field') plain.add(fieldText(position) || node.attrs.key, { position, isAtom: true });
    else if (node.isBlock || node.type.name === 'hardBreak') plain.endLine();
  });
  return {
    text: plain.text,
    inText: (span) =>
      plain.spanOf(({ position, isAtom }) => {
        if (!isAtom) return { from: span.from - position, to: span.to - position };
        return position >= span.from && position < span.to ? { from: 0, to: Number.POSITIVE_INFINITY } : null;
      }),
    inDocument(span) {
      const ends = plain.sourcesOf(span);
      return (
        ends && {
          from: ends.from.source.position + (ends.from.source.isAtom ? 0 : ends.from.offset),
          to: ends.to.source.position + (ends.to.source.isAtom ? 1 : ends.to.offset),
        }
      );
    },
  };
}

export interface MappedSpan extends Span {
  /** Its end has just been typed over or deleted, so what is typed there next belongs to it. */
  isBeingRetyped?: boolean;
}

/** Where a transaction's own steps take a span. Null if nothing is left of it, or they replace more than it. */
export function mapSpan({ mapping, doc }: Transaction, span: MappedSpan): MappedSpan | null {
  const [from, end] = [mapping.map(span.from, 1), mapping.mapResult(span.to, -1)];
  const grown = span.isBeingRetyped ? mapping.map(span.to, 1) : end.pos;
  const hasGrown = grown > end.pos && doc.resolve(grown).sameParent(doc.resolve(end.pos));
  if (from >= end.pos) return null;
  return { from, to: hasGrown ? grown : end.pos, isBeingRetyped: hasGrown || end.deletedBefore };
}

/**
 * Where spans go when one document takes another's place, which is how a colleague's every key arrives. Only the
 * paragraphs that differ are read, and only if a span lies in them.
 */
export function followReplacement(earlier: Node, later: Node, spans: Span[]): (Span | null)[] {
  const start = earlier.content.findDiffStart(later.content);
  const ends = earlier.content.findDiffEnd(later.content);
  if (start === null || !ends) return spans;
  const growth = later.content.size - earlier.content.size;
  // Where text repeats, the common start and the common end overlap, and the change may be anywhere in that.
  const changed = { from: Math.min(start, ends.a, ends.b), to: Math.max(start, ends.a, start - growth) };
  const touched = spans.filter(({ from, to }) => from <= changed.to && to >= changed.from);
  const from = Math.min(changed.from, ...touched.map((span) => span.from));
  const to = Math.max(changed.to, ...touched.map((span) => span.to));

  const followed = new Map<Span, Span | null>();
  if (touched.length > 0) {
    const was = readEditorText(earlier, wholeParagraphs(earlier, from, to));
    const is = readEditorText(later, wholeParagraphs(later, from, to + growth));
    const known = touched.map((span) => was.inText(span) ?? { from: 0, to: 0 });
    for (const [index, span] of followSpans(was.text, is.text, known).entries())
      followed.set(touched[index] as Span, span && is.inDocument(span));
  }
  return spans.map((span) => {
    if (followed.has(span)) return followed.get(span) ?? null;
    return span.to < changed.from ? span : { from: span.from + growth, to: span.to + growth };
  });
}

function wholeParagraphs(doc: Node, from: number, to: number): Span {
  const [start, end] = [doc.resolve(from), doc.resolve(to)];
  return { from: start.parent.isTextblock ? start.start() : from, to: end.parent.isTextblock ? end.end() : to };
}
