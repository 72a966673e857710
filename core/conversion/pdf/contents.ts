import { loosely } from '../../text.ts';
import { isContentsHeading } from '../contents-heading.ts';
import { stretchesOf } from './lines.ts';
import { type Flow, isLine, type Line } from './page.ts';

const LONGEST_WRAP = 2;

const wordsOf = (text: string) => loosely(text).replace(/[^\p{L}]/gu, '');

function isEntry(line: Line): boolean {
  if (/[.…·_] ?[.…·_] ?(\d{1,4}|[ivx]{1,6})$/i.test(line.text.slice(-16))) return true;
  const [, ...rest] = stretchesOf(line, 2);
  return /^(\d{1,4}|[ivx]{1,6})$/i.test(rest.at(-1)?.at(0)?.text.trim() ?? '');
}

/** A table of contents is lines that end in a number and whose words come again. A price list's words do not. */
export function withoutContents(flow: Flow): Flow {
  const runs: number[][] = [];
  for (const [index, part] of flow.entries()) {
    if (!isLine(part) || !isEntry(part)) continue;
    const run = runs.at(-1);
    const between = flow.slice((run?.at(-1) ?? 0) + 1, index);
    if (run && between.length <= LONGEST_WRAP && between.every(isLine)) run.push(index);
    else runs.push([index]);
  }

  const wordsAt = flow.map((part) => (isLine(part) ? wordsOf(part.text) : ''));
  const lastSeen = new Map(wordsAt.map((words, index) => [words, index]));
  const dropped = new Set<number>();
  for (const run of runs.filter(({ length }) => length >= 3)) {
    const [first = 0, last = 0] = [run[0], run.at(-1)];
    const above = flow[first - 1];
    const isHeaded = isLine(above) && isContentsHeading(above.text);
    const recurring = run.filter((index) => wordsAt[index] && (lastSeen.get(wordsAt[index]) ?? 0) > last);
    if (!isHeaded && recurring.length < run.length / 2) continue;
    for (let index = isHeaded ? first - 1 : first; index <= last; index++) dropped.add(index);
  }
  return flow.filter((_, index) => !dropped.has(index));
}
