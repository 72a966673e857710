import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convertDocument } from '../../core/conversion/convert-document.ts';
import { buildDocument } from '../../core/documents/build-document.ts';
import { compareTexts } from '../../core/documents/compare.ts';
import { parseMarkdown } from '../../core/documents/parse-markdown.ts';
import { Findings } from '../../core/files/faults.ts';
import { readPolicyFile } from '../../core/policies/read-policy-file.ts';
import { mergeEdits } from '../../core/word-export/merge/merge-edits.ts';
import { writeWord } from '../../core/word-export/write/write-word.ts';
import { editedWord } from '../support/word-edits.ts';
import { sheetOf } from '../support/word-policy.ts';
import { sample } from './samples.ts';

/** Each takes a third of a second, so only some are tried unless ACKORD_ALL_SAMPLES is set. */
const STEP = process.env.ACKORD_ALL_SAMPLES ? 1 : 8;

const policies = ['md-comply', 'md-srenext-ja', 'md-tailscale'].flatMap((folder) =>
  readdirSync(sample(folder), { recursive: true })
    .filter((name) => /(?<!readme)\.md$/i.test(name))
    .sort()
    .filter((_, index) => index % STEP === 0)
    .map((name) => join(folder, name)),
);

const drawn = (markdown) => ({
  title: '',
  document: buildDocument(parseMarkdown(markdown), ''),
  clauses: [],
  files: [],
});

test.each(policies)('%s comes back from Word with its edits, and nothing else changed', async (name) => {
  const { title, markdown } = readPolicyFile(
    { name, folders: [], bytes: readFileSync(sample(name)) },
    new Findings(),
  ).content;
  const sheet = sheetOf({ title, markdown });
  let [runs, edits] = [0, 0];
  // A word within every third run of text, the title's aside.
  function edit(whole, start) {
    if (runs++ % 3 !== 1) return whole;
    edits++;
    return `${start}ZZZ`;
  }
  const bytes = editedWord((await writeWord(sheet)).bytes, [[/(<w:t [^>]*>\p{L}{2})(?=\p{L})/gu, edit]]);
  const edited = await convertDocument({ file: { name, bytes }, format: 'word' });
  const merged = await mergeEdits(sheet, { ...edited, title: edited.suggested.title });
  expect(merged.markdown.split('ZZZ')).toHaveLength(edits + 1);
  expect(merged).toMatchObject({ title, remarks: [] });
  const undone = merged.markdown.replaceAll('ZZZ', '');
  expect(compareTexts(drawn(markdown), drawn(undone))).toEqual([]);
  // A longer word does not fit a table that is drawn in columns, so that is written afresh.
  if (!/^\s*\+[-=]{3}/m.test(markdown)) expect(undone).toBe(markdown);
});
