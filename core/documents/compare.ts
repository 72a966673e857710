import { diffArrays } from 'diff';
import type { PolicyText } from '../policies/policy-text.ts';
import { compareFiles, type FileChange } from './compare-files.ts';
import type { DocumentNode } from './document-tree.ts';
import { flatten, type Line, textOfLine } from './flatten.ts';

export interface Stretch {
  text: string;
  change: 'added' | 'removed' | null;
}

/** A run of changed paragraphs, word by word. */
export interface Difference {
  /** The section that it is in. */
  heading: string | null;
  stretches: Stretch[];
}

/** Past this many edits, a run of paragraphs is shown as replaced whole. That bounds the work, and reads better. */
const MOST_EDITS = 1500;

type Compared = Pick<PolicyText, 'title' | 'document' | 'clauses' | 'files'>;

export interface Paragraph {
  heading: string | null;
  text: string;
  line: Line;
}

/** A link is followed by its address, so that a change to that shows. */
export function paragraphsIn(document: DocumentNode[]): Paragraph[] {
  const withLinks = ({ runs }: Line) =>
    runs
      .map(({ text, href, policy }) => ({ text, href: href ?? policy }))
      .map(({ text, href }, index, linked) =>
        href && href !== text && href !== linked[index + 1]?.href ? `${text} (${href})` : text,
      )
      .join('');
  let heading: string | null = null;
  return flatten(document).map((line) => {
    if (line.kind === 'heading') heading = textOfLine(line);
    return { heading, text: withLinks(line), line };
  });
}

function paragraphsOf({ title, document, clauses }: Compared): Omit<Paragraph, 'line'>[] {
  const ticked = clauses.map(({ text }) => ({ heading: null, text: `☐ ${text}` }));
  return [{ heading: null, text: title }, ...paragraphsIn(document), ...ticked];
}

/** Words are split at spaces only, so "1.5" changes as a whole. Scripts without spaces go by character. */
const tokensOf = (text: string) =>
  text.match(
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|\s+|[^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+/gu,
  ) ?? [];

function edits(before: string[], after: string[]) {
  const replaced = [
    { value: before, removed: true, added: false },
    { value: after, added: true, removed: false },
  ];
  return diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? replaced;
}

/** Each run of paragraphs that differ, as it was and as it is. */
export function changedRuns<Item extends { text: string }>(before: Item[], after: Item[]) {
  const runs: { removed: Item[]; added: Item[] }[] = [];
  let [old, current, isInRun] = [0, 0, false];
  for (const { value, added, removed } of edits(
    before.map(({ text }) => text),
    after.map(({ text }) => text),
  )) {
    if ((added || removed) && !isInRun) runs.push({ removed: [], added: [] });
    isInRun = added || removed;
    const run = runs.at(-1);
    if (run && added) run.added = after.slice(current, current + value.length);
    if (run && removed) run.removed = before.slice(old, old + value.length);
    if (!added) old += value.length;
    if (!removed) current += value.length;
  }
  return runs;
}

export function differenceOf({ removed, added }: Record<'removed' | 'added', Omit<Paragraph, 'line'>[]>): Difference {
  const joined = (paragraphs: typeof added) => paragraphs.map(({ text }) => text).join('\n');
  return { heading: (removed[0] ?? added[0])?.heading ?? null, stretches: stretchesOf(joined(removed), joined(added)) };
}

export function compareTexts(earlier: Compared, later: Compared): Difference[] {
  const reworded = changedRuns(paragraphsOf(earlier), paragraphsOf(later)).map(differenceOf);
  return [...reworded, ...compareFiles(earlier.files, later.files).map(fileDifference)];
}

/** A replaced file shows as its name, removed and added. */
function fileDifference({ name, change }: FileChange): Difference {
  const marked = (mark: Stretch['change']): Stretch => ({ text: name, change: mark });
  const stretches =
    change === 'replaced' ? [marked('removed'), { text: ' ', change: null }, marked('added')] : [marked(change)];
  return { heading: null, stretches };
}

/** A lone space between two changes joins them, so that a reworded phrase reads as one. */
export function stretchesOf(before: string, after: string): Stretch[] {
  const stretches: Stretch[] = [];
  let [gone, come] = ['', ''];
  const endChange = () => {
    const endsInBridge = gone.endsWith(' ') && come.endsWith(' ');
    if (endsInBridge) [gone, come] = [gone.slice(0, -1), come.slice(0, -1)];
    if (gone.trim()) stretches.push({ text: gone, change: 'removed' });
    if (come) stretches.push({ text: come, change: come.trim() ? 'added' : null });
    if (endsInBridge) stretches.push({ text: ' ', change: null });
    [gone, come] = ['', ''];
  };
  const all = edits(tokensOf(before), tokensOf(after));
  for (const [index, { value, added, removed }] of all.entries()) {
    const text = value.join('');
    const isBridge = !added && !removed && text === ' ' && index > 0 && index < all.length - 1;
    if (removed || isBridge) gone += text;
    if (added || isBridge) come += text;
    if (added || removed || isBridge) continue;
    endChange();
    stretches.push({ text, change: null });
  }
  endChange();
  return stretches;
}
