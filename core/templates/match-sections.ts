import { align, claim } from './align.ts';
import { lookOf } from './fault.ts';
import { hasWriting } from './guidance.ts';
import type { Section } from './read-outline.ts';

/** "2.", "2.1", "(b)", "IV.", "Section 3:" and the like. */
const NUMBERING =
  /^(?:(?:section|part|article|chapter) (?:[\d.]{1,12}|[ivxlc]{1,7}|[a-z])[.:)]?|\(?\d[\d.]{0,11}[.:)]?|\(?(?:[a-z]|[ivxlc]{1,7})[.)]) +(?=\S)/i;

/** A heading's words, without its marks and its number. */
export const nameOfSection = (heading: string): string =>
  heading
    .replace(/<\/?[a-z][^<>]{0,200}>|\]\([^()]{0,500}\)|[\\*`]|(?<![\p{L}\p{N}])_+|_+(?![\p{L}\p{N}_])/giu, '')
    .replace(/&nbsp;/g, ' ')
    .replace(/&amp;/g, '&')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(NUMBERING, '');

/** Equal for two headings that name one section, however they are numbered, styled or capitalised. */
export const sectionKeyOf = (heading: string): string =>
  lookOf(nameOfSection(heading.slice(0, 1000)).replaceAll('&', 'and'));

/** How one of a template's sections stands in a document. */
export interface SectionMatch {
  name: string;
  isRequired: boolean;
  state: 'written' | 'empty' | 'misplaced' | 'missing';
  wanted: Section;
  found?: Section;
}

/** The section, and those under it. */
export function withSubsections(sections: Section[], section: Section): Section[] {
  const start = sections.indexOf(section);
  const end = sections.findIndex(({ level }, index) => index > start && level <= section.level);
  return sections.slice(start, end < 0 ? undefined : end);
}

/** A match for each of the template's headings, in its order. Nothing, if there are too many to compare. */
export function matchSections(
  template: Section[],
  required: string[],
  document: Section[],
): SectionMatch[] | undefined {
  const requiredKeys = new Set(required.map(sectionKeyOf));
  const keyed = (sections: Section[]) =>
    sections.slice(1).map((section) => ({ section, key: sectionKeyOf(section.text) }));
  const wanted = keyed(template);
  const keys = new Set(wanted.map(({ key }) => key));
  const found = keyed(document).filter(({ key }) => keys.has(key));
  // No number of optional sections may put a required one out of order. Of two alike, that of the same level wins.
  const alignment = align(wanted, found, (a, b) => {
    if (a.key !== b.key) return 0;
    return (requiredKeys.has(a.key) ? 3 * wanted.length : 1) + Number(a.section.level === b.section.level);
  });
  if (!alignment) return undefined;

  const unpaired = new Set(alignment.gaps.map((gap) => gap.wanted));
  const paired = found.filter((each) => !alignment.spare.has(each));
  return wanted.map((each): SectionMatch => {
    const about = {
      name: nameOfSection(each.section.text),
      isRequired: requiredKeys.has(each.key),
      wanted: each.section,
    };
    const partner = unpaired.has(each) ? claim(alignment.spare, ({ key }) => key === each.key) : paired.shift();
    if (!partner) return { ...about, state: 'missing' };
    if (unpaired.has(each)) return { ...about, state: 'misplaced', found: partner.section };
    const isWritten = withSubsections(document, partner.section).some(hasWriting);
    return { ...about, state: isWritten ? 'written' : 'empty', found: partner.section };
  });
}

/** The nearest of the template's sections, on either side of this one, that the document has in their place. */
export function neighboursOf(matches: SectionMatch[], match: SectionMatch) {
  const isPlaced = ({ state }: SectionMatch) => state === 'written' || state === 'empty';
  const index = matches.indexOf(match);
  return { after: matches.slice(0, index).findLast(isPlaced), before: matches.slice(index + 1).find(isPlaced) };
}
