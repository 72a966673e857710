import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { commandLine } from '../../test/support/command.ts';
import { district } from '../../test/support/world.ts';

test('an exported policy is overdue until it is bumped', async () => {
  const world = await district();
  await world.publish({ key: 'rules', version: '1.10', next_review: '2020-01-01' });
  const { url, file } = world.location;
  const cli = await commandLine({ variables: url ? { ACKORD_DATABASE_URL: url } : { ACKORD_DATA: join(file, '..') } });
  expect(await cli.run('export', 'library', '--out', 'out')).toContain('Exported 1 policy to out: 1 file written');

  const due = await cli.attempt('review', 'due', 'out', '--format', 'yaml');
  expect(due.status).toBe(1);
  expect(parse(due.stdout).reviews).toMatchObject([{ key: 'rules', version: '1.10', status: 'overdue' }]);

  const path = join(cli.folder, 'out/district/rules.md');
  chmodSync(path, 0o640);
  expect(await cli.run('review', 'bump', 'out', '--at', '2027-01-04')).toContain('1.10 → 1.11  next on 2028-01-04');
  expect(readFileSync(path, 'utf8')).toContain('| 1.11 | 2027-01-04 | Annual review |');
  expect(statSync(path).mode & 0o777).toBe(0o640);
});
