import { placeOf } from './align.ts';
import { cited, type Fault, type FaultCode, fault } from './fault.ts';
import { checkGuidance } from './guidance.ts';
import { type Header, itemsOf, SECTIONS_KEY } from './header.ts';
import { matchSections, neighboursOf } from './match-sections.ts';
import type { Section } from './read-outline.ts';

/** Nothing for a template that does not say, and so requires every heading to the letter. */
export function requiredSectionsOf({ fields }: Header): string[] | undefined {
  const declared = fields.get(SECTIONS_KEY);
  return declared && itemsOf(declared.value);
}

/** The required sections are there, in order and written, and none of the template's guidance is left. */
export function checkSections(template: Section[], required: string[], document: Section[]): Fault[] {
  const matches = matchSections(template, required, document);
  if (!matches) return [fault(1, 'unreadable_file', 'There are too many headings to compare. Split the document up.')];

  const faults = matches.flatMap((match): Fault[] => {
    const { name, isRequired, state, found } = match;
    if (!isRequired || state === 'written') return [];
    const neighbours = neighboursOf(matches, match);
    const place = placeOf({ wanted: match, ...neighbours }, (each) => cited(each.name));
    const line = (found ?? neighbours.before?.found ?? document.at(-1))?.line ?? 1;
    const told = (code: FaultCode, what: string) => [
      { ...fault(line, code, `The required section ${cited(name)} ${what}.`), subject: name },
    ];
    if (state === 'empty') return told('empty_section', 'has no text. Write it');
    if (state === 'misplaced') return told('heading_order', `is out of the template's order. Move it${place}`);
    return told('missing_heading', `is missing. Add it${place}, or give its name to the heading that stands for it`);
  });
  return [...faults, ...checkGuidance(template, document)];
}
