import type { Command } from 'commander';
import { groupBy } from '../../core/collections.ts';
import type { SetupEntry } from '../../core/setup-workbook/compare-setups.ts';
import { quoted } from '../../core/text.ts';
import { asColumns, print, printResult, tellWarnings } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { ownFlagsOf } from './export-flags.ts';
import { closingLines, type ImportFlags } from './import-flags.ts';

export function addSetupImport(group: Command): void {
  group
    .command('setup <file>')
    .description('set up units, categories, document types, fields and code patterns from one XLSX workbook')
    .option('--dry-run', 'show the effect and change nothing')
    .option('--json', 'print JSON alone')
    .addHelpText('after', '\nFor a filled example, run: ackord export setup --example --out setup.xlsx')
    .action(importWorkbook);
}

export function addSetupExport(program: Command): void {
  program.commands
    .find((command) => command.name() === 'export')
    ?.command('setup')
    .description('write the units, categories, document types and fields as a workbook for "import setup"')
    .option('--out <file>', 'the .xlsx file to write (required)')
    .option('--example', 'write a filled example instead')
    .action((_, command: Command) => exportWorkbook(command, ownFlagsOf(command, 'The setup workbook')));
}

async function importWorkbook(path: string, flags: ImportFlags): Promise<void> {
  const { readInputFile } = await import('../read-files.ts');
  const { MAX_WORKBOOK_BYTES } = await import('../../core/setup-workbook/open-sheets.ts');
  const { importSetup } = await import('../../core/setup-workbook/import-setup.ts');
  const file = readInputFile(path, MAX_WORKBOOK_BYTES);
  const report = await runAsOperator((context) => importSetup(context, file, { dryRun: flags.dryRun }));
  tellWarnings(report.warnings);
  const sheets = [...groupBy(report.entries, ({ sheet }) => sheet)].map(([sheet, all]) => describeSheet(sheet, all));
  printResult(flags, report, [...sheets, closingLines(report.obligations, flags)].join('\n'));
}

function describeSheet(sheet: string, entries: SetupEntry[]): string {
  const count = (wanted: SetupEntry['outcome']) => entries.filter(({ outcome }) => outcome === wanted).length;
  const lines = entries
    .filter(({ outcome }) => outcome !== 'unchanged')
    .map(({ outcome, name, cells }) => [`  ${outcome}`, name, cells.map(describeCell).join('; ')]);
  const counts = `${sheet}: ${count('added')} added, ${count('changed')} changed, ${count('unchanged')} left alone.`;
  return lines.length > 0 ? `${counts}\n${asColumns(lines)}` : counts;
}

const describeCell = ({ column, before, after }: SetupEntry['cells'][number]) =>
  `${column} ${before && `${quoted(before)} -> `}${quoted(after)}`.replaceAll('\n', ' | ');

async function exportWorkbook(command: Command, { out, example }: { out?: string; example?: boolean }): Promise<void> {
  const path = out || command.error('error: Name the file to write, with --out FILE.xlsx.');
  const { exportSetup } = await import('../../core/setup-workbook/export-setup.ts');
  const { writeOutputFile } = await import('../write-files.ts');
  writeOutputFile(path, (await runAsOperator((context) => exportSetup(context, { example }))).bytes);
  print(`Wrote ${path}.`);
}
