import { align, claim, placeOf } from './align.ts';
import { cited, type Fault, fault } from './fault.ts';
import type { Line, Section } from './read-outline.ts';

interface KeyLine extends Line {
  isBold: boolean;
  /** Equal for lines with no blank one between them. */
  paragraph: number;
}

/** `Key: value`, `**Key:** value` or `**Key**: value`, also as an item of a list. */
const KEY_LINE = /^(?:[-+*] )?(\*\*|__)?[*_]?([^\s:|>*_][^:]{0,79}?)[*_]{0,3} ?:[*_]{0,3}(?: |$)/;

/** The heading is there as often as in the template, each time with the same `Key:` lines. */
export function checkGovernedHeading(template: Section[], document: Section[], heading: string): Fault[] {
  const models = governedSections(template, heading);
  const names = new Set(models.length > 0 ? models.map(({ text }) => text) : [bare(heading)]);
  const found = document.filter(({ level, text }) => level > 0 && names.has(text));
  if (found.length < Math.max(1, models.length)) {
    const what = found.length === 0 ? 'is missing' : `comes ${models.length} times in the template, and fewer here`;
    return [fault(1, 'missing_heading', `The governed heading ${cited(bare(heading))} ${what}. Add it.`)];
  }
  return found.flatMap((section, index) => checkKeyLines(models[index], section));
}

/** Trestle also takes a part of a heading, such as "Scope" for "2. Scope". */
export function governedSections(template: Section[], heading: string): Section[] {
  const headings = template.slice(1);
  const exact = headings.filter(({ text }) => text === bare(heading));
  return exact.length > 0 ? exact : headings.filter(({ text }) => text.includes(bare(heading)) && !text.includes('{'));
}

const bare = (heading: string) => heading.normalize('NFC').replace(/\s+/g, ' ').trim().replace(/^#+ /, '');

function checkKeyLines(model: Section | undefined, section: Section): Fault[] {
  const [wanted, found] = [keyLinesOf(model?.body ?? []), keyLinesOf(section.body)];
  if (wanted.length === 0) return [];
  const under = `under ${cited(section.text)}`;
  const alignment = align(wanted, found, (a, b) => Number(a.text === b.text));
  if (!alignment) return [fault(section.line, 'unreadable_file', `There are too many lines ${under}. Split it up.`)];

  const { gaps, spare } = alignment;
  const written = ({ text }: KeyLine) => cited(`${text}:`);
  const blocks = new Set(found.filter((each) => !spare.has(each)).map(({ paragraph }) => paragraph));
  const faults = gaps.map((gap) => {
    const [line, place] = [`The line ${written(gap.wanted)}`, placeOf(gap, written)];
    const moved = claim(spare, ({ text }) => text === gap.wanted.text);
    return moved
      ? fault(moved.line, 'key_line_order', `${line} is out of the template's order. Move it${place}.`)
      : fault(
          (gap.before ?? gap.after ?? section).line,
          'missing_key_line',
          `${line} is missing ${under}. Add it${place}.`,
        );
  });
  // A sentence may hold a colon too, so a line counts as added only if it is bold or stands among the others.
  const added = [...spare].filter(({ isBold, paragraph }) => isBold || blocks.has(paragraph));
  return faults.concat(
    added.map((each) =>
      fault(each.line, 'added_key_line', `The template has no line ${written(each)} ${under}. Remove or rename it.`),
    ),
  );
}

function keyLinesOf(body: Line[]): KeyLine[] {
  let paragraph = 0;
  return body.flatMap(({ line, text }) => {
    if (text === '') paragraph++;
    const [, bold, key] = KEY_LINE.exec(text.replace(/\s+/g, ' ').trim()) ?? [];
    return key ? [{ line, text: key.trim(), isBold: Boolean(bold), paragraph }] : [];
  });
}
