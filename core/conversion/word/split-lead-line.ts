import { type Block, isBold, isParagraph, type Paragraph, textOf } from './blocks.ts';

/** Shorter text below a bold line is more likely an address or a signature. */
const SHORTEST_BODY = 60;

/** A bold line that was ended with Shift+Enter looks like a paragraph of its own, and so may be a heading. */
export function splitLeadLine(block: Block): Block | Block[] {
  if (!isParagraph(block) || block.label || block.heading || block.style.role) return block;
  const at = block.spans.findIndex(({ text }) => text === '\n');
  if (at < 1) return block;
  const lead: Paragraph = { ...block, spans: block.spans.slice(0, at), endsPage: false };
  const rest: Paragraph = { ...block, spans: block.spans.slice(at + 1), bookmarks: [], notices: [], opensPage: false };
  const isProse = textOf(rest).length >= SHORTEST_BODY && !isBold(rest) && /[.:。]/.test(textOf(rest));
  return isBold(lead) && isProse ? [lead, rest] : block;
}
