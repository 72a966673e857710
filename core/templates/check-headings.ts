import { remembered } from '../collections.ts';
import { align, claim, type Gap, placeOf } from './align.ts';
import { cited, type Fault, fault, lookOf } from './fault.ts';
import type { Line, Section } from './read-outline.ts';

const isPlaceholder = ({ text }: Section) => text.includes('{') && text.indexOf('{') < text.lastIndexOf('}');

const written = ({ level, text }: Section) => cited(`${'#'.repeat(level)} ${text}`);

/** Each of the template's headings, at its level and in its order, and no other at the top level. */
export function checkHeadings(template: Section[], document: Section[]): Fault[] {
  const placeholders = new Set(template.filter(isPlaceholder));
  // A heading that the template names is worth more than one that stands in for a placeholder.
  const alignment = align(template.slice(1), document.slice(1), (wanted, found) => {
    if (wanted.level !== found.level) return 0;
    return placeholders.has(wanted) ? 1 : Number(wanted.text === found.text) * 2;
  });
  if (!alignment)
    return [fault(1, 'unreadable_file', 'There are too many headings to compare. Split the document up.')];

  const { gaps, spare } = alignment;
  const looks = new Map<Line, string>();
  const look = (each: Line) => remembered(looks, each, () => lookOf(each.text));
  const prose = new Map(gaps.length > 0 ? document.flatMap(({ body }) => body.map((each) => [look(each), each])) : []);
  const lastLine = document.at(-1)?.body.findLast(({ text }) => text)?.line ?? document.at(-1)?.line ?? 1;

  /** The heading is there, but in another place or form. */
  function misplaced(gap: Gap<Section>): Fault | undefined {
    const { wanted } = gap;
    if (placeholders.has(wanted)) return undefined;
    const moved = claim(spare, ({ level, text }) => level === wanted.level && text === wanted.text);
    if (moved) {
      const message = `The heading ${written(moved)} is out of the template's order. Move its section${placeOf(gap, written)}.`;
      return fault(moved.line, 'heading_order', message);
    }
    const alike = claim(spare, (found) => look(found) === look(wanted));
    if (!alike) return undefined;
    const [code, what] =
      alike.text === wanted.text
        ? (['heading_level', 'is at the wrong level'] as const)
        : (['missing_heading', "differs from the template's"] as const);
    return fault(alike.line, code, `The heading ${written(alike)} ${what}. Write it as ${written(wanted)}.`);
  }

  function absent(gap: Gap<Section>): Fault {
    const { wanted, after, before } = gap;
    const isInGap = ({ line }: Line) => line > (after?.line ?? 0) && line < (before?.line ?? Infinity);
    const missing = (line: number, remedy: string) =>
      fault(line, 'missing_heading', `The heading ${written(wanted)} is missing. ${remedy}`);
    const unmarked = prose.get(look(wanted));
    if (unmarked && isInGap(unmarked)) return missing(unmarked.line, `Write this line as ${written(wanted)}.`);
    const other = claim(spare, (found) => found.level === wanted.level && isInGap(found));
    if (other?.level === 1) return missing(other.line, `Write it in place of ${written(other)}.`);
    if (other) return missing(other.line, `Add it${placeOf(gap, written)}, or rename ${written(other)}.`);
    const words = placeholders.has(wanted) ? ', in words of your own' : '';
    return missing(before?.line ?? lastLine, `Add it${placeOf(gap, written)}${words}.`);
  }

  const explained = gaps.map(misplaced);
  const faults = gaps.map((gap, index) => explained[index] ?? absent(gap));
  for (const added of spare) {
    if (added.level > 1) continue;
    const message = `The template has no place for the top-level heading ${written(added)}. Begin it with ##, or remove it.`;
    faults.push(fault(added.line, 'added_heading', message));
  }
  return faults;
}
