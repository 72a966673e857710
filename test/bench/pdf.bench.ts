import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPolicyFiles } from '../../cli/read-files.ts';
import { Findings } from '../../core/files/faults.ts';
import { markdownSheets } from '../../core/pdf/markdown-sheets.ts';
import { scratchFolder } from '../support/database.ts';
import { pdfPages } from '../support/pdf.ts';
import { madeUpPolicies } from './pdf/policies.ts';
import { sheetAsHtml } from './pdf/sheet-as-html.ts';
import { median, time } from './time-command.ts';

const [POLICIES, LEAST_RATIO] = [31, 3];
const RUNS = Number(process.env.ACKORD_BENCH_RUNS ?? 3);
const ORGANIZATION = 'Riverside Schools';

test(`${POLICIES} PDFs are made at least ${LEAST_RATIO} times as fast as by WeasyPrint`, async () => {
  const source = process.env.ACKORD_BENCH_POLICIES ?? scratchFolder(madeUpPolicies(POLICIES));
  const files = readPolicyFiles([source]).slice(0, POLICIES);
  const pages = {};
  for await (const { name, sheet } of markdownSheets(
    files,
    { organization: ORGANIZATION, paper: 'a4' },
    new Findings(),
  ))
    pages[`${name}.html`] = sheetAsHtml(sheet);

  const out = { Ackord: scratchFolder(), WeasyPrint: scratchFolder() };
  const flags = ['--out', out.Ackord, '--paper', 'a4', '--organization', ORGANIZATION];
  const commands = {
    Ackord: [process.execPath, 'dist/ackord.js', 'pdf', ...files.map(({ name }) => name), ...flags],
    WeasyPrint: ['/usr/bin/python3', 'test/bench/pdf/weasyprint_all.py', scratchFolder(pages), out.WeasyPrint],
  };
  const laps = { Ackord: [], WeasyPrint: [] };
  for (let run = 0; run < RUNS; run++) for (const tool in commands) laps[tool].push(time(commands[tool]));

  const [ours, theirs] = Object.keys(commands).map((tool) => {
    const pdfs = readdirSync(out[tool]).map((name) => readFileSync(join(out[tool], name)));
    expect(pdfs, tool).toHaveLength(POLICIES);
    const [seconds, cpu] = ['seconds', 'cpu'].map((figure) => median(laps[tool].map((lap) => lap[figure])));
    return { tool, pages: pdfs.flatMap(pdfPages).length, seconds, cpu };
  });
  const lines = [ours, theirs].map(
    ({ tool, pages, seconds, cpu }) => `${tool}: ${pages} pages in ${seconds.toFixed(2)} s, ${cpu.toFixed(2)} s of CPU`,
  );
  const [byClock, byCpu] = [theirs.seconds / ours.seconds, theirs.cpu / ours.cpu];
  const version = execFileSync('/usr/bin/weasyprint', ['--version'], { encoding: 'utf8' }).trim();
  const verdict = `${byClock.toFixed(1)}× as fast by the clock, ${byCpu.toFixed(1)}× by CPU time. ${version}.`;
  process.stdout.write(`${[...lines, verdict].join('\n')}\n`);
  expect(byClock).toBeGreaterThanOrEqual(LEAST_RATIO);
});
