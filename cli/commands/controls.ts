import { type Command, Option } from 'commander';
import { CONTROL_COLUMNS } from '../../core/controls/catalogues/read-control-tables.ts';
import { type Crosswalk, type CrosswalkFilter, type MappedPolicy, tally } from '../../core/controls/crosswalk.ts';
import { byPolicy, crosswalkTable, DIRECTIONS, type Direction } from '../../core/controls/crosswalk-rows.ts';
import { asExport, exportCrosswalk } from '../../core/controls/export-crosswalk.ts';
import type { ImportedFramework } from '../../core/controls/import-controls.ts';
import { readCrosswalk } from '../../core/controls/read-crosswalk.ts';
import { AckordError } from '../../core/errors.ts';
import { Findings } from '../../core/files/faults.ts';
import { readDate } from '../../core/files/read-values.ts';
import { MAX_FILE_BYTES } from '../../core/policies/carry-file.ts';
import { plural, shorten } from '../../core/text.ts';
import { asColumns, print, printResult, tell, tellWarnings } from '../output.ts';
import { readInputFile, readPolicyFiles, readStandards } from '../read-files.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { formatFor, writeExport } from '../write-export.ts';
import { adviceFor } from './import-advice.ts';
import { addColumn, type TableFlags, withImportFlags } from './import-flags.ts';
import { AT, momentOf } from './reports.ts';

export function addControlImport(group: Command): void {
  withImportFlags(
    group.command('controls <file>').description('bring in a framework’s catalogue: OSCAL, CSV, XLSX or Comply’s YAML'),
  )
    .option('--framework <name>', 'what policies call it (default: from the file)')
    .option('--sheet <name>', 'only this sheet of a workbook')
    .option('--column <header=field>', 'what a column is, or "header=ignore"; may repeat', addColumn)
    .addHelpText('after', `\nFields for --column: ${CONTROL_COLUMNS.join(', ')}.`)
    .action(importCatalogue);
}

async function importCatalogue(path: string, flags: TableFlags & { framework?: string }): Promise<void> {
  const { importControls } = await import('../../core/controls/import-controls.ts');
  const file = readInputFile(path, MAX_FILE_BYTES);
  const report = await runAsOperator((context) =>
    importControls(context, file, { ...flags, columns: flags.column }),
  ).catch((error) => {
    if (error instanceof AckordError)
      error.facts.advice =
        error.facts.field === 'framework'
          ? 'Name it with --framework NAME.'
          : adviceFor(error, { skip: false, list: false });
    throw error;
  });
  const rows = report.frameworks.map((each) => [each.outcome, each.key, countsOf(each), each.title]);
  tellWarnings(report.warnings);
  printResult(flags, report, asColumns(rows) + (flags.dryRun ? '\nThat was a dry run: nothing was changed.' : ''));
}

function countsOf({ outcome, controls, withdrawn, added, changed, removed }: ImportedFramework): string {
  const notes = Object.entries({ withdrawn, ...(outcome === 'updated' && { added, changed, removed }) })
    .filter(([, count]) => count > 0)
    .map(([word, count]) => `${count} ${word}`);
  return plural(controls, 'control') + (notes.length > 0 ? ` (${notes.join(', ')})` : '');
}

interface CrosswalkFlags extends CrosswalkFilter {
  by: Direction;
  at?: string;
  catalogue?: string[];
  encoding?: string;
  format: 'text' | 'csv' | 'json';
  json?: boolean;
  out?: string;
}

