import { checkGovernedHeading, governedSections } from './check-governed-heading.ts';
import { checkHeadings } from './check-headings.ts';
import { checkKeys } from './check-keys.ts';
import { checkSections, requiredSectionsOf } from './check-sections.ts';
import { byLine, cited, type Fault, fault } from './fault.ts';
import { checkValues, readRules } from './field-rules.ts';
import { lineOf, SECTIONS_KEY, VERSION_KEY, versionOf } from './header.ts';
import { sectionKeyOf } from './match-sections.ts';
import type { Reading } from './read-markdown.ts';

export interface Checks {
  header: boolean;
  headings: boolean;
  governedHeadings?: string[];
}

/**
 * Every fault of a document, in the order of its lines. It touches no file and needs nothing of Node.
 *
 * @example validateDocument(readMarkdown(template), readMarkdown(draft), { header: true, headings: true })
 */
export function validateDocument(template: Reading, document: Reading, checks: Checks): Fault[] {
  // A diagram has nothing else to check.
  const checksHeader = (checks.header || document.header.isOfDiagram) && document.faults.length === 0;
  return byLine([
    ...document.faults,
    ...(checksHeader ? checkHeader(template, document) : []),
    ...(document.sections.length > 0 ? checkBody(template, document, checks) : []),
  ]);
}

function checkBody({ header, sections: template }: Reading, { sections: document }: Reading, checks: Checks): Fault[] {
  const required = requiredSectionsOf(header);
  const checkOutline = () =>
    required ? checkSections(template, required, document) : checkHeadings(template, document);
  const faults = checks.headings ? checkOutline() : [];
  const governed = [...new Set(checks.governedHeadings)].flatMap((heading) => {
    const isToldAlready = faults.length > 0 && governedSections(template, heading).length > 0;
    return checkGovernedHeading(template, document, heading).filter(
      ({ code }) => !(isToldAlready && code === 'missing_heading'),
    );
  });
  return [...faults, ...governed];
}

const checkHeader = ({ header: template }: Reading, { header: document }: Reading) => [
  ...checkKeys(template, document),
  ...checkValues(readRules(template).rules, template, document),
];

/** What keeps a template from serving as the given version, for these checks. */
export function validateTemplate(template: Reading, version: string, checks: Checks): Fault[] {
  const { header, sections } = template;
  if (template.faults.length > 0) return template.faults;
  const { faults } = readRules(header);

  if (versionOf(header) !== version) {
    const remedy = `Set "${VERSION_KEY}: ${version}", or move it to a folder named ${cited(versionOf(header))}.`;
    const message = `The template declares version ${cited(versionOf(header))}, but its place makes it ${version}. ${remedy}`;
    faults.push(fault(lineOf(header, VERSION_KEY), 'wrong_version', message));
  }
  if (header.isOfDiagram) return byLine(faults);
  if (checks.header && header.fields.size === 0) {
    const message = 'The template has no header to hold documents to. Begin it with keys, between two lines of ---.';
    faults.push(fault(1, 'missing_header', message));
  }
  const keys = new Set(sections.slice(1).map(({ text }) => sectionKeyOf(text)));
  for (const name of requiredSectionsOf(header) ?? []) {
    if (keys.has(sectionKeyOf(name))) continue;
    const message = `The template requires the section ${cited(name)}, but has no such heading. Add it, or take it off the list.`;
    faults.push(fault(lineOf(header, SECTIONS_KEY), 'invalid_rule', message));
  }
  for (const heading of checks.governedHeadings ?? []) {
    if (governedSections(sections, heading).length > 0) continue;
    const message = `The template lacks the governed heading ${cited(heading)}. Add it, or govern another.`;
    faults.push(fault(1, 'missing_heading', message));
  }
  return byLine(faults);
}
