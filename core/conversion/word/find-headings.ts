import { groupBy } from '../../collections.ts';
import {
  type Block,
  isBlank,
  isBold,
  isParagraph,
  numberedTextOf,
  type Paragraph,
  rawTextOf,
  sizeOf,
  textOf,
} from './blocks.ts';

const [MAX_GUESSED, MAX_STYLED] = [100, 250];
const CAPTION = /^(table|figure|fig\.|exhibit|chart|tabla|figura|tableau|tabelle|abbildung|[表図图]) ?[A-Z]?[-.]?\d/i;
const HEADS_A_TABLE = /history|control|information|details|approval/i;
const ENDS_A_SENTENCE = /[.,;!。、]["”)]?$/;

/** Settles `heading` for the body's own paragraphs, adding those that only look the part. */
export function findHeadings(all: Block[], bodySize: number, cover: Set<Paragraph>): void {
  const blocks = all.filter((block) => !isBlank(block));
  const clauses = clausesAmong(blocks.filter(isParagraph));
  for (const paragraph of all.filter(isParagraph))
    paragraph.heading = styledLevelOf(paragraph, cover, bodySize, clauses);
  const styled = blocks.filter(isParagraph).filter(({ heading }) => heading);
  const following = new Map(blocks.map((block, at) => [block, blocks[at + 1]]));
  const lines = blocks.filter(isParagraph).filter((each) => !each.heading);
  const numbered = numberedHeadings(lines, following);
  const guessed = new Set(
    lines.filter(
      (line) =>
        numbered.has(line) ||
        (!(cover.has(line) && (isParagraph(following.get(line)) || !HEADS_A_TABLE.test(textOf(line)))) &&
          standsOut(line, following.get(line), bodySize)),
    ),
  );

  const looks = [...new Set([...guessed].map(prominenceOf))].sort((a, b) => b - a);
  const sizes = new Map(styled.toReversed().map((each) => [each.heading ?? 1, sizeOf(each)]));
  /** The headings that the text so far lies under. A styled one outranks any guess that is no larger. */
  let open: { level: number; rank: number }[] = [];
  for (const block of blocks.filter(isParagraph)) {
    if (block.heading) open = [{ level: block.heading, rank: -1 }];
    if (!guessed.has(block)) continue;
    const rank = looks.indexOf(prominenceOf(block));
    const peers = [...sizes].filter(([, size]) => size > bodySize && size <= sizeOf(block)).map(([level]) => level);
    const ceiling = Math.min(...peers);
    open = open.filter((each) => each.rank < rank && each.level < ceiling);
    block.heading = (open.at(-1)?.level ?? 0) + 1;
    open.push({ level: block.heading, rank });
  }
}

const numberedLevels = (lines: Paragraph[]) => [
  ...groupBy(
    lines.filter(({ label }) => label?.text && label.list !== null),
    ({ label }) => `${label?.list} ${label?.level}`,
  ).values(),
];

/** Contracts number whole clauses with the heading styles. Where most of a level are such, the short ones are too. */
function clausesAmong(paragraphs: Paragraph[]): Set<Paragraph> {
  const isClause = (line: Paragraph) =>
    textOf(line).length > MAX_STYLED ||
    (textOf(line).length > MAX_GUESSED / 2 && line.label !== undefined && /[.;:]$/.test(textOf(line)));
  const outlined = paragraphs.filter(({ heading }) => heading);
  const levels = numberedLevels(outlined).filter((level) => level.filter(isClause).length * 2 > level.length);
  return new Set([...outlined.filter((line) => textOf(line).length > MAX_STYLED), ...levels.flat()]);
}

function styledLevelOf(
  line: Paragraph,
  cover: Set<Paragraph>,
  bodySize: number,
  clauses: Set<Paragraph>,
): number | undefined {
  const { role, outlineLevel } = line.style;
  if (!textOf(line) || clauses.has(line) || role === 'caption' || role === 'subtitle') return undefined;
  // Pasting carries a heading's outline level into ordinary text, where nobody sees it.
  const looksPlain = !isBold(line) && sizeOf(line) <= bodySize;
  if (line.heading && !outlineLevel && (!couldBeHeading(line) || (looksPlain && line.label))) return undefined;
  return line.heading ?? (role === 'contentsHeading' || (role === 'title' && !cover.has(line)) ? 1 : undefined);
}

function couldBeHeading(line: Paragraph): boolean {
  const text = textOf(line);
  return (
    text.length <= MAX_GUESSED &&
    /\p{L}/u.test(text) &&
    !line.style.role &&
    line.label?.text !== '' &&
    !ENDS_A_SENTENCE.test(text) &&
    !CAPTION.test(text) &&
    // A label with its value, a line to sign on, or columns made with tabs.
    !/___|\S\t+\S.*\t/.test(rawTextOf(line)) &&
    !/^(version|date|owner|author|note|approved by|signed|(\w+ ){1,2}date|last \w+|next \w+) ?: ?\S/i.test(text)
  );
}

function standsOut(line: Paragraph, next: Block | undefined, bodySize: number): boolean {
  if (!next || !couldBeHeading(line)) return false;
  if (sizeOf(line) >= bodySize + 4) return true;
  if (sizeOf(line) < bodySize - 2 || !(isBold(line) || isUnderlined(line))) return false;
  const text = textOf(line);
  if (!isParagraph(next)) return true;
  const leadsIn = text.endsWith(':') && (next.label !== undefined || text.split(' ').length > 4);
  const isListItem = line.label !== undefined && isSibling(line, next);
  const isOneOfMany = !next.heading && isBold(next) && prominenceOf(next) === prominenceOf(line);
  return !leadsIn && !isListItem && !isOneOfMany && (!line.label?.list || line.label.level === 0 || depthOf(line) > 1);
}

/** Links are underlined too. */
const isUnderlined = ({ spans }: Paragraph) =>
  spans.every(
    ({ text, look, href }) => !/\p{L}/u.test(text) || (look.isUnderlined && !href && !/@|www\.|\/\//.test(text)),
  );

const isSibling = (line: Paragraph, next: Paragraph) =>
  next.label?.list === line.label?.list &&
  next.label?.level === line.label?.level &&
  next.label?.text !== '' &&
  depthOf(next) === depthOf(line);

/** Levels of a numbered outline whose paragraphs are nearly all short lines with text beneath them. */
function numberedHeadings(lines: Paragraph[], following: Map<Block, Block | undefined>): Set<Paragraph> {
  const headsText = (line: Paragraph) => {
    const next = following.get(line);
    if (!next || !couldBeHeading(line) || textOf(line).endsWith(':')) return false;
    const hasOwnStyle = line.style.numId !== undefined && !/^list/.test(line.style.name);
    return isParagraph(next) ? !isSibling(line, next) && (hasOwnStyle || depthOf(next) > depthOf(line)) : hasOwnStyle;
  };
  return new Set(
    numberedLevels(lines)
      .filter((level) => level.length > 1 && level.filter(headsText).length >= level.length * 0.75)
      .flatMap((level) => level.filter(couldBeHeading)),
  );
}

/** 3 for "4.2.1 Keys", and 1 without such a number. */
const depthOf = (line: Paragraph) => /^\d{1,3}(\.\d{1,3}){0,8}/.exec(numberedTextOf(line))?.[0].split('.').length ?? 1;

/** Size counts first, then the depth of its number, then capitals, then having a number at all. */
function prominenceOf(line: Paragraph): number {
  const text = textOf(line);
  const isInCapitals = text === text.toUpperCase() && text.length > 5;
  const isNumbered = line.label !== undefined || /^\d/.test(text);
  return sizeOf(line) * 100 - depthOf(line) * 4 + (isNumbered ? 40 : Number(isInCapitals) * 38);
}
