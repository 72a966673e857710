import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { readMarkdown } from './read-markdown.ts';
import { validateDocument, validateTemplate } from './validate-document.ts';

const validate = (template, document, checks) =>
  validateDocument(readMarkdown(template), readMarkdown(document), { header: false, headings: false, ...checks });
const brief = (faults) => faults.map(({ line, code }) => `${line} ${code}`);
const header = (yaml) => `---\n${yaml}\n---\n`;

describe('headings', () => {
  const TEMPLATE = '# {Title}\n## Aim\n## Reach\n### Sites\n# Rules';

  test.each([
    ['deeper additions', '# Travel\n## Intro\n## Aim\n### Why\n## Reach\n### Sites\n# Rules\n## More', []],
    ['closing hashes, spaces and comments', '# T #\n  ##   Aim <!-- x -->\n## Reach ##\n###\tSites \n# Rules', []],
    ['underlines', 'Travel\n===\n\nAim\n---\n\nReach\n-\n### Sites\nRules\n=====', []],
    ['a mark and CRLF', '\ufeff# T\r\n## Aim\r\n## Reach\r\n### Sites\r\n# Rules\r\n', []],
    ['a missing one', '# T\n## Aim\n### Sites\n# Rules', ['3 missing_heading']],
    ['a missing placeholder', '## Aim\n## Reach\n### Sites\n# Rules', ['1 missing_heading']],
    ['a placeholder at another level', '## T\n## Aim\n## Reach\n### Sites\n# Rules', ['2 missing_heading']],
    ['a moved one', '# T\n## Reach\n### Sites\n## Aim\n# Rules', ['4 heading_order']],
    ['another level', '# T\n# Aim\n## Reach\n### Sites\n# Rules', ['2 heading_level']],
    ['a renamed top level', '# T\n## Aim\n## Reach\n### Sites\n# Laws', ['5 missing_heading']],
    ['an added top level', '# T\n## Aim\n## Reach\n### Sites\n# Rules\n# Annex', ['6 added_heading']],
    [
      'several faults',
      '# T\n## aim\n## Reach\n# Annex\n# Rules',
      ['2 missing_heading', '4 added_heading', '5 missing_heading'],
    ],
  ])('%s', (_, document, faults) => {
    expect(brief(validate(TEMPLATE, document, { headings: true }))).toEqual(faults);
  });

  test.each([
    ['```sh\n# X\n```', false],
    ['````\n```\n# X\n````', false],
    ['~~~\n```\n# X\n~~~', false],
    ['1. ```\n   # X\n   ```', false],
    ['<!--\n# X\n-->', false],
    ['Text <!-- and\n# X\n--> more', false],
    ['<pre>\n# X\n</pre>', false],
    ['    # X', false],
    ['> # X', false],
    ['#X', false],
    ['- X\n===', false],
    ['```code``` in a line\n# X', true],
    ['```\n<!--\n```\n# X\n-->', true],
    ['<!--\n```\n-->\n# X', true],
    ['Write `<!--` first\n# X\nand `-->` last', true],
    ['An open <!-- is text\n# X', true],
  ])('%j holds a heading: %s', (text, holds) => {
    const faults = validate('# A\n# B', `---\n# comment\nk: v\n---\n# A\n\n${text}\n\n# B`, { headings: true });
    expect(faults.map(({ code }) => code)).toEqual(holds ? ['added_heading'] : []);
  });

  test('levels go past six', () => {
    expect(validate('######## Deep', '######## Deep', { headings: true })).toEqual([]);
    expect(brief(validate('######## Deep', '####### Deep', { headings: true }))).toEqual(['1 heading_level']);
  });

  test.each([
    ['# T\n## Reach', 'The heading "## Aim" is missing. Add it before "## Reach".'],
    ['# T\n**Aim**\n## Reach', 'The heading "## Aim" is missing. Write this line as "## Aim".'],
    ['# T\n## Goal\n## Reach', 'The heading "## Aim" is missing. Add it before "## Reach", or rename "## Goal".'],
    ['# T\n## AIM:\n## Reach', 'The heading "## AIM:" differs from the template\'s. Write it as "## Aim".'],
    [
      '# T\n## Reach\n## Aim',
      'The heading "## Reach" is out of the template\'s order. Move its section after "## Aim".',
    ],
  ])('%j is told how to mend it', (document, message) => {
    expect(validate('# {T}\n## Aim\n## Reach', document, { headings: true })).toMatchObject([{ message }]);
  });
});

describe('governed headings', () => {
  const TEMPLATE = '# 1. Control\n**Owner:** <!-- name: who -->\n**Approver**:\n# Aim\nSay why.';

  test.each([
    ['other forms of the keys', '- Owner: Ann\n- __Approver:__ Bo: chair\n\nNote: see https://x.test', []],
    ['a missing key', '**Owner:** Ann', ['2 missing_key_line']],
    ['a key in a comment', '**Owner:** Ann\n<!-- **Approver:** Bo -->', ['2 missing_key_line']],
    ['another order', '**Approver:** Bo\n**Owner:** Ann', ['2 key_line_order']],
    ['an added key', 'Owner: Ann\nCost: 1\nApprover: Bo\n\n**Due:** soon', ['3 added_key_line', '6 added_key_line']],
  ])('%s', (_, lines, faults) => {
    const document = `# 1. Control\n${lines}\n# Aim\n**Free:** text`;
    expect(brief(validate(TEMPLATE, document, { governedHeadings: ['Control', '# Aim '] }))).toEqual(faults);
  });

  test('each must exist, in the template or not, and is reported once', () => {
    const checks = { headings: true, governedHeadings: ['Aim', 'Costs', 'Risks'] };
    expect(validate('## Aim', '## Risks', checks).map(({ message }) => message)).toEqual([
      expect.stringContaining('"## Aim" is missing'),
      'The governed heading "Costs" is missing. Add it.',
    ]);
  });
});

