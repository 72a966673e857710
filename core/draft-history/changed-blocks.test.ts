import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changedBlocks } from './changed-blocks.ts';
import { fingerprintOf } from './fingerprint.ts';
import { changedPassages, fingerprintOfLine } from './passages.ts';

test.each([
  ['the opening text', 'One.\n\n## Scope\n\nText.', null],
  ['a heading, without its marks', '## 2\\. *Who* it [covers](a.md)\nOne.', '2. Who it covers'],
  ['a renamed heading, once', '## One\n\nText.', 'Two'],
  ['an underlined heading', 'Scope\n-----\n\nOne.', 'Scope'],
  ['no heading in code', '## Scope\n\n```\n\n# Code\n\nOne.\n```', 'Scope'],
  ['no heading in a table', '## Scope\n\n<table><tr><td>\n\n## Cell\n\nOne.\n\n</td></tr></table>', 'Scope'],
])('finds %s', (_, markdown, heading) => {
  expect(changedBlocks(markdown, markdown.replace('One', 'Two')).map((each) => each.heading)).toEqual([heading]);
});

test.each([
  ['1. Keep\n2. **One** [day](https://example.org)[^note]', 'Two day'],
  ['- Keep\n\n    - One ![A map](map.png) day', 'Two day'],
  ['| Age | Adults |\n|---|---|\n| Young | One |', 'Young Two'],
  ['[One day][map][^1]', 'Two day'],
  ['[^note]: One day', 'Two day'],
  ['[map]: https://One.example', 'map https Two example'],
  ['One day, says {{protocol_code}}.', 'Two day, says protocol_code.'],
])('knows a passage of %j by the words that the editor holds', (markdown, typed) => {
  const text = { files: [{ name: 'map.png', use: 'image', hash: 'a' }] };
  const [{ added }] = changedPassages(changedBlocks(markdown, markdown.replace('One', 'Two'))[0], text, text).runs;
  expect(added.map(({ line }) => fingerprintOfLine(line))).toEqual([fingerprintOf(typed)]);
});

test('whatever the marks, every line that is new is in a changed block', () => {
  const line = fc.constantFrom('', '# A', 'b', '```', '~~~', '<table>', '</table>', '---', '    - c', '[^', '| d |');
  const text = fc.array(line, { maxLength: 12 });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const changes = changedBlocks(before.join('\n'), after.join('\n'));
      const added = changes.flatMap((each) => each.added.split('\n'));
      expect(added).toEqual(expect.arrayContaining(after.filter((each) => each && !before.includes(each))));
      for (const each of changes) changedPassages(each);
    }),
    { seed: 9, numRuns: 40 },
  );
});
