import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { splitFrontMatter } from '../../core/documents/front-matter.ts';
import { sample } from './samples.ts';
import { expectSameAfterEditor } from './through-editor.ts';

// The Word samples are tried in word.test.ts, which has converted them already.
test.each([
  ['md-comply', 36],
  ['md-srenext-ja', 20],
  ['md-tailscale', 16],
  ['trestle-author', 156],
])('each file of %s goes through the editor and renders the same', (folder, count) => {
  const names = readdirSync(sample(folder), { recursive: true }).filter((name) => name.endsWith('.md'));
  expect(names).toHaveLength(count);
  for (const name of names) {
    const text = readFileSync(join(sample(folder), name), 'utf8');
    // Its front matter is broken on purpose, so the whole is taken as text.
    expectSameAfterEditor(name === 'bad_md_header.md' ? text : splitFrontMatter(name, text).body, name);
  }
});
