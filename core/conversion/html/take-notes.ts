import type { Element } from 'hast';
import { toString as plainText } from 'hast-util-to-string';
import { h } from 'hastscript';
import { cleanLine, quoted } from '../../text.ts';
import type { Remark } from '../extraction.ts';
import { elementsOf, isElement } from '../html-tree.ts';

const NOTE = /^((_ftn|_edn|ftnt)\d+|sd(foot|end)note\d+sym)$/;
const COMMENT = /^(_msocom_|cmnt)\d+$/;
const WAY_BACK = /^#((_ftnref|_ednref|ftnt_ref|_msoanchor_|cmnt_ref)\d+|sd(foot|end)note\d+anc)$/;

/** Word processors put each footnote and comment in a `div` at the end, with a link there and one back. */
export function takeNotes(main: Element): { notes: { id: string; holder: Element }[]; remarks: Remark[] } {
  const holders = new Map<string, Element>();
  function findHolders(parent: Element, holder?: Element): void {
    for (const child of parent.children.filter(isElement)) {
      const name = String(child.properties.name ?? child.properties.id);
      if (holder && child.tagName === 'a' && (NOTE.test(name) || COMMENT.test(name))) holders.set(name, holder);
      findHolders(child, child.tagName === 'div' ? child : holder);
    }
  }
  findHolders(main);

  for (const link of elementsOf(main)) {
    const href = String(link.properties.href);
    const isMention = href[0] === '#' && holders.has(href.slice(1));
    if (isMention && NOTE.test(href.slice(1))) Object.assign(link, h('sup', { dataNote: href.slice(1) }));
    else if (isMention || WAY_BACK.test(href)) link.children = [];
  }

  const taken = Array.from(holders, ([id, holder]) => ({ id, holder: h('div', holder.children.splice(0)) }));
  return {
    notes: taken.filter(({ id }) => NOTE.test(id)),
    remarks: taken
      .filter(({ id }) => COMMENT.test(id))
      .map(({ holder }) => `A comment is left out: ${quoted(cleanLine(plainText(holder)))}.`)
      .map((message) => ({ kind: 'comment', place: null, message })),
  };
}
