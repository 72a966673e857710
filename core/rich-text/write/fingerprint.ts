import type { Node } from '@tiptap/pm/model';
import { marksOf } from '../schema/atom-marks.ts';

const known = new WeakMap<Node, string>();

/** Equal for blocks that say the same, though they be of different editors' schemas, or have come through Yjs. */
export function fingerprintOf(block: Node): string {
  const fingerprint = known.get(block) ?? describe(block);
  known.set(block, fingerprint);
  return fingerprint;
}

function describe(node: Node): string {
  let text = node.type.name;
  for (const name in node.attrs) if (name !== 'marks') text += JSON.stringify(node.attrs[name] ?? null);
  for (const { type, attrs } of marksOf(node))
    text += type.name === 'link' ? JSON.stringify([attrs.href, attrs.title]) : `+${type.name}`;
  return node.text ? `${text}:${node.text.length}:${node.text}` : `${text}(${node.children.map(describe).join('')})`;
}
