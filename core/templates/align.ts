const MAX_COMPARISONS = 4_000_000;

type Score<Item> = (wanted: Item, found: Item) => number;

export interface Gap<Item> {
  wanted: Item;
  /** The found items on either side of where it belongs. */
  after?: Item;
  before?: Item;
}

export interface Alignment<Item> {
  gaps: Gap<Item>[];
  /** The found items that pair with nothing. */
  spare: Set<Item>;
}

/**
 * Pairs what is wanted with what was found, in order, for the highest total score (0 is no pair). So one
 * heading that is missing or moved is one fault, and does not put all those after it in the wrong.
 * Lists too long to compare give nothing.
 */
export function align<Item>(wanted: Item[], found: Item[], scoreOf: Score<Item>): Alignment<Item> | undefined {
  if (wanted.length * found.length > MAX_COMPARISONS) return undefined;
  const best = bestTotals(wanted, found, scoreOf);
  const alignment: Alignment<Item> = { gaps: [], spare: new Set(found) };
  let [start, placed] = [0, 0];

  for (const [row, item] of wanted.entries()) {
    const column = found.findIndex((candidate, at) => {
      const score = at < start ? 0 : scoreOf(item, candidate);
      return score > 0 && score + best(row + 1, at + 1) === best(row, start);
    });
    const partner = found[column];
    if (partner === undefined) {
      alignment.gaps.push({ wanted: item, after: found[start - 1] });
      continue;
    }
    for (const gap of alignment.gaps.slice(placed)) gap.before = partner;
    [start, placed] = [column + 1, alignment.gaps.length];
    alignment.spare.delete(partner);
  }
  return alignment;
}

/** The highest total that is to be had from these two places onwards. */
function bestTotals<Item>(
  wanted: Item[],
  found: Item[],
  scoreOf: Score<Item>,
): (row: number, column: number) => number {
  const width = found.length + 1;
  const totals = new Uint32Array((wanted.length + 1) * width);
  const best = (row: number, column: number) => totals[row * width + column] ?? 0;
  for (let row = wanted.length - 1; row >= 0; row--) {
    for (let column = found.length - 1; column >= 0; column--) {
      const paired = scoreOf(wanted[row] as Item, found[column] as Item) + best(row + 1, column + 1);
      totals[row * width + column] = Math.max(paired, best(row + 1, column), best(row, column + 1));
    }
  }
  return best;
}

/** Takes the first spare item that passes the test, so that one mistake is told once. */
export function claim<Item>(spare: Set<Item>, test: (item: Item) => boolean): Item | undefined {
  for (const item of spare) if (test(item) && spare.delete(item)) return item;
  return undefined;
}

/** Where the gap is, in words. */
export function placeOf<Item>({ after, before }: Gap<Item>, name: (item: Item) => string): string {
  if (before) return ` before ${name(before)}`;
  return after ? ` after ${name(after)}` : '';
}
