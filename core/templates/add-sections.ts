import { outlineOf, type TemplateRules } from './controlled.ts';
import { matchSections, neighboursOf, type SectionMatch, withSubsections } from './match-sections.ts';
import type { Section } from './read-outline.ts';

export interface Insertion {
  markdown: string;
  /** The document's heading that it goes above. With none, it goes at the end. */
  before: Section | undefined;
}

/** A missing section as the template has it, at the level that its neighbours have in the document. */
export function insertionOf(
  template: string,
  matches: SectionMatch[],
  match: SectionMatch,
  document: Section[],
): Insertion {
  const { wanted } = match;
  const { after, before } = neighboursOf(matches, match);
  const model = before ?? after;
  const shift = model?.found ? model.found.level - model.wanted.level : 0;
  const heading = `${'#'.repeat(Math.min(6, Math.max(1, wanted.level + shift)))} ${wanted.text}`;
  const [first, last] = [wanted.body[0], wanted.body.at(-1)];
  const body = first && last ? template.split('\n').slice(first.line - 1, last.line) : [];
  const markdown = `${heading}\n\n${body.join('\n').replace(/^\s*\n/, '')}`.trimEnd();

  // A subsection stays with its parent, ahead of whatever the author has put next.
  const isWithin =
    after?.found && (!before || before.wanted.level < wanted.level) && after.wanted.level <= wanted.level;
  const end = isWithin && after.found ? withSubsections(document, after.found).at(-1) : undefined;
  return { markdown, before: end ? document[document.indexOf(end) + 1] : before?.found };
}

/** The text with the required sections that it lacks. Every line that was there stays as it was. */
export function addMissingSections(rules: TemplateRules, markdown: string): { markdown: string; added: string[] } {
  const document = outlineOf(markdown);
  const matches = matchSections(outlineOf(rules.markdown), rules.requiredSections, document) ?? [];
  const missing = matches.filter(({ isRequired, state }) => isRequired && state === 'missing');
  const lines = markdown === '' ? [] : markdown.split('\n');
  const insertions = missing.map((match) => insertionOf(rules.markdown, matches, match, document));
  const result: string[] = [];
  function insertAbove(line: number | undefined) {
    for (const insertion of insertions.filter(({ before }) => before?.line === line))
      result.push(...(result.at(-1)?.trim() ? [''] : []), insertion.markdown, ...(line ? [''] : []));
  }
  for (const [index, line] of lines.entries()) {
    insertAbove(index + 1);
    result.push(line);
  }
  insertAbove(undefined);
  return { markdown: result.join('\n'), added: missing.map(({ name }) => name) };
}
