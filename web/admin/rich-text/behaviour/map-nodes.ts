import { Fragment, type Node, Slice } from '@tiptap/pm/model';

/** Gives new attributes for a node, null to leave it out, or nothing to keep it as it is. */
type Change = (node: Node) => Record<string, unknown> | null | undefined;

const mapContent = ({ content }: Fragment, change: Change): Fragment =>
  Fragment.from(
    content.flatMap((node) => {
      if (node.isText) return node;
      const attrs = change(node);
      return attrs === null
        ? []
        : node.type.create({ ...node.attrs, ...attrs }, mapContent(node.content, change), node.marks);
    }),
  );

export const mapNodes = ({ content, openStart, openEnd }: Slice, change: Change): Slice =>
  new Slice(mapContent(content, change), openStart, openEnd);
