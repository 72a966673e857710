import { withoutOpening } from './lines.ts';
import { type Flow, isLine, type Line, linesIn } from './page.ts';

export interface Footnote {
  id: string;
  lines: Line[];
}

/** Takes the notes from the foot of one page, and ties each to its raised mark above. */
export function takeFootnotes(flow: Flow, bodySize: number): { rest: Flow; notes: Footnote[] } {
  const marks = linesIn(flow).flatMap(({ pieces }) => pieces.slice(1).filter(({ isRaised }) => isRaised));
  const labelOf = ({ pieces: [first], text }: Line) =>
    first?.isRaised ? first.text.trim() : /^(\d{1,3}|[*†‡])(?=\s|\p{L})/u.exec(text)?.[0];
  const markOf = (line: Line) =>
    marks.find(({ text, baseline, note }) => !note && text.trim() === labelOf(line) && baseline < line.baseline);

  const isSmall = (part: Flow[number]) => isLine(part) && (part.size < bodySize - 0.4 || part.pieces[0]?.isRaised);
  const foot = flow.findLastIndex((part) => !isSmall(part)) + 1;
  const start = flow.findIndex((part, index) => index >= foot && isLine(part) && markOf(part));
  if (start < 0) return { rest: flow, notes: [] };

  const notes: Footnote[] = [];
  for (const line of flow.slice(start).filter(isLine)) {
    const mark = markOf(line);
    if (mark) {
      mark.note = `${line.page}-${notes.length}`;
      notes.push({ id: mark.note, lines: [withoutOpening(line, mark.text.trim().length)] });
    } else notes.at(-1)?.lines.push(line);
  }
  return { rest: flow.slice(0, start), notes };
}
