import type { Command } from 'commander';
import { findPolicyId } from '../../core/history/find-policy.ts';
import { exportPolicyWord } from '../../core/word-export/export-policy-word.ts';
import { printResult, tell } from '../output.ts';
import { runAsOperator } from '../run-as-operator.ts';
import { writeOutputFile } from '../write-files.ts';

interface Flags {
  language?: string;
  out?: string;
  json?: boolean;
}

export function addExportWordCommand(program: Command): void {
  program.commands
    .find((command) => command.name() === 'export')
    ?.command('word')
    .description('write a policy as a Word file to edit and import again')
    .argument('<policy>', 'its key, or key@organization')
    .argument('[version]', 'such as 2.0; without it, the working draft or else the published version')
    .option('--language <code>', 'a translation')
    .option('--out <file>', 'the file to write; without it, KEY-VERSION-LANGUAGE.docx')
    .option('--json', 'print JSON alone')
    .action(async (policy: string, label: string | undefined, _, command: Command) => {
      const flags = command.optsWithGlobals<Flags>();
      const { name, bytes, version, language, warnings } = await runAsOperator(async (context) =>
        exportPolicyWord(context, { policyId: await findPolicyId(context, policy), label, language: flags.language }),
      );
      const file = flags.out ?? name;
      writeOutputFile(file, bytes);
      for (const warning of warnings) tell(`warning: ${warning}`);
      printResult(flags, { file, version, language, warnings }, `Wrote ${file}: version ${version}, in "${language}".`);
    });
}
