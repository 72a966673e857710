import type { Command } from 'commander';

export interface ConvertFlags {
  out?: string;
  encoding?: string;
  json?: boolean;
}

export function addConvertCommand(program: Command): void {
  program
    .command('convert <paths...>')
    .description('turn a Word, PDF, HTML or Markdown file into Ackord’s Markdown, with no database')
    .option('--out <folder>', 'write there, with pictures as files; needed for folders, zips and several files')
    .option('--encoding <name>', 'for Markdown or HTML that is not UTF-8 or UTF-16, such as windows-1251')
    .option('--json', 'print JSON alone')
    .action(async (paths: string[], flags: ConvertFlags, command: Command) => {
      // It starts up while the rest of this command loads.
      if (paths.some((path) => /\.(docx|pdf)$/i.test(path)))
        (await import('../../core/conversion/converter.ts')).converter.start();
      await (await import('../convert-paths.ts')).convertPaths(paths, flags, command);
    });
}
