import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../../test/support/command.ts';
import { editedWord } from '../../test/support/word-edits.ts';
import { district } from '../../test/support/world.ts';

test('a text long enough for a process of its own goes to Word, and comes back under another name', async () => {
  const world = await district();
  const text = `Walk __slowly__.\n\n${'Hold the rail. '.repeat(700).trim()}`;
  await world.publish({ key: 'stairs', title: 'Stairs', text });
  await world.publish({ key: 'stairs', title: 'Stairs', text: text.replace('Walk', 'Climb') });
  const { url, file } = world.location;
  const cli = await commandLine({ variables: url ? { ACKORD_DATABASE_URL: url } : { ACKORD_DATA: dirname(file) } });

  expect(await cli.run('export', 'word', 'stairs', '1.0', '--out', 'a.docx')).toBe(
    'Wrote a.docx: version 1.0, in "en".\n',
  );
  cli.write({ 'final.docx': editedWord(readFileSync(join(cli.folder, 'a.docx')), [['slowly', 'calmly']]) });
  const { status, stderr } = await cli.attempt('import', 'policies', 'final.docx');
  expect([status, stderr]).toEqual([0, expect.stringContaining('lacks the changes made since, in version 2.0')]);
  expect((await world.rows('versionTexts')).map(({ markdown }) => markdown)).toContain(
    text.replace('slowly', 'calmly'),
  );
});
