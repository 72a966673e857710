import { Fragment, type Node } from '@tiptap/pm/model';
import type { Transform } from '@tiptap/pm/transform';
import { diffArrays } from 'diff';

// Markdown cannot hold an empty paragraph, or a space that ends one. Both are what someone in mid-sentence has just
// typed, so neither counts as a difference.

const isBlank = (node: Node) => node.type.name === 'paragraph' && contentOf(node).size === 0;

function contentOf({ content, lastChild, type }: Node): Fragment {
  const text = type.spec.code ? '' : (lastChild?.text ?? '');
  return content.cut(0, content.size - (text.length - text.trimEnd().length));
}

const prints = new WeakMap<Node, string>();

function printOf(node: Node): string {
  let print = prints.get(node);
  if (print === undefined) {
    const inside = node.isTextblock
      ? JSON.stringify(contentOf(node))
      : node.children.flatMap((child) => (isBlank(child) ? [] : printOf(child))).join();
    print = `${node.type.name}${JSON.stringify(node.attrs)}(${inside})`;
    prints.set(node, print);
  }
  return print;
}

function patchWords(change: Transform, start: number, present: Fragment, wanted: Fragment): void {
  const from = present.findDiffStart(wanted);
  const end = present.findDiffEnd(wanted);
  if (from === null || !end) return;
  const overlap = Math.max(0, from - Math.min(end.a, end.b));
  change.replaceWith(start + from, start + end.a + overlap, wanted.cut(from, end.b + overlap));
}

interface Placed {
  node: Node;
  at: number;
}

/** Blocks that differ, and those to stand in their place. `at` is where they go if there were none. */
interface Run {
  present: Placed[];
  wanted: Node[];
  at: number;
}

function differingRuns(start: number, parent: Node, wantedParent: Node): Run[] {
  const present: Placed[] = [];
  parent.forEach((node, offset) => {
    if (!isBlank(node)) present.push({ node, at: start + offset });
  });
  const wanted = wantedParent.children.filter((node) => !isBlank(node));
  const parts = diffArrays(
    present.map(({ node }) => printOf(node)),
    wanted.map(printOf),
    { maxEditLength: 2000 },
  );
  if (!parts) return [{ present, wanted, at: start }];

  let run: Run = { present: [], wanted: [], at: start };
  const runs = [run];
  for (const { count, added, removed } of parts) {
    const [had, wants] = [present.splice(0, added ? 0 : count), wanted.splice(0, removed ? 0 : count)];
    const last = had.at(-1);
    if (added) run.wanted.push(...wants);
    else if (removed) run.present.push(...had);
    else if (last) {
      run = { present: [], wanted: [], at: last.at + last.node.nodeSize };
      runs.push(run);
    }
  }
  return runs;
}

function patchRun(change: Transform, { present, wanted, at }: Run): void {
  let paired = 0;
  for (const [index, { node }] of present.entries()) {
    const other = wanted[index];
    if (!other?.sameMarkup(node)) break;
    paired++;
  }
  const [first, last] = [present[paired], present.at(-1)];
  const end = last ? last.at + last.node.nodeSize : at;
  if (first || wanted.length > paired) change.replaceWith(first?.at ?? end, end, Fragment.from(wanted.slice(paired)));
  for (let index = paired - 1; index >= 0; index--) {
    const [placed, other] = [present[index], wanted[index]];
    if (placed && other) patchInside(change, placed.at + 1, placed.node, other);
  }
}

/** Works from the end, so that places stay true. */
function patchInside(change: Transform, start: number, present: Node, wanted: Node): void {
  if (present.isTextblock) patchWords(change, start, contentOf(present), contentOf(wanted));
  else if (present.children.every(isBlank)) change.replaceWith(start, start + present.content.size, wanted.content);
  else for (const run of differingRuns(start, present, wanted).reverse()) patchRun(change, run);
}

/** Makes a document read as `wanted` does, and leaves the rest untouched, with the carets and the typing in it. */
export function patchDocument(change: Transform, wanted: Node): void {
  patchInside(change, 0, change.doc, wanted);
  // A step that did not fit was bent to the schema, as when a table's rows change one by one.
  if (printOf(change.doc) !== printOf(wanted)) change.replaceWith(0, change.doc.content.size, wanted.content);
}
