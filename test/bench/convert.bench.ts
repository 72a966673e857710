import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { wordSamplePaths } from '../samples/word-samples.ts';
import { scratchFolder } from '../support/database.ts';
import { median, time } from './time-command.ts';

const RUNS = Number(process.env.ACKORD_BENCH_RUNS ?? 3);
const PANDOC = '/usr/bin/pandoc';

/** Each writes Markdown and pictures into an empty folder. */
const COMMANDS = {
  Ackord: (path, out) => [process.execPath, 'dist/ackord.js', 'convert', path, '--out', out],
  pandoc: (path, out) => [PANDOC, path, '--to=gfm', `--extract-media=${out}`, `--output=${join(out, 'text.md')}`],
};

function secondsFor(command, path) {
  const out = scratchFolder();
  const { seconds } = time(command(path, out));
  const written = readdirSync(out).find((name) => name.endsWith('.md'));
  expect(statSync(join(out, written)).size, path).toBeGreaterThan(1000);
  return seconds;
}

test('the Word samples convert no slower than by pandoc, a process for each file', () => {
  const rows = wordSamplePaths().map((path) => {
    const laps = Array.from({ length: RUNS }, () => Object.values(COMMANDS).map((each) => secondsFor(each, path)));
    const [ours, theirs] = [0, 1].map((tool) => median(laps.map((lap) => lap[tool])));
    return { name: basename(path), ours, theirs };
  });
  const [ours, theirs] = ['ours', 'theirs'].map((tool) => rows.reduce((sum, row) => sum + row[tool], 0));
  const [version] = execFileSync(PANDOC, ['--version'], { encoding: 'utf8' }).split('\n');
  const lines = [...rows, { name: `All: ${(theirs / ours).toFixed(1)}× as fast as ${version}`, ours, theirs }].map(
    (row) => `${[row.ours, row.theirs].map((seconds) => `${seconds.toFixed(2)} s`.padStart(9)).join('')}  ${row.name}`,
  );
  process.stdout.write(`   Ackord   pandoc\n${lines.join('\n')}\n`);
  expect(ours).toBeLessThanOrEqual(theirs);
});
