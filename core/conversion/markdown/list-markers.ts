import { markerOf } from '../../documents/dialect/markers.ts';
import { itemLabel } from '../../documents/numerals.ts';
import type { List } from './blocks.ts';

/** Each item's marker with the space after it. Undefined if they would be read back as another numbering. */
export function markersOf({ numbering, delimiter, start, items }: List): string[] | undefined {
  if (!numbering) return items.map(() => '- ');
  const labels = items.map((_, index) => itemLabel(start + index, { type: numbering, delimiter }));
  const readsBack = (label: string, index: number) => {
    const marker = markerOf(label);
    const readings = marker?.readings.slice(0, index === 0 ? 1 : undefined) ?? [];
    const isWord = index === 0 && /[a-z]{2}/i.test(label) && /[^ivx.()]/i.test(label);
    const isSame = readings.some(({ type, value }) => type === numbering && value === start + index);
    return isSame && !isWord && marker?.delimiter === delimiter;
  };
  // Two spaces tell a capital from an initial, as in "B. Smith", and "p." from a page.
  const gap = (label: string) => (/^([A-Z]+|[pcv])\.$/.test(label) ? '  ' : ' ');
  return labels.every(readsBack) ? labels.map((label) => label + gap(label)) : undefined;
}
