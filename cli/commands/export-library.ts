import type { Command } from 'commander';
import { plural } from '../../core/text.ts';
import { printResult, tell } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { ownFlagsOf } from './export-flags.ts';

export interface LibraryFlags {
  out?: string;
  force?: boolean;
  json?: boolean;
}

export function addExportLibraryCommand(program: Command): void {
  program.commands
    .find((command) => command.name() === 'export')
    ?.command('library')
    .description('write the policies as a folder of Markdown, whose import changes nothing')
    .option('--out <folder>', 'where to write them (required)')
    .option('--force', 'also replace files that an earlier export did not write, or that were changed since')
    .option('--json', 'print JSON alone')
    .action((_, command: Command) => writeLibraryFolder(command, ownFlagsOf(command, 'The library’s export')));
}

export async function writeLibraryFolder(command: Command, flags: LibraryFlags): Promise<void> {
  const folder = flags.out || command.error('error: Name the folder to write, with --out FOLDER.');
  const { exportLibrary } = await import('../../core/library-export/export-library.ts');
  const { writeLibrary } = await import('../write-library.ts');
  await runAsOperator(async (context) => {
    const { policies, files, notes } = await exportLibrary(context);
    const { written, removed } = await writeLibrary(folder, files, flags);
    for (const note of notes) tell(`warning: ${note}`);
    const lines = [
      ...removed.map((path) => `Removed ${path}, which is no longer part of the export.`),
      `Exported ${plural(policies.length, 'policy', 'policies')} to ${folder}: ${plural(written.length, 'file')} written, ${files.length - written.length} unchanged.`,
    ];
    printResult(flags, { folder, policies, written, removed, notes }, lines.join('\n'));
  });
}
