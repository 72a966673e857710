import type { Command } from 'commander';
import { conflict } from '../../core/errors.ts';
import type { PackSummary } from '../../core/pack/export-pack.ts';
import { describeScope } from '../../core/pack/format.ts';
import type { PackFilter } from '../../core/pack/pack-scope.ts';
import { RECORD_TABLES } from '../../core/pack/tables.ts';
import { plural } from '../../core/text.ts';
import { checkpointOption, readCheckpoints } from '../kept.ts';
import { printResult, showProgress, tell } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { writeWhole } from '../write-export.ts';
import { ownFlagsOf } from './export-flags.ts';

interface Flags extends PackFilter {
  out?: string;
  redact?: boolean;
  checkpoint?: string[];
  json?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function addExportPackCommand(program: Command): void {
  const parent = program.commands.find((command) => command.name() === 'export');
  parent
    ?.command('pack')
    .description('write the auditor’s pack: evidence that "ackord verify" checks without the server')
    .option('--out <file>', 'the zip to write (required)')
    .option('--from <date>', 'the period’s first day, or an ISO instant')
    .option('--to <date>', 'the period’s last day, or an ISO instant')
    .option('--organization <code>', 'only this organization and what is below it')
    .option('--school <code>', 'only this school and those below it')
    .option('--framework <key>', 'only the policies that are mapped to it')
    .option('--redact', 'leave out everything that names a person')
    .addOption(checkpointOption('a checkpoint that the auditor kept, which a narrower pack then proves it extends'))
    .option('--json', 'print JSON alone')
    .action((_, command: Command) => {
      const flags = ownFlagsOf<Flags>(command, 'A pack');
      return writePack(flags.out ?? command.error('error: Name the zip to write, with --out FILE.zip.'), flags);
    });
}

async function writePack(out: string, flags: Flags): Promise<void> {
  const request = { ...flags, checkpoints: readCheckpoints(flags.checkpoint) };
  const { exportPack } = await import('../../core/pack/export-pack.ts');
  await runAsOperator(async (context) => {
    const pack = await exportPack(context, request, (path) => showProgress(`Writing ${path}`));
    await writeWhole(out, untilInterrupted(pack.bytes)).finally(() => showProgress(''));
    const summary = pack.summary();
    for (const warning of summary.warnings) tell(`warning: ${warning}`);
    printResult(flags, { file: out, ...summary }, describe(out, summary));
  });
}

/** Turns Ctrl-C into a failure, after which the half-written file is removed. A second one ends the process. */
async function* untilInterrupted(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort(conflict('interrupted', 'Interrupted. Nothing was written.'));
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    for await (const chunk of bytes) {
      interruption.signal.throwIfAborted();
      yield chunk;
    }
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

const describe = (out: string, summary: PackSummary): string =>
  [
    `Wrote ${out}: ${describeScope(summary)}${summary.isRedacted ? ', redacted' : ''}.`,
    `It has ${plural(summary.files, 'file')}, with ${plural(summary.rows[RECORD_TABLES.acknowledgement.path] ?? 0, 'acknowledgement')}.`,
    `Give the auditor this key by another way than the pack: ${summary.key}`,
  ].join('\n');
