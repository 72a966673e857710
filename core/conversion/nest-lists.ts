import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';
import { markerOf } from '../documents/dialect/markers.ts';

/** A block of a text that shows its lists only by labels and indents. */
export interface Indented {
  block: Element;
  indent: number;
  /** A paragraph's bullet or number, which is not among its words. */
  label?: string;
}

interface OpenList {
  list: Element;
  item: Element;
  indent: number;
  type: string;
  number: number;
  delimiter?: string;
}

export const BULLET = /^[•●○◦▪■□▫‣⁃∙·◆◇❖➢➤►▶✓✔§Øüo*\-–\ue000-\uf8ff]$/;

/** What a label may count as, the likelier first. Nothing for one such as `2.1`, which Markdown has no list for. */
function readingsOf(label: string): { type: string; number: number; delimiter?: string }[] {
  if (BULLET.test(label)) return [{ type: 'bullet', number: 0 }];
  const { readings = [], delimiter } = (!/^(0|\d+\))/.test(label) && markerOf(label)) || {};
  return readings.map(({ type, value }) => ({ type, number: value, delimiter }));
}

/** Every label reads as it did. Indents that differ by no more than `tolerance` are the same. */
export function nestLists(blocks: Indented[], tolerance = 0): Element[] {
  const result: Element[] = [];
  const open: OpenList[] = [];
  const add = (element: Element) => ((open.at(-1)?.item.children ?? result) as ElementContent[]).push(element);

  for (const { block, indent, label } of blocks) {
    while ((open.at(-1)?.indent ?? -Infinity) > indent + tolerance) open.pop();
    const level = (open.at(-1)?.indent ?? -Infinity) >= indent - tolerance ? open.pop() : undefined;
    const readings = label ? readingsOf(label) : [];
    const next = readings.find(
      ({ type, number, delimiter }) =>
        type === level?.type && delimiter === level.delimiter && (!number || number === level.number + 1),
    );
    const reading = next ?? readings[0];
    if (!reading) {
      add(label ? { ...block, children: [{ type: 'text', value: `${label} ` }, ...block.children] } : block);
      continue;
    }
    const { type, number, delimiter } = reading;
    const list =
      next && level
        ? level.list
        : type === 'bullet'
          ? h('ul')
          : h('ol', { type, start: number, dataDelimiter: delimiter });
    if (!next) add(list);
    const item = h('li', block);
    list.children.push(item);
    open.push({ list, item, indent, ...reading });
  }
  return result;
}
