import { Argument, type Command, Option } from 'commander';
import type { Context } from '../../core/context.ts';
import { checkConsent, checkReadiness } from '../../core/families/gates.ts';
import { shortHash } from '../../core/git/commit.ts';
import { type AuditFilter, EVENT_CHANNELS, EVENT_KINDS } from '../../core/history/audit-filter.ts';
import { readTextAt, type TextAt } from '../../core/history/text-at.ts';
import { type Application, whatApplies } from '../../core/obligations/what-applies.ts';
import { type ExportName, exportRows } from '../../core/reports/export-rows.ts';
import { EXPORT_TABLES } from '../../core/reports/export-tables.ts';
import { readMoment } from '../../core/reports/read-moment.ts';
import { printResult, tell } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { formatFor, writeExport, writeWhole } from '../write-export.ts';
import { writeLibraryFolder } from './export-library.ts';

export const AT = ['--at <date>', 'as things stood at the end of that day, or at an ISO instant'] as const;

export const momentOf = (context: Context, at: string | undefined) =>
  at === undefined ? undefined : readMoment(context, '--at', at);

type ExportFlags = AuditFilter & {
  at?: string;
  format?: 'csv' | 'json' | 'markdown';
  json?: boolean;
  all?: boolean;
  out?: string;
};

export function addReportCommands(program: Command): void {
  program
    .command('applies <person>')
    .description('what applies to a person, given by id or address, and why')
    .option(...AT)
    .option('--json', 'print JSON alone')
    .action(async (person: string, flags: { at?: string; json?: boolean }) => {
      const applications = await runAsOperator(async (context) =>
        whatApplies(context, { person, at: await momentOf(context, flags.at) }),
      );
      printResult(flags, applications, applications.map(describe).join('\n\n') || 'No policy applies.');
    });

  program
    .command('show <policy>')
    .description('the text in force of a policy, given by key or as key@organization')
    .option(...AT)
    .option('--language <code>', 'a translation')
    .option('--json', 'print JSON alone')
    .action(async (policy: string, flags: { at?: string; language?: string; json?: boolean }) => {
      const text = await runAsOperator(async (context) =>
        readTextAt(context, { policy, language: flags.language, at: await momentOf(context, flags.at) }),
      );
      if (!flags.json) tell(describeText(text));
      // A file must get the very text that was hashed, tabs and all.
      if (flags.json || process.stdout.isTTY) printResult(flags, text, text.markdown.replaceAll('\t', '    '));
      else process.stdout.write(`${text.markdown}\n`);
    });

  program
    .command('consent <person> <key>')
    .description('whether there is consent for a person under a key')
    .option(...AT)
    .option('--json', 'print JSON alone')
    .action(async (person: string, key: string, flags: { at?: string; json?: boolean }) => {
      const answer = await runAsOperator(async (context) =>
        checkConsent(context, { person, key, at: await momentOf(context, flags.at) }),
      );
      printResult(flags, answer, answer.allowed ? 'yes' : `no (${answer.reason.replace('_', ' ')})`);
    });

  program
    .command('readiness <person>')
    .description('whether everything required for an applicant has been agreed, and what is missing')
    .option('--json', 'print JSON alone')
    .action(async (person: string, flags: { json?: boolean }) => {
      const answer = await runAsOperator((context) => checkReadiness(context, { person }));
      printResult(
        flags,
        answer,
        answer.ready ? 'ready' : `not ready (${answer.active ? `missing ${answer.missing.join(', ')}` : 'not active'})`,
      );
    });

  program
    .command('export')
    .description('stream records as CSV or JSON')
    .addArgument(new Argument('<records>').choices(Object.keys(EXPORT_TABLES)))
    .option(...AT)
    .addOption(
      new Option('--format <format>', 'csv, unless --out names a .json file; markdown is "export library"').choices([
        'csv',
        'json',
        'markdown',
      ]),
    )
    .option('--json', 'the same as --format json')
    .option('--out <file>', 'write to a file; CSV is then in the form that Excel opens. With audit, it may be a .pdf')
    .option('--all', 'with obligations: also those that no longer apply')
    .option('--from <date>', 'with audit: from the start of that day, or an ISO instant')
    .option('--to <date>', 'with audit: to the end of that day, or an ISO instant')
    .option('--actor <person>', 'with audit: done by a person, or by operator, system or anonymous')
    .addOption(new Option('--kind <kind>', 'with audit').choices(EVENT_KINDS))
    .option('--action <action>', 'with audit: such as version.published, or version for all that begin so')
    .option('--policy <key>', 'with audit: about a policy')
    .option('--person <person>', 'with audit: about a person')
    .option('--object <id>', 'with audit: about the object with that id')
    .addOption(new Option('--channel <channel>', 'with audit').choices(EVENT_CHANNELS))
    .action((name: ExportName, { at, format, json, all, out, ...filter }: ExportFlags, command: Command) => {
      if (format === 'markdown') {
        if (name !== 'policies' || at) command.error('error: Only today’s policies are exported as Markdown.');
        return writeLibraryFolder(command, { out, json });
      }
      const asked = json ? 'json' : format;
      if (name === 'audit' && !asked && !(at && filter.to) && out?.toLowerCase().endsWith('.pdf'))
        return writeAuditPdf(out, at ? { to: at, ...filter } : filter);
      const chosen = formatFor(out, asked);
      return runAsOperator(async (context) => {
        const result = await exportRows(context, {
          name,
          at: await momentOf(context, at),
          includeClosed: all,
          filter,
        });
        if (result.warning) tell(`warning: ${result.warning}`);
        await writeExport(result, chosen, out);
      });
    });
}

async function writeAuditPdf(out: string, filter: AuditFilter): Promise<void> {
  const { printAuditTrail } = await import('../../core/history/audit-pdf.ts');
  const { bytes } = await runAsOperator((context) => printAuditTrail(context, filter));
  await writeWhole(out, bytes);
}

function describe({ title, key, organization, version, subjectName, status, dueDate, why }: Application): string {
  const isWaiting = dueDate && (status === 'open' || status === 'overdue');
  return `${title} (${key}@${organization}, version ${version})\n  For ${subjectName}: ${status}${isWaiting ? `, due ${dueDate}` : ''}\n  ${why}`;
}

function describeText(text: TextAt): string {
  const { title, key, organization, version, effectiveAt, approvalBasis, approvals, commit } = text;
  const names = approvals.map(({ name, date }) => `${name ?? '(erased)'} on ${date}`).join(', ');
  const approval =
    approvalBasis === 'bypass' ? 'Approval was bypassed.' : `Approved by ${names || 'nobody on record'}.`;
  const imported = text.isImported ? ` Imported from Git at ${text.publishedAt}.` : '';
  const origin = commit ? ` From commit ${shortHash(commit)} by ${commit.author}.` : '';
  return `${title} (${key}@${organization}), version ${version}, in force since ${effectiveAt}. ${approval}${imported}${origin}`;
}
