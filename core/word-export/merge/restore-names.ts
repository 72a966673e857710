import { pictureOf } from '../../conversion/pictures.ts';
import type { WordSheet } from '../word-sheet.ts';

const WEB_ADDRESS = /https?:\/\/[^\s<>()"\]]+/g;
/** What a link, an image or an anchor names, in Markdown or HTML. */
const TARGET = /(?<=\]\(#?|="#?)[^\s<>()"#][^\s<>()"]*/g;

const asTarget = (name: string) =>
  name.replace(/[\s()<>"%]/g, (mark) => encodeURIComponent(mark).replace('(', '%28').replace(')', '%29'));

/** Gives pictures, addresses and linked places the names that the author gave them. */
export function restorerFor({ markdown, files, images }: WordSheet, bookmarks: Map<string, string>) {
  const names = new Map([...bookmarks].map(([id, name]) => [name, asTarget(id.replace(/^s-/, ''))]));
  for (const { name, hash } of files) {
    const path = images[hash] && pictureOf(images[hash])?.path;
    if (path) names.set(path, asTarget(name));
  }
  for (const [address] of markdown.matchAll(WEB_ADDRESS))
    if (URL.canParse(address)) names.set(new URL(address).href, address);
  return (text: string) => text.replace(TARGET, (target) => names.get(target) ?? target);
}
