import { expect, test } from 'vitest';
import {
  abstractList,
  instance,
  item,
  list,
  numPr,
  p,
  run,
  set,
  style,
  styled,
  table,
} from '../../../test/support/docx.ts';
import { linesOf } from '../../../test/support/read-docx.ts';
import { formatNumber } from './number-formats.ts';

test.each([
  ['lowerLetter', { 1: 'a', 26: 'z', 27: 'aa', 28: 'bb', 53: 'aaa', 999999999: '999999999' }],
  ['upperRoman', { 0: '0', 4: 'IV', 1994: 'MCMXCIV' }],
  ['decimalZero', { 0: '00', 7: '07', 12: '12' }],
  ['001, 002, 003, ...', { 7: '007' }],
  ['ordinal', { 1: '1st', 12: '12th', 23: '23rd', 111: '111th' }],
  ['cardinalText', { 21: 'Twenty-one', 105: 'One hundred five' }],
  ['ordinalText', { 2: 'Second', 20: 'Twentieth', 34: 'Thirty-fourth' }],
  ['japaneseCounting', { 10: '十', 21: '二十一', 105: '百五' }],
  ['chineseCountingThousand', { 11: '十一', 105: '一百〇五', 110: '一百一十' }],
  ['decimalFullWidth', { 12: '１２' }],
  ['decimalEnclosedCircle', { 20: '⑳', 21: '21' }],
  ['aiueoFullWidth', { 6: 'カ' }],
  ['hebrew1', { 3: 'ג', 15: 'טו', 21: 'כא' }],
  ['russianUpper', { 2: 'Б' }],
])('the format %s', (format, expected) => {
  for (const [value, text] of Object.entries(expected)) expect(formatNumber(Number(value), format)).toBe(text);
});

const OUTLINE = [
  ['decimal', '(%1)'],
  ['decimal', '%1.%2'],
  ['lowerLetter', '%1.%2(%3)'],
];
const override = (level, xml) => `<w:lvlOverride w:ilvl="${level}">${xml}</w:lvlOverride>`;

// Each paragraph is written as its instance and level.
test.each([
  [
    'levels begin again under a new parent',
    list(1, ...OUTLINE),
    '10 11 12 12 11 12 10 11',
    '(1) 1.1 1.1(a) 1.1(b) 1.2 1.2(a) (2) 2.1',
  ],
  ['a skipped level counts as begun', list(1, ...OUTLINE), '12 11 10', '1.1(a) 1.2 (2)'],
  ['instances of one list share its counters', list(1, ...OUTLINE) + instance(2, 1), '10 20 21 11', '(1) (2) 2.1 2.2'],
  ['separate lists count apart', list(1, ...OUTLINE) + list(2, ...OUTLINE), '10 20 10 20', '(1) (1) (2) (2)'],
  [
    'a start override applies once',
    list(1, ...OUTLINE) + instance(2, 1, override(0, set('startOverride', 7))),
    '10 20 20 10 20',
    '(1) (7) (8) (9) (10)',
  ],
  [
    'an override replaces a level',
    list(1, ...OUTLINE) +
      instance(
        2,
        1,
        override(0, `<w:lvl w:ilvl="0">${set('numFmt', 'upperRoman')}${set('lvlText', 'Article %1')}</w:lvl>`),
      ),
    '10 20 21',
    '(1) Article II II.1',
  ],
  [
    'a level may never begin again',
    list(1, OUTLINE[0], ['decimal', '§%2', set('lvlRestart', 0)]),
    '10 11 10 11',
    '(1) §1 (2) §2',
  ],
  [
    'a level may begin again only after a higher one',
    list(1, OUTLINE[0], OUTLINE[1], ['decimal', '§%3', set('lvlRestart', 1)]),
    '10 11 12 11 12 10 12',
    '(1) 1.1 §1 1.2 §2 (2) §1',
  ],
  [
    'legal numbering is in digits',
    list(1, ['upperRoman', 'Part %1'], ['decimalZero', '%1.%2', '<w:isLgl/>']),
    '10 10 11',
    'Part I Part II 2.01',
  ],
  [
    'a list style is followed',
    abstractList(1, OUTLINE, set('styleLink', 'Clauses')) +
      abstractList(2, [], set('numStyleLink', 'Clauses')) +
      instance(1, 1) +
      instance(2, 2),
    '10 20 21',
    '(1) (2) 2.1',
  ],
  ['instance 0 and unknown ones have no number', list(1, ...OUTLINE), '10 00 90 10', '(1) (2)'],
])('%s', async (_, numbering, paragraphs, expected) => {
  const lines = await linesOf(
    paragraphs.split(' ').map(([id, level]) => item(id, level, 'Text.')),
    { numbering },
  );
  expect(
    lines
      .map((line) => line.trimStart())
      .join(' ')
      .replaceAll(' Text.', ''),
  ).toBe(expected);
});

