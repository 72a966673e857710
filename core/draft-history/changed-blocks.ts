import { diffArrays } from 'diff';

/** A run of Markdown that differs between two texts. */
export interface ChangedBlocks {
  /** The section that it is in. Null before the first. */
  heading: string | null;
  removed: string;
  added: string;
}

interface Block {
  heading: string | null;
  source: string;
}

/** Past this many, the text counts as replaced whole. */
const MOST_EDITS = 500;
const LONGEST_HEADING = 300;

const plainly = (heading: string) =>
  heading
    .slice(0, LONGEST_HEADING)
    .replace(/\]\([^)]*\)|<[^>]*>|\[\^[^\]]*\]|\{#[^}]*\}| #+$/g, '')
    .replace(/\\(.)|[*`[\]]|\b_+|_+\b/g, '$1')
    .trim();

/** Split at blank lines and headings, without parsing, which would take a second for each save of a long text. */
function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let heading: string | null = null;
  let lines: string[] = [];
  let [fence, tables] = ['', 0];
  const endBlock = () => {
    if (lines.length > 0) blocks.push({ heading, source: lines.join('\n') });
    lines = [];
  };
  for (const line of markdown.split('\n')) {
    const isOutside = !fence && tables <= 0;
    if (isOutside && /^#{1,6} /.test(line)) {
      endBlock();
      heading = plainly(line.replace(/^#+/, ''));
    } else if (isOutside && lines.length === 1 && /^(=+|-{2,})$/.test(line)) heading = plainly(lines.join());
    if (isOutside && line.trim() === '') endBlock();
    else lines.push(line);

    const [, marks] = line.match(/^\s*(`{3,}|~{3,})/) ?? [];
    if (marks) fence = fence ? (marks.startsWith(fence) ? '' : fence) : marks;
    else if (!fence && line.includes('table'))
      tables += (line.match(/^\s*<table\b/g)?.length ?? 0) - Math.min(1, line.match(/<\/table>/g)?.length ?? 0);
    tables = Math.max(0, tables);
  }
  endBlock();
  return blocks;
}

/** In the order of the text, and a section at a time. */
export function changedBlocks(earlier: string, later: string): ChangedBlocks[] {
  if (earlier === later) return [];
  const [before, after] = [blocksOf(earlier), blocksOf(later)];
  const comparator = (a: Block, b: Block) => a.source === b.source;
  const parts = diffArrays(before, after, { comparator, maxEditLength: MOST_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const [had, has] = [before, after].map((blocks) => new Set(blocks.map(({ heading }) => heading)));
  const changes: ChangedBlocks[] = [];
  let run: ChangedBlocks[] = [];
  function changeUnder(heading: string | null): ChangedBlocks {
    const isRenamed = (each: ChangedBlocks) => heading !== null && !had?.has(heading) && !has?.has(each.heading);
    const known = run.find((each) => each.heading === heading) ?? run.find(isRenamed);
    if (known) return Object.assign(known, { heading });
    const change = { heading, removed: '', added: '' };
    run.push(change);
    changes.push(change);
    return change;
  }
  for (const { value, added, removed } of parts) {
    if (!added && !removed) run = [];
    else for (const { heading, source } of value) changeUnder(heading)[added ? 'added' : 'removed'] += `${source}\n\n`;
  }
  return changes.filter(({ removed, added }) => removed !== added);
}
