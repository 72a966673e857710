const BORDER = /^[\s>]*\+[-=:][-=:+]*\+\s*$/;
const ROW = /^[\s>]*[|+].*[|+]\s*$/;

/** The lines, from and up to, of each table that is drawn true with `+`, `-` and `|`. Its columns go by position. */
export function gridsIn(lines: string[]): [number, number][] {
  const grids: [number, number][] = [];
  for (let from = 0; from < lines.length; from++) {
    if (!BORDER.test(lines[from] ?? '')) continue;
    let to = from;
    while (ROW.test(lines[to] ?? '')) to++;
    if (new Set(lines.slice(from, to).map((line) => line.trimEnd().length)).size === 1) grids.push([from, to]);
    from = Math.max(from, to - 1);
  }
  return grids;
}

/** Gives each cell the text that `rewrite` returns for its stretch of a line, and widens the columns to fit. */
export function redrawGrid(lines: string[], rewrite: (line: number, from: number, to: number) => string): string[] {
  const corners = lines.filter((line) => BORDER.test(line)).flatMap((line) => [...line.matchAll(/\+/g)]);
  const edges = [...new Set(corners.map(({ index }) => index))].sort((a, b) => a - b);
  const growth = new Map<number, number>();
  const rows = lines.map((line, index) => {
    const cuts = edges.filter((edge) => line[edge] === '|' || line[edge] === '+');
    return cuts.slice(1).map((to, column) => {
      const from = (cuts[column] ?? 0) + 1;
      const text = rewrite(index, from, to);
      growth.set(to, Math.max(growth.get(to) ?? 0, text.length - (to - from)));
      return { from, to, text };
    });
  });
  return lines.map((line, index) => {
    const cells = rows[index] ?? [];
    const drawn = cells.map(({ from, to, text }) => {
      const more = edges.reduce((sum, edge) => sum + (edge >= from && edge <= to ? (growth.get(edge) ?? 0) : 0), 0);
      const isRule = /^:?(-+|=+):?$/.test(text) && line[to] === '+';
      return (
        (isRule ? text.replace(/[-=]/, (mark) => mark.repeat(1 + more)) : text.padEnd(to - from + more)) + line[to]
      );
    });
    return line.slice(0, cells[0]?.from) + drawn.join('') + line.slice((cells.at(-1)?.to ?? line.length) + 1);
  });
}
