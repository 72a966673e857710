import { expect, test } from 'vitest';
import { commandLine } from '../../test/support/command.ts';

test('the example is written, and a dry run says what it would do', async () => {
  const ackord = await commandLine();
  await ackord.run('export', 'setup', '--example', '--out', 'setup.xlsx');
  const { status, stdout } = await ackord.attempt('import', 'setup', 'setup.xlsx', '--dry-run');
  expect(status).toBe(0);
  expect(stdout).toContain('Categories: 2 added, 0 changed, 14 left alone.\n  added  Facilities ');
  expect(stdout).toContain('That was a dry run');
});
