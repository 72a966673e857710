import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { asAckordMarkdown, withPicturesEmbedded } from '../core/conversion/as-ackord-markdown.ts';
import { convertFiles } from '../core/conversion/convert-file.ts';
import { invalid } from '../core/errors.ts';
import { Findings, inFileOrder, WHOLE_FILE } from '../core/files/faults.ts';
import type { PolicyFile } from '../core/policies/policy-file.ts';
import { plural } from '../core/text.ts';
import type { ConvertFlags } from './commands/convert.ts';
import { printResult, showProgress, tell, tellFindings, tellWarnings } from './output.ts';
import { readLibrary } from './read-library.ts';
import { writeOutputFile } from './write-files.ts';

export async function convertPaths(paths: string[], flags: ConvertFlags, command: Command): Promise<void> {
  const findings = new Findings();
  const found = readLibrary(paths, findings.warnings);
  if (flags.out !== undefined) await convertInto(flags.out, paths, found, flags, findings);
  else {
    const [file] = found.filter(({ isNamed }) => isNamed);
    if (!file || paths.length > 1) command.error('error: a folder, a zip or several files need --out FOLDER');
    await convertOne(file, flags, findings);
  }
  tellWarnings(inFileOrder(findings.warnings));
  tellFindings(inFileOrder(findings.faults));
  if (findings.faults.length === 0) return;
  tell(`error: ${plural(new Set(findings.faults.map(({ file }) => file)).size, 'file')} could not be converted.`);
  process.exitCode = 1;
}

/** Undefined if the file is faulty. */
async function readFaultless(file: PolicyFile, { encoding }: ConvertFlags, findings: Findings) {
  const faultsBefore = findings.faults.length;
  const result = await findings.attempt({ file: file.name, line: 1 }, () => asAckordMarkdown(file, findings, encoding));
  return findings.faults.length === faultsBefore ? result : undefined;
}

async function convertOne(given: PolicyFile, flags: ConvertFlags, findings: Findings): Promise<void> {
  const [file] = await convertFiles([given], findings, { ...flags, onConverting: showProgress });
  const result = file && (await readFaultless(file, flags, findings));
  const { warnings, faults } = findings;
  if (!file || !result) return flags.json ? printResult(flags, { warnings, faults }, '') : undefined;
  const markdown = withPicturesEmbedded(result.text, file.converted?.beside ?? []);
  const remarks = file.converted?.remarks ?? [];
  if (flags.json) printResult(flags, { title: result.title, markdown, remarks, warnings, faults }, '');
  else process.stdout.write(process.stdout.isTTY ? markdown.replace(/[^\P{Cc}\n\t]/gu, '\ufffd') : markdown);
}

async function convertInto(out: string, roots: string[], given: PolicyFile[], flags: ConvertFlags, findings: Findings) {
  const converted: { source: string; file: string; title: string }[] = [];
  for (const file of await convertFiles(given, findings, { ...flags, onConverting: showProgress })) {
    const result = await readFaultless(file, flags, findings);
    if (!result) continue;
    const target = join(out, placeWithin(roots, file.name).replace(/(\.[^./\\]+)?$/, '.md'));
    const beside = result.beside.map(({ path, bytes }) => ({ path: join(dirname(target), path), bytes }));
    const outputs = [...beside, { path: target, bytes: Buffer.from(result.text) }];
    await findings.attempt({ file: file.name, line: WHOLE_FILE }, () => {
      for (const { path, bytes } of outputs) requireFree(out, path, bytes);
      for (const { path, bytes } of outputs) writeOutputFile(path, bytes);
      converted.push({ source: file.name, file: target, title: result.title });
    });
  }
  const { warnings, faults } = findings;
  if (flags.json || converted.length > 0)
    printResult(flags, { converted, warnings, faults }, converted.map(({ file }) => file).join('\n'));
}

const isWithin = (folder: string, path: string) => resolve(path).startsWith(join(resolve(folder), sep));

/** Its path from the folder or zip that it was found in. */
function placeWithin(roots: string[], name: string): string {
  const root = roots.find((each) => isWithin(each, name)) ?? dirname(name);
  return relative(root, name);
}

/** Someone may have edited what an earlier run wrote. */
function requireFree(out: string, path: string, bytes: Uint8Array): void {
  if (!isWithin(out, path))
    throw invalid('unwritable_file', `${path} would lie outside ${out}. Convert the folder above it instead.`);
  if (existsSync(path) && !(statSync(path).isFile() && readFileSync(path).equals(bytes)))
    throw invalid('unwritable_file', `${path} is there already, and differs. Remove it, or choose another --out.`);
}
