import { plural, quoted } from '../text.ts';
import type { RenderedPdf } from './sheet.ts';

/** What a PDF could not show, a sentence each. */
export const shortfallsOf = ({ missing, damagedImages }: RenderedPdf): string[] => [
  ...missing.map(
    ({ codePoint, name }) => `No font has ${codePoint} ${name}. The PDF shows [${codePoint}] in its place.`,
  ),
  ...damagedImages.map((alt) => `The image ${quoted(alt)} is damaged. The PDF shows its description.`),
];

const MOST_IN_BRIEF = 12;

/** Short enough for a response's header. */
export function inBrief(all: string[]): string[] {
  const rest = all.length - MOST_IN_BRIEF;
  return rest > 0 ? [...all.slice(0, MOST_IN_BRIEF), `And ${plural(rest, 'other')}.`] : all;
}

export const shortfallsInBrief = (pdf: RenderedPdf): string[] => inBrief(shortfallsOf(pdf));
