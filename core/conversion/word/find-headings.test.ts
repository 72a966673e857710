import { expect, test } from 'vitest';
import { bold, item, list, numPr, p, run, set, style, styled, table } from '../../../test/support/docx.ts';
import { linesOf } from '../../../test/support/read-docx.ts';

const TEXT = p('Everyone who works here must follow these rules at all times, wherever they are.');
const CLAUSE = 'The employee shall return all equipment on their last day of work.';
const parts = {
  styles:
    style('berschrift2', 'Überschrift 2') +
    style('Own', 'House heading', '', set('basedOn', 'H1')) +
    style('Plain', 'Body', set('outlineLvl', 9), set('basedOn', 'H1')) +
    style('Loop', 'Loop', '', set('basedOn', 'Loop')) +
    style('Section', 'Section', numPr(1)) +
    style('Caption', 'caption', '', '<w:rPr><w:b/></w:rPr>'),
  numbering:
    list(1, ['decimal', '%1.'], ['decimal', '%1.%2']) +
    list(2, ['bullet', '-']) +
    list(3, ['decimal', '%1.'], ['lowerLetter', '(%2)']),
};

test.each([
  [
    'styles, in any language and through their ancestors',
    [
      styled('Own', 'Scope'),
      styled('berschrift2', 'Staff'),
      p('Pupils', set('outlineLvl', 2)),
      styled('Heading1', 'Rules'),
      styled('Plain', 'No'),
      styled('Loop', 'No'),
    ],
    ['## Scope', '### Staff', '#### Pupils', '## Rules'],
  ],
  [
    'bold and large lines, ranked by size',
    [bold('Scope', 14), TEXT, bold('Staff'), TEXT, bold('Rules', 14)],
    ['## Scope', '### Staff', '## Rules'],
  ],
  [
    'bold lines, ranked by their typed numbers',
    [bold('1. Scope'), bold('1.1 Staff'), TEXT, bold('2. Rules')],
    ['## 1. Scope', '### 1.1 Staff', '## 2. Rules'],
  ],
  [
    'capitals above other bold lines',
    [bold('GENERAL RULES'), bold('Staff'), TEXT, bold('Pupils:')],
    ['## GENERAL RULES', '### Staff', '### Pupils:'],
  ],
  [
    'bold lines below styled headings',
    [styled('H2', 'Scope'), bold('Staff'), TEXT, styled('H1', 'Rules'), bold('Pupils')],
    ['### Scope', '#### Staff', '## Rules', '### Pupils'],
  ],
  [
    'underlined lines, but no address',
    [p(run('Scope', set('u', 'single'))), TEXT, p(run('www.example.org/rules', set('u', 'single')))],
    ['## Scope'],
  ],
  [
    'a bold line above a line break, but no signature',
    [
      p(`${run('Scope', '<w:b/>')}<w:r><w:br/></w:r>${run(CLAUSE)}`),
      p(`${run('Jo Park', '<w:b/>')}<w:r><w:br/></w:r>${run('Principal')}`),
    ],
    ['## Scope'],
  ],
  ['a numbered style', [styled('Section', 'Scope'), TEXT, styled('Section', 'Rules')], ['## 1. Scope', '## 2. Rules']],
  [
    'short lines above numbered clauses',
    [item(1, 0, 'Scope'), item(1, 1, CLAUSE), item(1, 0, 'Rules'), item(1, 1, CLAUSE)],
    ['## 1. Scope', '## 2. Rules'],
  ],
  [
    'no lead-in',
    [
      p(run('Note: ', '<w:b/>') + run('take care')),
      TEXT,
      bold('Staff must:'),
      item(2, 0, 'Lock up'),
      bold('Never share a password.'),
    ],
    [],
  ],
  [
    'no caption or cell',
    [styled('Caption', 'Our roles'), bold('Table 2 Duties'), table([styled('H1', 'Role'), bold('Duty')])],
    [],
  ],
  [
    'no list',
    [
      item(3, 0, 'Laptops'),
      item(3, 1, 'Old'),
      item(3, 0, 'Phones'),
      item(3, 1, 'New'),
      item(2, 0, run('Keys', '<w:b/>')),
    ],
    [],
  ],
  [
    'no clause in a heading’s style',
    [CLAUSE, CLAUSE, 'So be it.'].map((text) => p(text, set('pStyle', 'H2') + numPr(1, 1))),
    [],
  ],
  ['no sentence with a stray outline level', [p(CLAUSE, set('outlineLvl', 1))], []],
])('headings: %s', async (_, body, expected) => {
  const lines = await linesOf([TEXT, ...body, TEXT], parts);
  expect(lines.filter((line) => /^#|<h\d/.test(line))).toEqual(expected);
});
