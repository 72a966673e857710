import type { List, ListItem } from 'mdast';
import { isFirst, leadingTo, type Marker, type Reading } from './markers.ts';

interface Run extends Reading {
  marker: Marker;
  items: ListItem[];
}

/** CommonMark has made one numbered list of all these items. Each change of numbering begins a list of its own. */
export function splitByNumbering(list: List, markers: (Marker | undefined)[]): List[] {
  const runs: Run[] = [];
  for (const [index, item] of list.children.entries()) {
    const [marker, run] = [markers[index], runs.at(-1)];
    const next = markers[index + 1];
    const reading = marker && (leadingTo(marker, next) ?? marker.readings[0]);
    if (run && (!marker || carriesOn(run, marker, markers[index - 1], next))) run.items.push(item);
    else if (marker && reading) runs.push({ ...reading, marker, items: [item] });
    else return [list];
  }
  return runs.map(({ type, value, marker, items }) => ({
    ...list,
    start: value,
    children: items,
    position: list.position && { ...list.position, start: items[0]?.position?.start ?? list.position.start },
    data: { hProperties: { type: type === '1' ? undefined : type, dataDelimiter: marker.delimiter } },
  }));
}

/** A repeated or stale marker counts on, as `1.` does. One that skips ahead keeps its letter, for it may be cited. */
function carriesOn(run: Run, marker: Marker, previous?: Marker, next?: Marker): boolean {
  if (marker.delimiter !== run.marker.delimiter) return false;
  const own = marker.readings.find(({ type }) => type === run.type);
  if (!own || !marker.isLettered) return own !== undefined;
  const beginsAnother = isFirst(marker) && leadingTo(marker, next)?.value === 1 && previous?.text !== marker.text;
  const expected = run.value + run.items.length;
  return !beginsAnother && (own.value === expected || (own.value < expected && own === marker.readings[0]));
}
