import type { Command } from 'commander';
import type { Finding } from '../../core/files/faults.ts';
import { readDate } from '../../core/files/read-values.ts';
import type { PolicyImportOptions } from '../../core/policies/import-policies.ts';
import type { PolicyFile } from '../../core/policies/policy-file.ts';
import { printResult, showProgress, tellWarnings } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { loadVariables } from '../settings.ts';
import { addControlImport } from './controls.ts';
import { closingLines, type ImportFlags, withImportFlags } from './import-flags.ts';
import { describeImported, describePlan } from './import-report.ts';
import { addRosterCommands } from './import-roster.ts';
import { addSetupImport } from './setup.ts';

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
  history?: boolean;
  server?: string;
  token?: string;
}

export function addImportCommands(program: Command): void {
  const group = program
    .command('import')
    .description('bring in units, people, policies, controls or a setup, all or nothing');

  addRosterCommands(group);
  addControlImport(group);
  addSetupImport(group);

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
    .option('--history', 'with --publish: also bring in each earlier text from Git, marked as imported')
    .option('--server <url>', 'import into a running server instead of the database (default: ACKORD_SERVER)')
    .option('--token <token>', 'an API token for it; ACKORD_TOKEN keeps it out of the list of processes')
    .action(importPolicyFiles);
}

async function importPolicyFiles(paths: string[], flags: PolicyFlags, command: Command): Promise<void> {
  const options = await optionsFrom(flags, command);
  const runImport = await chooseDestination(flags, command);
  const { readLibrary } = await import('../read-library.ts');
  const { traceFiles } = await import('../../core/git/trace-files.ts');

  const leftOut: Finding[] = [];
  const { files, warnings } = traceFiles(readLibrary(paths, leftOut), { paths, history: flags.history });
  const report = await runImport(files, options);
  report.warnings.unshift(...leftOut, ...warnings);

  const table = (flags.dryRun ? describePlan : describeImported)(report.policies);
  const hasDrafts = !flags.publish && report.policies.some(({ outcome }) => outcome === 'drafted');
  const hint =
    hasDrafts && !flags.dryRun ? '\nReaders do not see drafts. To publish them, add --publish --reason TEXT.' : '';
  tellWarnings(report.warnings);
  printResult(flags, report, `${table}\n${closingLines(report.obligations, flags)}${hint}`);
}

async function optionsFrom(flags: PolicyFlags, command: Command): Promise<PolicyImportOptions> {
  const { reason = '', editorial, approvedBy, approvalUrl, approvedOn } = flags;
  if (flags.publish && reason.trim() === '')
    command.error('error: --publish needs --reason TEXT, which is kept in the audit log');
  if (flags.history && !flags.publish) command.error('error: --history needs --publish --reason TEXT');
  if ((approvalUrl || approvedOn) && !approvedBy)
    command.error('error: --approval-url and --approved-on need --approved-by WHO');
  const { readAudiences } = await import('../../core/policies/read-policy-file.ts');
  const { dryRun, encoding, organization, category } = flags;
  return {
    ...{ dryRun, encoding, organization, category },
    audiences: flags.audience && readAudiences('--audience', flags.audience),
    publish: flags.publish ? { reason, editorial } : undefined,
    approval: approvedBy && {
      by: approvedBy,
      url: approvalUrl,
      date: approvedOn ? readDate('--approved-on', approvedOn) : undefined,
    },
  };
}

/** The server that is named, or else the database. */
async function chooseDestination({ server, token }: PolicyFlags, command: Command) {
  const { ACKORD_SERVER, ACKORD_TOKEN } = loadVariables();
  const address = server ?? (ACKORD_SERVER?.trim() || undefined);
  if (address !== undefined) {
    const { importRemotely, remoteServerAt } = await import('../remote-server.ts');
    const remote = remoteServerAt(address, token ?? ACKORD_TOKEN);
    return (files: PolicyFile[], options: PolicyImportOptions) => importRemotely(remote, files, options);
  }
  if (token !== undefined) command.error('error: --token needs --server URL');
  const { importPolicies } = await import('../../core/policies/import-policies.ts');
  return (files: PolicyFile[], options: PolicyImportOptions) =>
    runAsOperator((context) => importPolicies(context, files, { ...options, onConverting: showProgress }));
}
