import type { Command } from 'commander';
import { readDate } from '../../core/files/read-values.ts';
import { asColumns, printResult, tellWarnings } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { addControlImport } from './controls.ts';
import { closingLines, type ImportFlags, withImportFlags } from './import-flags.ts';
import { addRosterCommands } from './import-roster.ts';

interface PolicyFlags extends ImportFlags {
  publish?: boolean;
  reason?: string;
  editorial?: boolean;
  approvedBy?: string[];
  approvalUrl?: string;
  approvedOn?: string;
  organization?: string;
  audience?: string[];
  category?: string;
}

export function addImportCommands(program: Command): void {
  const group = program.command('import').description('bring in units, people, policies or controls, all or nothing');

  addRosterCommands(group);
  addControlImport(group);

  withImportFlags(
    group
      .command('policies <paths...>')
      .description('bring in Markdown, Word, PDF and HTML files, or folders or zips of them'),
  )
    .option('--publish', 'publish new and changed texts, instead of leaving them as drafts')
    .option('--reason <text>', 'why they are published, for the audit log')
    .option(
      '--approved-by <who>',
      'a board or reviewer who approved them elsewhere; may repeat',
      (value, all: string[] = []) => [...all, value],
    )
    .option('--approval-url <url>', 'the minutes or pull request that shows it')
    .option('--approved-on <date>', 'when they did (default: today)')
    .option('--editorial', 'changed texts keep their acknowledgements and due dates')
    .option('--organization <code>', 'for files that name none (default: the only root)')
    .option(
      '--audience <audience>',
      'for files that name none; may repeat (default: staff)',
      (value, all: string[] = []) => [...all, value],
    )
    .option('--category <name>', 'for files that name none (default: General)')
    .action(importPolicyFiles);
}

async function importPolicyFiles(paths: string[], flags: PolicyFlags, command: Command): Promise<void> {
  const { reason = '', editorial } = flags;
  if (flags.publish && reason.trim() === '')
    command.error('error: --publish needs --reason TEXT, which is kept in the audit log');
  const { approvedBy, approvalUrl, approvedOn } = flags;
  if ((approvalUrl || approvedOn) && !approvedBy)
    command.error('error: --approval-url and --approved-on need --approved-by WHO');
  const approval = approvedBy && {
    by: approvedBy,
    url: approvalUrl,
    date: approvedOn && readDate('--approved-on', approvedOn),
  };
  const { importPolicies } = await import('../../core/policies/import-policies.ts');
  const { readAudiences } = await import('../../core/policies/read-policy-file.ts');
  const { readLibrary } = await import('../read-library.ts');

  const files = readLibrary(paths);
  const audiences = flags.audience && readAudiences('--audience', flags.audience);
  const publish = flags.publish ? { reason, editorial } : undefined;
  const report = await runAsOperator((context) =>
    importPolicies(context, files, { ...flags, audiences, publish, approval }),
  );

  const rows = report.policies.map(({ outcome, change, key, organization, version, title }) => [
    change === 'editorial' ? `${outcome} (editorial)` : outcome,
    `${key}@${organization}`,
    version,
    title,
  ]);
  const hasDrafts = !publish && report.policies.some(({ outcome }) => outcome === 'drafted');
  const hint =
    hasDrafts && !flags.dryRun ? '\nReaders do not see drafts. To publish them, add --publish --reason TEXT.' : '';
  tellWarnings(report.warnings);
  printResult(flags, report, `${asColumns(rows)}\n${closingLines(report.obligations, flags)}${hint}`);
}
