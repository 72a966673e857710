import { Argument, type Command, InvalidArgumentError } from 'commander';
import { GLOBAL, MODEL_FOLDERS, TASK_KINDS, type Task, VERSION } from '../../core/templates/workspace/task.ts';
import { TrestleCommand } from '../author/trestle-command.ts';

const MODES = ['setup', 'create-sample', 'template-validate', 'validate'] as const;

export type Mode = (typeof MODES)[number];

export interface AuthorFlags {
  taskName?: string;
  governedHeading?: string[];
  headerValidate?: boolean;
  headerOnlyValidate?: boolean;
  recurse?: boolean;
  readmeValidate?: boolean;
  templateVersion?: string;
  ignore?: RegExp;
  global?: boolean;
  validateTemplateType?: boolean;
  outputName?: string;
  /** True if no path follows the flag, which Trestle allows. */
  exclude?: string[] | true;
  trestleRoot?: string;
  verbose?: boolean;
  json?: boolean;
}

export function addAuthorCommand(program: Command): void {
  const author = new TrestleCommand('author')
    .copyInheritedSettings(program)
    .description('hold documents to the templates of a Compliance Trestle workspace, with no database')
    .addArgument(new Argument('<kind>', 'whole documents, their headers alone, or folders of them').choices(TASK_KINDS))
    .addArgument(new Argument('<mode>', 'what to do').choices(MODES))
    .flag('-tn', '--task-name <name>', 'the folder of documents, and of their templates in .trestle/author', taskName)
    .flag('-g', '--global', 'use the templates in __global__; with no task, on every folder')
    .flag('-hv', '--header-validate', 'check the header as well as the headings')
    .flag('-hov', '--header-only-validate', 'check the header alone')
    .flag('-gh', '--governed-heading <heading>', 'must exist, with the template’s "Key:" lines; may repeat', headings)
    .flag('-tv', '--template-version <version>', 'only this version, and the documents that declare it', version)
    .flag('-vtt', '--validate-template-type', 'match documents to templates by x-trestle-template-type')
    .flag('-r', '--recurse', 'check subfolders too')
    .flag('-rv', '--readme-validate', 'check README.md too')
    .flag('-ig', '--ignore <pattern>', 'leave out files and folders whose names begin with a match', pattern)
    .flag('-ex', '--exclude [paths...]', 'leave out these folders or files')
    .flag('-on', '--output-name <name>', 'the name of a new sample', sampleName)
    .flag('-tr', '--trestle-root <folder>', 'the workspace, or a folder in it (default: the current one)')
    .flag('-v', '--verbose', 'also say what passed and what was left out')
    .option('--json', 'print JSON alone')
    .action(async (kind: Task['kind'], mode: Mode, flags: AuthorFlags, command: Command) => {
      if (!flags.taskName && !flags.global) command.error('error: Name a task with -tn, or use -g.');
      (await import('../author/run-author.ts')).runAuthor(kind, mode, flags);
    });
  program.addCommand(author);
}

function taskName(text: string): string {
  const parts = text.split(/[\\/]/).filter((part, index) => part !== '.' && (part !== '' || index === 0));
  const isInside = parts.length > 0 && parts.every((part) => /^[^.]/.test(part) && !/:$/.test(part));
  if (!isInside) throw new InvalidArgumentError('Name a folder within the workspace that is not hidden.');
  if (parts.includes(GLOBAL)) throw new InvalidArgumentError('Use -g for the global templates.');
  if (MODEL_FOLDERS.includes(parts[0] ?? ''))
    throw new InvalidArgumentError('Trestle keeps OSCAL models there. Choose another name.');
  return parts.join('/');
}

function sampleName(text: string): string {
  if (/^[^./\\][^/\\]*$/.test(text)) return text;
  throw new InvalidArgumentError('Give a name with no slash in it and no dot at its start.');
}

function version(text: string): string {
  if (VERSION.test(text) && text !== '0.0.0') return text;
  throw new InvalidArgumentError('Write three numbers, from 0.0.1 up.');
}

function headings(text: string, earlier: string[] = []): string[] {
  if (text.trim() === '') throw new InvalidArgumentError('Give the words of a heading.');
  return [...earlier, text];
}

/** Trestle's patterns are Python's, which match from the start of a name and spell a few things differently. */
function pattern(text: string): RegExp {
  const source = text
    .replace(/^\(\?i\)/, '')
    .replaceAll('(?P<', '(?<')
    .replace(/\\./g, (escaped) => ({ '\\A': '^', '\\Z': '$' })[escaped] ?? escaped);
  try {
    // An unset variable in a CI line gives an empty pattern, which must not leave everything out.
    return source ? new RegExp(`^(?:${new RegExp(source).source})`, text.startsWith('(?i)') ? 'i' : '') : /(?!)/;
  } catch {
    throw new InvalidArgumentError('Give a regular expression, such as "^_" or ".*\\.draft\\.md".');
  }
}
