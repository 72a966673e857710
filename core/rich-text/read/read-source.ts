import type { Node } from '@tiptap/pm/model';
import type { RootContent } from 'hast';
import { PAGE_BREAK } from '../../documents/dialect/rewrite-lines.ts';
import { readMarkdown } from '../../documents/parse-markdown.ts';
import { disguiseFields, undisguised } from './disguise-fields.ts';
import { readBlocks } from './read-blocks.ts';
import { BOUNDARY, toHtmlTree } from './to-html-tree.ts';

/** Whole lines of the source that make one outermost block, or several that HTML ties together. */
export interface Passage {
  text: string;
  nodes: Node[];
  /** All up to the next passage, which shows nothing: blank lines, page breaks and links' definitions. */
  gap: string;
  /** The definitions of links within `text`, each as a line that can stand anywhere. */
  definitions: string[];
}

export interface Source {
  /** The gap before the first passage. */
  opening: string;
  passages: Passage[];
  /** Every link's definition, by its label. */
  definitions: Map<string, string>;
}

const entity = (character: string) => `&#${character.charCodeAt(0)};`;
const escaped = (text: string) => text.replace(/[<>"&\\\n]/g, entity);

/** Cuts Markdown into passages. Joined with their gaps, they are the same bytes again. */
export function readSource(markdown: string): Source {
  return readMarkdown(disguiseFields(markdown.replaceAll(BOUNDARY, '\ufffd')), (tree) => {
    const { html, definitions: defined } = toHtmlTree(tree);
    const definitions = defined.map(({ identifier, url, title, position }) => ({
      label: undisguised(identifier),
      text: undisguised(`[${identifier}]: <${escaped(url)}>${title ? ` "${escaped(title)}"` : ''}`),
      line: position?.start.line ?? 0,
    }));
    const source: Source = {
      opening: markdown.startsWith('\ufeff') ? '\ufeff' : '',
      passages: [],
      definitions: new Map(definitions.map(({ label, text }) => [label, text])),
    };
    const lines = markdown.slice(source.opening.length).split(/(?<=\n|\r(?!\n))/);
    const groups = groupsOf(html.children);
    for (const [index, { line, content }] of groups.entries()) {
      const end = groups[index + 1]?.line ?? lines.length + 1;
      const own = lines.slice(line - 1, end - 1);
      const [nodes, last, whole] = [readBlocks(content), source.passages.at(-1), own.join('')];
      if (nodes.length > 0) {
        const text = withoutGap(own);
        const within = definitions.filter((each) => each.line >= line && each.line < end).map((each) => each.text);
        source.passages.push({ text, nodes, gap: whole.slice(text.length), definitions: within });
      } else if (last) last.gap += whole;
      else source.opening += whole;
    }
    return source;
  });
}

function groupsOf(nodes: RootContent[]): { line: number; content: RootContent[] }[] {
  const groups = [{ line: 1, content: [] as RootContent[] }];
  for (const node of nodes) {
    const line = node.type === 'comment' && node.value.startsWith(BOUNDARY) ? Number(node.value.slice(1)) : 0;
    if (line > (groups.at(-1)?.line ?? 0)) groups.push({ line, content: [] });
    else groups.at(-1)?.content.push(node);
  }
  return groups;
}

function withoutGap(lines: string[]): string {
  const last = lines.findLastIndex((line) => /[^ \t\r\n]/.test(line) && !PAGE_BREAK.test(line));
  return lines
    .slice(0, last + 1)
    .join('')
    .replace(/\r?\n?$/, '');
}
