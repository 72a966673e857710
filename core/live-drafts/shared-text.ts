// y-tiptap's own reconciling expects one edit at a time. Given a whole new version, it rewrites every block between
// the first change and the last, and what others have typed there lands in the wrong sentence or is lost.
import type { Node } from '@tiptap/pm/model';
import { prosemirrorToYXmlFragment } from '@tiptap/y-tiptap';
import { diffArrays } from 'diff';
import * as Y from 'yjs';
import { canonical } from './shared-form.ts';
import { editText, wordsIn } from './shared-words.ts';

type Child = Y.XmlElement | Y.XmlText;
type Run = { insert: string; attributes?: Record<string, unknown> };

/** Whether someone has written in a node, in edits that this document does not hold yet. */
export type IsInUse = (node: Child) => boolean;

const MOST_STEPS = 4000;
const LOOK_AHEAD = 20;
/** The share of their words that two blocks must have in common, to be one block reworded. */
const ALIKE = 0.3;

/** Makes a fragment read as `wanted`, touching only the words that differ. */
export function writeText(fragment: Y.XmlFragment, wanted: Node, isInUse: IsInUse = () => false): void {
  const model = prosemirrorToYXmlFragment(wanted, new Y.Doc().getXmlFragment());
  fragment.doc?.transact(() => writeChildren(fragment, model, isInUse));
}

const childrenOf = (parent: Y.XmlFragment) => parent.toArray() as Child[];
const kindOf = (node: Child) => (node instanceof Y.XmlText ? '' : node.nodeName);

const signatureOf = (node: Child): string =>
  node instanceof Y.XmlText
    ? canonical(node.toDelta())
    : `${node.nodeName}${canonical(node.getAttributes())}(${childrenOf(node).map(signatureOf).join()})`;

const textOf = (node: Child): string =>
  node instanceof Y.XmlText ? wordsIn(node) : childrenOf(node).map(textOf).join(' ');

function writeChildren(parent: Y.XmlFragment, model: Y.XmlFragment, isInUse: IsInUse): void {
  const [held, wanted] = [childrenOf(parent), childrenOf(model)];
  // What has been settled so far. New nodes go after it.
  let last: Child | null = null;
  for (const { olds, news, same } of stretchesOf(held, wanted)) {
    const partners = pair(olds, news);
    const left = new Set(olds);
    for (const node of news) {
      const partner = partners.get(node);
      if (partner) {
        left.delete(partner);
        writeNode(partner, node, isInUse);
      }
      const placed: Child = partner ?? node.clone();
      if (!partner) parent.insertAfter(last, [placed]);
      last = placed;
    }
    for (const node of left) {
      if (isInUse(node)) hollow(node, isInUse);
      else parent.delete(childrenOf(parent).indexOf(node));
    }
    last = same ?? last;
  }
}

/** Each stretch of differing nodes, with the last of the unchanged ones that follow it. */
function* stretchesOf(held: Child[], wanted: Child[]): Generator<{ olds: Child[]; news: Child[]; same?: Child }> {
  const changes = diffArrays(held.map(signatureOf), wanted.map(signatureOf), { maxEditLength: MOST_STEPS }) ?? [];
  let [oldStart, newStart, oldEnd, newEnd] = [0, 0, 0, 0];
  for (const { added, removed, count } of changes) {
    if (added) newEnd += count;
    else if (removed) oldEnd += count;
    else {
      yield {
        olds: held.slice(oldStart, oldEnd),
        news: wanted.slice(newStart, newEnd),
        same: held[oldEnd + count - 1],
      };
      oldStart = oldEnd += count;
      newStart = newEnd += count;
    }
  }
  yield { olds: held.slice(oldStart), news: wanted.slice(newStart) };
}

/** For each new node, the old one that it rewords, in order. */
function pair(olds: Child[], news: Child[]): Map<Child, Child> {
  const partners = new Map<Child, Child>();
  const isOneForOne = olds.length === news.length && olds.map(kindOf).join() === news.map(kindOf).join();
  const wordsOf = (node: Child) => new Set(textOf(node).toLowerCase().split(/\s+/));
  const candidates = olds.map((node) => ({ node, words: wordsOf(node) }));
  let next = 0;
  for (const node of news) {
    const words = wordsOf(node);
    const scores = candidates.slice(next, next + LOOK_AHEAD).map((old) => {
      if (kindOf(old.node) !== kindOf(node)) return 0;
      return [...words].filter((word) => old.words.has(word)).length / Math.max(words.size, old.words.size);
    });
    const best = Math.max(ALIKE, ...scores);
    const step = isOneForOne ? 0 : scores.indexOf(best);
    const partner = step < 0 ? undefined : olds[next + step];
    if (!partner) continue;
    partners.set(node, partner);
    next += step + 1;
  }
  return partners;
}

function writeNode(node: Child, model: Child, isInUse: IsInUse): void {
  if (node instanceof Y.XmlText && model instanceof Y.XmlText) {
    editText(node, wordsIn(model), 'words');
    const [held, wanted]: [Run[], Run[]] = [node.toDelta(), model.toDelta()];
    if (canonical(held) === canonical(wanted)) return;
    const unmarked = Object.fromEntries(
      held.flatMap(({ attributes = {} }) => Object.keys(attributes)).map((mark) => [mark, null]),
    );
    node.applyDelta(
      wanted.map(({ insert, attributes }) => ({ retain: insert.length, attributes: { ...unmarked, ...attributes } })),
    );
  } else if (node instanceof Y.XmlElement && model instanceof Y.XmlElement) {
    const [held, wanted] = [node.getAttributes(), model.getAttributes()];
    for (const name of Object.keys(held)) if (!(name in wanted)) node.removeAttribute(name);
    for (const [name, value] of Object.entries(wanted))
      if (value !== undefined && canonical(held[name]) !== canonical(value)) node.setAttribute(name, value);
    writeChildren(node, model, isInUse);
  }
}

/** Deleting a block would take with it what someone is typing there, so only its own words go. */
function hollow(node: Child, isInUse: IsInUse): void {
  if (node instanceof Y.XmlText) {
    node.delete(0, node.length);
    return;
  }
  for (const [index, child] of [...childrenOf(node).entries()].reverse()) {
    // A row needs all its cells, and most blocks need a paragraph.
    const isNeeded = node.nodeName === 'tableRow' || (index === 0 && kindOf(child) === 'paragraph');
    if (isNeeded || isInUse(child)) hollow(child, isInUse);
    else node.delete(index);
  }
}
