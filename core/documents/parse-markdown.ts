import type { Root as HtmlRoot } from 'hast';
import type { Root as MarkdownRoot } from 'mdast';
import rehypeRaw from 'rehype-raw';
import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { parseDialect } from './dialect/parse-dialect.ts';
import { DOCUMENT_TAGS } from './document-tree.ts';
import { MAX_NESTING, nestedTooDeeply, tooIntricate } from './too-intricate.ts';

/** HTML that authors may write in Markdown. Tags outside the document tree are mapped or unwrapped later. */
const ALLOWED_HTML: string[] = [
  ...DOCUMENT_TAGS,
  ...['h1', 'b', 'i', 's', 'strike', 'tt', 'span', 'font', 'center', 'small', 'abbr', 'cite', 'q'],
  ...['colgroup', 'col', 'figure', 'figcaption', 'details', 'summary'],
];

const MAX_MARKS_PER_PARAGRAPH = 5000;

/** Any other tag, be it `<script>` or `<insert name here>`, is shown as the text it is rather than dropped. */
export function showUnknownTagsAsText() {
  return (tree: MarkdownRoot) =>
    visit(tree, 'html', (node) => {
      node.value = node.value.replace(/<!--[\s\S]*?-->|<(\/?([a-z][^\s/>]*)|[!?/])/gi, (whole, rest, name) =>
        rest === undefined || ALLOWED_HTML.includes(name?.toLowerCase()) ? whole : `&lt;${rest}`,
      );
    });
}

const processor = unified()
  .use(remarkParse)
  .use(remarkGfm, { singleTilde: false })
  .use(showUnknownTagsAsText)
  .use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: '', footnoteLabel: 'Notes' })
  .use(rehypeRaw)
  .use(rehypeSanitize, {
    ...defaultSchema,
    tagNames: [...ALLOWED_HTML, 'input'],
    // Ids get their prefix when the document tree is built, together with the links to them.
    clobber: [],
    protocols: { href: ['http', 'https', 'mailto', 'tel'], src: ['http', 'https', 'data'] },
    attributes: { ...defaultSchema.attributes, ol: ['start', 'type', 'dataDelimiter'] },
  });

const parsedAhead = new Map<string, HtmlRoot>();

/** For as long as `work` runs, these texts are not parsed again. Another process has done that. */
export async function withParsed<Result>(trees: Map<string, HtmlRoot>, work: () => Promise<Result>): Promise<Result> {
  for (const [markdown, tree] of trees) parsedAhead.set(markdown, tree);
  try {
    return await work();
  } finally {
    for (const markdown of trees.keys()) parsedAhead.delete(markdown);
  }
}

/** Markdown as sanitized HTML. Positions refer to the Markdown's lines. */
export const parseMarkdown = (markdown: string): HtmlRoot =>
  parsedAhead.get(markdown) ?? readMarkdown(markdown, (tree) => processor.runSync(tree));

/** Gives the syntax tree to `read`, and refuses a text that is too deep for either. */
export function readMarkdown<Result>(markdown: string, read: (tree: MarkdownRoot) => Result): Result {
  try {
    return read(parseDialect(markdown, parseCommonMark));
  } catch (error) {
    if (error instanceof RangeError) throw tooIntricate('The text is nested too deeply.');
    throw error;
  }
}

function parseCommonMark(markdown: string): MarkdownRoot {
  refuseWhatWouldStall(markdown);
  return processor.parse(markdown);
}

/** The parser's time grows with the square of these, and no real policy comes near them. */
function refuseWhatWouldStall(markdown: string): void {
  if (new RegExp(`^(?:[ \\t]*(?:>|(?:[-+]|\\d{1,9}[.)])[ \\t])){${MAX_NESTING}}`, 'm').test(markdown)) {
    throw nestedTooDeeply();
  }
  for (const paragraph of markdown.split(/\n\s*\n|\n(?=\s*(?:\||[-*+] |\d+[.)] ))/)) {
    if ((paragraph.match(/[*_~]+|[[\]]/g)?.length ?? 0) > MAX_MARKS_PER_PARAGRAPH) {
      throw tooIntricate('One paragraph holds over 5,000 brackets and emphasis marks.');
    }
  }
}
