import { isAllBold, lineOf, linesOf, stretchesOf } from './lines.ts';
import { type Flow, type Grid, greatest, isLine, type Line, least } from './page.ts';

const FEWEST_LINES = 5;
const GUTTER_EMS = 0.9;

const topOf = (part: Line | Grid) => (isLine(part) ? part.baseline : part.box.top);
const edgesOf = (part: Line | Grid) => (isLine(part) ? part : part.box);

/** Down each column in turn. What spans the columns divides the page into bands. */
export function inReadingOrder(parts: Flow, limit = 0): Flow {
  const sorted = parts.toSorted((a, b) => topOf(a) - topOf(b));
  const lines = sorted.filter(isLine);
  const margin = least(lines.map(({ left }) => left));
  const end = Math.max(limit, greatest(lines.map(({ right }) => right)));
  const placed = (part: Line | Grid) => (isLine(part) ? { ...part, margin, limit: end } : part);
  const gutter = gutterAmong(lines, margin, end);
  if (gutter === undefined) return sorted.map(placed);

  const flow: Flow = [];
  let band: Flow = [];
  function endBand(at: number): void {
    const pieces = band.filter(isLine).flatMap((line) => line.pieces);
    const grids = band.filter((part) => !isLine(part));
    const side = (isFirst: boolean) => {
      const isOn = ({ left }: { left: number }) => left < at === isFirst;
      const own = linesOf(pieces.filter(isOn), band[0]?.page ?? 0);
      return inReadingOrder([...own, ...grids.filter((grid) => isOn(edgesOf(grid)))]);
    };
    flow.push(...(band.length < 2 ? band.map(placed) : [...side(true), ...side(false)]));
    band = [];
  }
  for (const part of sorted) {
    const spans = (isLine(part) ? stretchLines(part) : [part.box]).some((each) => crosses(each, gutter));
    if (spans) {
      const heading = endsInHeading(band) ? band.splice(-1) : [];
      endBand(gutter);
      flow.push(...heading.map(placed));
    }
    (spans ? flow : band).push(spans ? placed(part) : part);
  }
  endBand(gutter);
  return flow;
}

/** A short heading below the columns stays within the first, but belongs to what follows them. */
function endsInHeading(band: Flow): boolean {
  const [above, last] = band.slice(-2);
  return isLine(above) && isLine(last) && (last.size > above.size * 1.1 || (isAllBold([last]) && !isAllBold([above])));
}

const crosses = ({ left, right }: { left: number; right: number }, x: number) => left < x && x < right;

const stretchLines = (line: Line) => stretchesOf(line, GUTTER_EMS).map((pieces) => lineOf(pieces, line.page));

/** Where many lines of prose begin, beside as many that run up to them. A table's cells are shorter and more ragged. */
function gutterAmong(lines: Line[], margin: number, end: number): number | undefined {
  const stretches = lines.flatMap(stretchLines);
  const prose = stretches.filter(({ text, left, right }) => text.length >= 12 && right - left > (end - margin) / 5);
  const starts = [...new Set(prose.map(({ left }) => Math.floor(left) - 2))].sort((a, b) => a - b);
  return starts.find((x) => {
    const after = prose.filter(({ left }) => left > x && left < x + 30);
    const [top, bottom] = [after[0]?.baseline ?? 0, after.at(-1)?.baseline ?? 0];
    const beside = stretches.filter(({ left, baseline }) => left < x && baseline >= top && baseline <= bottom);
    const full = beside.filter(({ right, text }) => right < x && x - right < (x - margin) / 3 && text.length >= 12);
    return (
      x - margin > (end - margin) / 4 &&
      after.length >= FEWEST_LINES &&
      full.length >= Math.max(FEWEST_LINES, beside.length / 2) &&
      beside.filter((each) => crosses(each, x)).length <= beside.length / 5
    );
  });
}
