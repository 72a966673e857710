import { join } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Command, CommanderError } from 'commander';
import { vi } from 'vitest';
import { addAuthorCommand } from '../../cli/commands/author.ts';
import { AckordError } from '../../core/errors.ts';
import { scratchFolder } from './database.ts';

/** `ackord author …` in this process, as if run in `folder`. Words with spaces go in double quotes. */
export async function runAuthor(folder, line) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  const before = process.cwd();
  process.chdir(folder);
  const program = new Command('ackord').exitOverride();
  addAuthorCommand(program);
  try {
    const words = line.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ''));
    await program.parseAsync(['author', ...words], { from: 'user' });
    return { status: process.exitCode ?? 0, ...output };
  } catch (error) {
    if (error instanceof CommanderError) return { status: error.exitCode && 2, ...output };
    if (error instanceof AckordError) return { status: 1, ...output, refusal: error.message };
    throw error;
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

export function workspaceOf(files) {
  const folder = scratchFolder(files);
  const run = (line, within = '') => runAuthor(join(folder, within), line);
  const json = async (line) => JSON.parse((await run(`${line} --json`)).stdout);
  const faults = async (line) => (await json(line)).faults.map(({ file, line, code }) => `${file}:${line} ${code}`);
  return { folder, run, json, faults };
}

export const drawing = (data) =>
  `<mxGraphModel><root><object id="0" label="" ${data}><mxCell/></object><object id="2" shape="box"/></root></mxGraphModel>`;

export const packed = (page) => deflateRawSync(encodeURIComponent(page)).toString('base64');

export const drawioFile = (...pages) =>
  `<mxfile>\n${pages.map((page) => `<diagram>${page}</diagram>`).join('\n')}</mxfile>`;
