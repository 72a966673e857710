import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addMissingSections } from './add-sections.ts';
import { checkDraft, outlineOf, readTemplateRules, requirableSections } from './controlled.ts';
import { validateTemplate } from './validate-document.ts';

const rules = {
  markdown: `## Purpose

> **Drafting note:** Say why.

## Background

## Health & safety

Ask [<mark>Name of the team</mark>] by \\<Insert date>,<br /> or see [the site](https://example.org).

### Equipment

## Records`,
  requiredSections: ['Purpose', 'Health & safety', 'Equipment', 'Records'],
  requiredFields: [],
};
const GOOD = '## Purpose\n\nWhy.\n\n## Health & safety\n\n### Equipment\n\nGloves.\n\n## Records\n\nKept.';

const template = readTemplateRules(rules);

const faultsIn = (markdown, given = template, values = {}) =>
  checkDraft(given, outlineOf(markdown), values).map(({ code, subject }) => `${code} ${subject}`);

test.each([
  ['nothing', '', '', []],
  ['numbers', '## Records', '## 4.2 Records', []],
  ['an escaped number and bold', '## Records', '## **4\\. Records**', []],
  ['a named number', '## Records', '## Section IV: RECORDS:', []],
  ['a letter', '## Records', '## (d) _Records_', []],
  ['"and"', '&', 'and', []],
  ['another level', '## Purpose', '# Purpose', []],
  ['a section of its own', '## Records', '# Extra\n\nMore.\n\n## Records', []],
  ['an optional section elsewhere', 'Kept.', 'Kept.\n\n## Background\n\nOld.', []],
  ['only code', 'Kept.', '```\nrm -r\n```', []],
  ['only a picture', 'Kept.', '![](a.png)', []],
  ['brackets of its own', 'Kept.', 'Kept [sic], as [Name of the team](team.md) says.', []],
  ['a renamed heading', '## Records', '## Evidence', ['missing_heading Records']],
  ['a heading that is only bold', '## Records', '**Records**', ['missing_heading Records']],
  ['a heading in a comment', '## Records', '<!--\n## Records\n-->', ['missing_heading Records']],
  ['an empty section', 'Why.', '', ['empty_section Purpose']],
  ['only space and an empty list', 'Why.', '&nbsp;<br>\n\n1.\n\n-', ['empty_section Purpose']],
  ['only a subheading', 'Gloves.', '', ['empty_section Health & safety', 'empty_section Equipment']],
  ['only a note', 'Why.', '> **Drafting note:** Say\n> why.', ['empty_section Purpose', 'note_left Purpose']],
  ['words typed under a note', 'Why.', '> **Drafting note:** Say why.\n>\n> Why.', ['note_left Purpose']],
  ['a note in a table', 'Kept.', 'Kept.\n\n| a |\n| - |\n| drafting note: x |', ['note_left Records']],
  ['a blank', 'Kept.', 'Ask \\[name of the team\\].', ['blank_left [name of the team]']],
  ['a blank as Word templates have them', 'Kept.', 'By \\<Insert **date**>.<br />', ['blank_left <Insert date>']],
])('a draft with %s', (_, from, to, faults) => {
  expect(faultsIn(GOOD.replace(from, to))).toEqual(faults);
});

test('a section that was moved is one fault, which says where it belongs', () => {
  const moved = `## Records\n\nKept.\n\n${GOOD.split('## Records')[0]}`;
  expect(checkDraft(template, outlineOf(moved), {})).toMatchObject([
    { line: 1, code: 'heading_order', message: expect.stringContaining('Move it after "Equipment"') },
  ]);
});

test('a required field needs a value, and other fields are free', () => {
  const strict = readTemplateRules({ ...rules, requiredFields: ['owner', 'tags'] });
  expect(faultsIn(GOOD, strict, { owner: ' ', other: 'x' })).toEqual(['missing_value owner', 'missing_value tags']);
  expect(faultsIn(GOOD, strict, { owner: 'ada', tags: 'hr' })).toEqual([]);
});

test('a cadence of never is none, as on the server', () => {
  const strict = readTemplateRules({ ...rules, requiredFields: ['review_cadence'] });
  expect(faultsIn(GOOD, strict, { review_cadence: 'Never' })).toEqual(['missing_value review_every']);
  expect(faultsIn(GOOD, strict, { review_cadence: 'yearly' })).toEqual([]);
});

test('only a heading with a name of its own can be required', () => {
  expect(requirableSections('## 1. Aim\n\n## [Step name]\n\n## {{version}}\n\n### Aim\n\n## A, "B"')).toEqual([
    { name: 'Aim', level: 2 },
    { name: 'A, "B"', level: 2 },
  ]);
  const faulty = readTemplateRules({ ...rules, requiredSections: ['Scope'] });
  expect(validateTemplate(faulty, '0.0.1', { header: true, headings: true })).toMatchObject([{ code: 'invalid_rule' }]);
});

test('missing sections go in at their places, at the levels that the document uses', () => {
  expect(addMissingSections(rules, 'Intro.\n# Health and Safety\n\nMine.\n\n# Annex\n\nEnd.')).toEqual({
    added: ['Purpose', 'Equipment', 'Records'],
    markdown:
      'Intro.\n\n# Purpose\n\n> **Drafting note:** Say why.\n\n# Health and Safety\n\nMine.\n\n## Equipment\n\n# Records\n\n# Annex\n\nEnd.',
  });
});

test('adding sections keeps every line of any text, and leaves none missing or newly out of order', () => {
  const headings = ['## Purpose', '# Background', '## Health & safety', '### Equipment', '## Records', '### Mine'];
  const lines = fc.shuffledSubarray([...headings, 'Words.', '- item', '', '> quote', '| a |', '---']);
  fc.assert(
    fc.property(lines, (given) => {
      const before = given.join('\n');
      const { markdown } = addMissingSections(rules, before);
      const rest = markdown.split('\n');
      for (const line of given.filter(Boolean)) expect(rest.splice(0, rest.indexOf(line) + 1).at(-1)).toBe(line);
      const count = (text, code) => faultsIn(text).filter((fault) => fault.startsWith(code)).length;
      expect(count(markdown, 'missing_heading')).toBe(0);
      expect(count(markdown, 'heading_order')).toBeLessThanOrEqual(count(before, 'heading_order'));
    }),
    { seed: 9, numRuns: 80 },
  );
});

test('runs of brackets, marks and tags are read without stalling', () => {
  for (const piece of ['[', '[a', '_', '<a ', '<Ab', '](', '1.', '> ', ' ']) {
    const run = piece.repeat(100_000);
    expect(faultsIn(`${GOOD}\n\n## x${run}x\n\n${run}x`)).toEqual([]);
  }
});
