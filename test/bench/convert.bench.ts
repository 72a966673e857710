import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { wordSamplePaths } from '../samples/word-samples.ts';
import { scratchFolder } from '../support/database.ts';
import { median, time } from './time-command.ts';

const RUNS = Number(process.env.ACKORD_BENCH_RUNS ?? 3);
const PANDOC = '/usr/bin/pandoc';

// Each writes Markdown and pictures into an empty folder.
const ackord = (paths, out) => [process.execPath, 'dist/ackord.js', 'convert', ...paths, '--out', out];
const pandoc = ([path], out) => [PANDOC, path, '--to=gfm', `--extract-media=${out}`, `--output=${out}/text.md`];

function secondsFor(command, paths) {
  const out = scratchFolder();
  const { seconds } = time(command(paths, out));
  const written = readdirSync(out).filter((name) => name.endsWith('.md') && statSync(join(out, name)).size > 1000);
  expect(written).toHaveLength(paths.length);
  return seconds;
}

const sum = (figures) => figures.reduce((total, figure) => total + figure, 0);
const line = (name, ...figures) => `${figures.map((each) => `${each.toFixed(2)} s`.padStart(9)).join('')}  ${name}`;

// Given several files, pandoc makes one document of them, so it needs a command for each.
test('the Word samples convert no slower than by pandoc', () => {
  const paths = wordSamplePaths();
  const laps = Array.from({ length: RUNS }, () => ({
    together: secondsFor(ackord, paths),
    apart: paths.map((path) => [secondsFor(ackord, [path]), secondsFor(pandoc, [path])]),
  }));
  const files = paths.map((_, at) => [0, 1].map((tool) => median(laps.map(({ apart }) => apart[at][tool]))));
  const [apart, theirs] = [0, 1].map((tool) => sum(files.map((file) => file[tool])));
  const together = median(laps.map((lap) => lap.together));
  const [version] = execFileSync(PANDOC, ['--version'], { encoding: 'utf8' }).split('\n');
  const lines = [
    `   Ackord   ${version}`,
    ...paths.map((path, at) => line(basename(path), ...files[at])),
    line('The set, with a command for each file', apart, theirs),
    line(`The set, with one Ackord command: ${(theirs / together).toFixed(1)}× as fast`, together, theirs),
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
  expect(Math.max(apart, together)).toBeLessThanOrEqual(theirs);
});