export function addCrosswalkCommand(program: Command): void {
  program
    .command('crosswalk [paths...]')
    .description('which policies cover which controls: in Markdown files or folders, or without any, in the database')
    .option('--framework <name>', 'only this one (default: all that are imported or named by a policy)')
    .option('--prefix <id>', 'only the controls under it, such as CC6')
    .option('--gaps', 'only the controls that no policy in force covers')
    .addOption(
      new Option('--by <side>', 'list controls with their policies, or the reverse')
        .choices(DIRECTIONS)
        .default('control'),
    )
    .option(...AT)
    .option('--catalogue <file>', 'with paths: a catalogue to use; may repeat', (value, all: string[] = []) => [
      ...all,
      value,
    ])
    .option('--encoding <name>', 'with paths: for files that are not UTF-8 or UTF-16')
    .addOption(new Option('--format <format>').choices(['text', 'csv', 'json']).default('text'))
    .option('--json', 'the same as --format json')
    .option('--out <file>', 'write to a file: JSON if it is named .json, or else CSV in the form that Excel opens')
    .action((paths: string[], given: CrosswalkFlags, command: Command) => {
      const flags = { ...given };
      if (flags.json) flags.format = 'json';
      if (flags.out) flags.format = formatFor(flags.out, flags.format === 'text' ? undefined : flags.format);
      if (paths.length > 0) return reportOnFolder(paths, flags);
      if (flags.catalogue)
        command.error('error: --catalogue needs a folder. For the database, use "ackord import controls".');
      return reportOnDatabase(flags);
    });
}

function reportOnDatabase(flags: CrosswalkFlags): Promise<void> {
  return runAsOperator(async (context) => {
    const query = { ...flags, at: await momentOf(context, flags.at) };
    const crosswalk = await readCrosswalk(context, query);
    for (const { policy, framework, control, cause } of crosswalk.loose) {
      const lack = cause === 'unknown_control' ? 'is not in its catalogue' : 'has no catalogue yet';
      tell(`warning: ${policy.key}@${policy.organization} names ${framework}:${control}, which ${lack}.`);
    }
    if (flags.format === 'text') print(describe(crosswalk, flags));
    else await writeExport(await exportCrosswalk(context, query), flags.format, flags.out);
  });
}

async function reportOnFolder(paths: string[], flags: CrosswalkFlags): Promise<void> {
  const { folderCrosswalk } = await import('../../core/controls/folder-crosswalk.ts');
  const folder = {
    policies: readPolicyFiles(paths),
    catalogues: [
      ...readStandards(paths),
      ...(flags.catalogue ?? []).map((path) => readInputFile(path, MAX_FILE_BYTES)),
    ],
    today: flags.at ? readDate('--at', flags.at) : new Date().toLocaleDateString('sv'),
    encoding: flags.encoding,
  };
  const findings = new Findings();
  const crosswalk = await folderCrosswalk(folder, flags, findings);
  tellWarnings(findings.warnings);
  if (flags.format === 'text') print(describe(crosswalk, flags));
  else
    await writeExport(
      asExport(crosswalkTable(crosswalk, flags.by, Boolean(flags.prefix || flags.gaps))),
      flags.format,
      flags.out,
    );
}

function describe(crosswalk: Crosswalk, { by, prefix, gaps }: CrosswalkFlags): string {
  if (crosswalk.frameworks.length === 0)
    return 'No policy names a control yet. To see a framework, add --framework soc2.';
  const areMany = new Set(crosswalk.policies.map(({ organization }) => organization)).size > 1;
  const nameOf = ({ key, organization, status }: MappedPolicy) =>
    `${key}${areMany && organization ? `@${organization}` : ''}${status === 'in_force' ? '' : ` (${status})`}`;

  const sections = crosswalk.frameworks.map((framework) => {
    const { covered, gap } = tally(framework.controls);
    const rows =
      by === 'policy'
        ? byPolicy({ ...crosswalk, frameworks: [framework] }, Boolean(prefix || gaps)).map(({ policy, controls }) => [
            nameOf(policy),
            controls.map(({ control }) => control.id).join(', ') || '-',
          ])
        : framework.controls.map(({ id, coverage, title, policies }) => [
            id,
            coverage,
            shorten(title, 50),
            policies.map(({ policy }) => nameOf(policy)).join(', '),
          ]);
    const summary = gaps ? plural(gap, 'gap') : `${covered} of ${plural(covered + gap, 'control')} covered`;
    return `${framework.title} (${framework.key}): ${summary}\n${asColumns(rows.map((row) => ['', ...row]))}`.trimEnd();
  });
  return sections.join('\n\n');
}