test('styles number their paragraphs, also through their ancestors and a level’s link', async () => {
  const numbering = list(1, ['decimal', '%1', set('pStyle', 'Part')], ['decimal', '%1.%2', set('pStyle', 'Clause')]);
  const styles =
    style('Part', 'Part', `<w:numPr>${set('numId', 1)}</w:numPr>${set('outlineLvl', 0)}`) +
    style('Clause', 'Clause', `<w:numPr>${set('numId', 1)}</w:numPr>`) +
    style('Fine', 'Fine print', '', set('basedOn', 'Clause'));
  const body = [
    styled('Part', 'Scope'),
    styled('Clause', 'One.'),
    styled('Fine', 'Two.'),
    p('Annex', set('pStyle', 'Part') + numPr(0)),
    styled('Part', 'Rules'),
  ];
  expect(await linesOf(body, { numbering, styles })).toEqual([
    '## 1 Scope',
    '1.1 One.',
    '1.2 Two.',
    '## Annex',
    '## 2 Rules',
  ]);
});

test('labels that a list can show make lists, others stay text, and both go on after an interruption', async () => {
  const numbering = list(1, ['decimal', '%1.'], ['lowerLetter', '%2.'], ['lowerRoman', '(%3)'], ['bullet', '\uf0b7']);
  const body = [
    item(1, 0, 'One.'),
    item(1, 1, 'Two.'),
    item(1, 2, 'Three.'),
    item(1, 3, 'Four.'),
    p('More of one.', '<w:ind w:left="720"/>'),
    p('Aside.'),
    item(1, 1, 'Five.'),
    table([item(1, 0, ''), 'Row.']),
    item(1, 0, '<w:r><w:br w:type="page"/></w:r>'),
    item(1, 0, 'Six.'),
  ];
  const lines = await linesOf(body, { numbering });
  expect(lines.slice(0, 7)).toEqual([
    '1. One.',
    '   a. Two.',
    '      (i) Three.',
    '          - Four.',
    '   More of one.',
    'Aside.',
    'b. Five.',
  ]);
  expect(lines.slice(7).join('')).toMatch(/<td>2\.<\/td><td>Row\.<\/td>.*4\. Six\.$/);
});

test('bracketed clauses nest, whether Word numbers them or the author typed them', async () => {
  const numbering = list(1, ['lowerLetter', '(%1)'], ['lowerRoman', '%2)']);
  const typed = (label, left) =>
    p(`<w:r><w:t>${label}</w:t><w:tab/><w:t>Text.</w:t></w:r>`, `<w:ind w:left="${left}"/>`);
  const expected = ['(a) Text.', '    i) Text.', '    ii) Text.', '(b) Text.'];
  const automatic = [0, 1, 1, 0].map((level) => item(1, level, 'Text.'));
  expect(await linesOf(automatic, { numbering })).toEqual(expected);
  expect(await linesOf([typed('(a)', 0), typed('i)', 720), typed('ii)', 720), typed('(b)', 0)])).toEqual(expected);
});

test('a quotation after a list is no part of it', async () => {
  const parts = { numbering: list(1, ['decimal', '%1.']), styles: style('Q', 'Quote', '<w:ind w:left="720"/>') };
  expect(await linesOf([item(1, 0, 'One.'), styled('Q', 'Said.')], parts)).toEqual(['1. One.', '> Said.']);
});

test('letters past z are written out, since a list would show others', async () => {
  const lines = await linesOf(
    [1, 2, 3].map(() => item(1, 0, 'Text.')),
    { numbering: list(1, ['lowerLetter', '%1.', set('start', 26)]) },
  );
  expect(lines).toEqual(['z. Text.', 'aa. Text.', 'bb. Text.']);
});

test('a deleted or hidden paragraph takes no number', async () => {
  const gone = (content, mark) => p(content, `${numPr(1)}<w:rPr>${mark}</w:rPr>`);
  const body = [
    item(1, 0, 'A.'),
    gone(`<w:del>${run('B.')}</w:del>`, '<w:del/>'),
    gone(run('C.', '<w:vanish/>'), '<w:vanish/>'),
    item(1, 0, 'D.'),
  ];
  expect(await linesOf(body, { numbering: list(1, ['decimal', '%1.']) })).toEqual(['1. A.', '2. D.']);
});

test('typed labels nest by their indents', async () => {
  const typed = (label, left) => p(`${run(label)}<w:r><w:tab/></w:r>${run('Text.')}`, `<w:ind w:left="${left}"/>`);
  const body = [
    typed('h.', 400),
    typed('i.', 400),
    typed('i.', 800),
    typed('•', 1200),
    typed('j.', 400),
    p('A. Smith wrote it.'),
  ];
  expect(await linesOf(body)).toEqual([
    'h. Text.',
    'i. Text.',
    '   i. Text.',
    '      - Text.',
    'j. Text.',
    'A. Smith wrote it.',
  ]);
});