describe('header keys', () => {
  const TEMPLATE = header('Author(s):\nterm:\n  start:\n  end:\nnote: x\nx-trestle-ignore: Note, extra');

  test.each([
    ['any order and values', 'term: {end: 1, start: [2]}\nAuthor(s): {lead: Ann}', []],
    ['ignored keys at any depth', 'Author(s):\nterm:\n\tstart:\n\tend:\n\textra:\nX-Trestle-Own: 1', []],
    ['merged keys', 'extra: &t {start: 1, end: 2}\nterm: {<<: *t}\nAuthor(s):', []],
    [
      'every fault',
      'term:\n  start:\n  stop:\nowner:',
      ['1 missing_key', '2 missing_key', '4 unknown_key', '5 unknown_key'],
    ],
    ['another spelling', 'authors: Ann\nterm: soon', ['2 missing_key', '3 wrong_type']],
    [
      "a document's own list to ignore",
      'Author(s):\nterm: {start, end}\nown:\nx-trestle-ignore: [own]',
      ['4 unknown_key'],
    ],
    ['a key twice', 'note: 1\nnote: 2', ['3 invalid_header']],
    ['broken YAML', 'note: 1\nterm: a: b', ['3 invalid_header']],
    ['no keys', '', ['1 missing_header']],
  ])('%s', (_, yaml, faults) => {
    expect(brief(validate(TEMPLATE, header(yaml), { header: true }))).toEqual(faults);
  });

  test('a header may follow a comment, must close, and is not a horizontal rule', () => {
    const check = (text) => brief(validate('---\na:\n---\n# A', text, { header: true, headings: true }));
    expect(check('<!--\nlicence\n-->\n\n---\na: 1\n...\n# A')).toEqual([]);
    expect(check('---\na: 1\n\n# B')).toEqual(['1 invalid_header', '4 missing_heading']);
    expect(check('---\n\n# A\n\nText\n\n---')).toEqual(['1 missing_header']);
  });
});

describe('rules for values', () => {
  const codes = (rule, value) =>
    validate(header(`a:\n  b:\nx-trestle-fields:\n  a.b: ${rule}`), header(`a:\n  b: ${value}`), { header: true }).map(
      ({ code }) => code,
    );

  test.each([
    ['text', '1.10', '[a]'],
    ['number', '-2.5', '2,5'],
    ['integer', '14', '1.0'],
    ['boolean', 'Yes', 'maybe'],
    ['date', '2028-02-29', '2027-02-29'],
    ['email', 'ann@example.org', 'ann@example'],
    ['url', 'https://example.org/a', 'example.org'],
    ['list', '[a]', 'a'],
  ])('%s takes %s and nothing, but not %s', (type, good, bad) => {
    expect([codes(type, good), codes(type, ''), codes(`{ type: ${type} }`, bad)]).toEqual([[], [], ['wrong_type']]);
  });

  test('allowed values are compared as text, and each item of a list', () => {
    expect(codes('{ allowed: [1.10, x] }', '1.10')).toEqual([]);
    expect(codes('{ allowed: [1.10, x] }', '[1.1, x, y]')).toEqual(['value_not_allowed', 'value_not_allowed']);
  });

  test.each(['', '~', 'null', '" "', '[]', '"{Owner}"', '{Owner}'])('a required value is not %j', (value) => {
    expect([codes('{ required: true }', value), codes('{ required: false }', value)]).toEqual([['missing_value'], []]);
  });

  test('an ignored key can be required, and a missing key is one fault', () => {
    const template = header(
      'a:\nx-trestle-ignore: [b]\nx-trestle-fields:\n  a: {required: true}\n  b: {required: true}',
    );
    expect(brief(validate(template, header('x-trestle-x:'), { header: true }))).toEqual([
      '1 missing_key',
      '1 missing_value',
    ]);
  });

  test('a rule that would check nothing is a fault of the template', () => {
    const check = (rules) =>
      brief(validateTemplate(readMarkdown(header(`a:\nx-trestle-fields:${rules}`)), '0.0.1', {}));
    expect(
      check('\n  b: date\n  a:\n    type: colour\n    requierd: true\n    allowed: []\n    required: often'),
    ).toEqual([4, 6, 7, 8, 9].map((line) => `${line} invalid_rule`));
    expect([check(' [a]'), check(' a')]).toEqual([['3 invalid_rule'], ['3 invalid_rule']]);
  });
});

test('the validator builds for a browser, and runs with nothing of Node', async () => {
  const contents = `
    import { readDiagram } from './read-diagram.ts';
    import { readMarkdown } from './read-markdown.ts';
    import { validateDocument } from './validate-document.ts';
    const faults = validateDocument(readMarkdown('---\\na:\\n---\\n# A'), readMarkdown(''), { header: true, headings: true });
    globalThis.codes = [...faults, ...readDiagram('<svg/>').faults].map(({ code }) => code).join();`;
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  const built = await build({ stdin: { contents, resolveDir }, bundle: true, platform: 'browser', write: false });
  const page = { TextEncoder, TextDecoder, atob };
  runInNewContext(built.outputFiles[0].text, page);
  expect(page.codes).toBe('missing_header,missing_heading,unreadable_file');
});
