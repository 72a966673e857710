import { groupBy } from '../../collections.ts';
import { loosely } from '../../text.ts';
import type { Line } from './page.ts';

const PAGE_NUMBER =
  /^[-–—|[(\s]*(?:(?:page|p\.|página|seite)\s*)?(?:\d{1,4}|[ivx]{1,6})(?:\s*(?:of|de|sur|von|\/)\s*\d+)?[-–—|\])\s]*$/i;
const MOST_LINES = 4;

export const isPageNumber = ({ text }: Line): boolean => PAGE_NUMBER.test(text);

/** Running headers, footers and page numbers: what recurs in one place at the pages' edges, but for its numbers. */
export function findFurniture(pages: { lines: Line[]; height: number }[], bodySize: number): Set<Line> {
  const edges = pages.flatMap(({ lines, height }) => [
    lines.slice(0, MOST_LINES).filter(({ baseline }) => baseline < height * 0.14),
    lines
      .slice(-MOST_LINES)
      .filter(({ baseline }) => baseline > height * 0.86)
      .reverse(),
  ]);
  // "Article 1" and "Article 2" may each head a page.
  const keyOf = ({ text, size }: Line) =>
    `${size} ${size > bodySize * 1.15 ? text : loosely(text).replace(/\d+|\b[ivx]+$/g, '#')}`;
  const alike = groupBy(edges.flat(), keyOf);

  const furniture = new Set<Line>();
  for (const edge of edges) {
    for (const [index, line] of edge.entries()) {
      const twins = (alike.get(keyOf(line)) ?? []).filter(({ baseline }) => Math.abs(baseline - line.baseline) < 4);
      const nearby = twins.filter(({ page }) => Math.abs(page - line.page) <= 4);
      const inner = edge[index + 1];
      const standsApart = !inner || Math.abs(inner.baseline - line.baseline) > 2 * line.size;
      const recurs = twins.length >= Math.max(2, pages.length / 2) || (nearby.length >= 3 && standsApart);
      if (!recurs && !(isPageNumber(line) && standsApart)) break;
      furniture.add(line);
    }
  }
  // The first pages often have the same footer without its number.
  const known = [...groupBy(furniture, keyOf).values()].flatMap((lines) => lines.slice(0, 1));
  const isPartOf = (line: Line, whole: Line) =>
    Math.abs(whole.baseline - line.baseline) < 2 * line.size && whole.text.includes(line.text);
  for (const [line] of edges) if (line && known.some((whole) => isPartOf(line, whole))) furniture.add(line);
  return furniture;
}
