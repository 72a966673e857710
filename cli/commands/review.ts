import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { readDate, readWholeNumber } from '../../core/files/read-values.ts';
import type { DueReview } from '../../core/reviews/due-review.ts';
import { plural } from '../../core/text.ts';
import { dateAt } from '../../core/time.ts';
import { asColumns, print, printResult, tell, tellWarnings } from '../output.ts';

interface Flags {
  at?: string;
  all?: boolean;
  encoding?: string;
  json?: boolean;
}
type DueFlags = Flags & { within?: string; format?: 'table' | 'json' | 'yaml'; yaml?: boolean };
type BumpFlags = Flags & { by?: string; note?: string; dryRun?: boolean };

const ENCODING = ['--encoding <name>', 'for files that are not UTF-8, such as shift_jis'] as const;

export function addReviewCommands(program: Command): void {
  const group = program.command('review').description('review dates, in a folder of Markdown or in the database');
  group
    .command('due [paths...]')
    .description('list overdue and approaching reviews, in the database if no path is given; exits 1 if any is overdue')
    .option('--within <days>', 'how far ahead counts as approaching (default: 30, or 7 for a monthly review)')
    .option('--at <date>', 'as of that day (default: today)')
    .option('--all', 'also list those that are further off')
    .addOption(new Option('--format <format>', 'yaml is a schedule of all of them').choices(['table', 'json', 'yaml']))
    .option('--yaml', 'the same as --format yaml')
    .option('--json', 'the same as --format json')
    .option(...ENCODING)
    .action(listDue);
  group
    .command('bump [paths|keys...]')
    .description('record a review: in files, with a new minor version and a history row, or in the database')
    .option('--all', 'every published policy in the database')
    .option('--by <name>', 'who reviewed them')
    .option('--note <text>', 'for the history (default in files: Annual review)')
    .option('--at <date>', 'with files: the day of the review (default: today)')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--json', 'print JSON alone')
    .option(...ENCODING)
    .action((names: string[], flags: BumpFlags, command: Command) => {
      // A key holds no slash, so a mistyped path is not looked for in the database.
      if (names.some((name) => existsSync(name) || /[\\/]|\.md$/i.test(name))) return bumpPaths(names, flags);
      if (names.length > 0 === Boolean(flags.all))
        command.error('error: Name files or folders. For the database, either name keys or add --all.');
      if (flags.at) command.error('error: --at is for files. The database records a review on the day it is made.');
      return bumpDatabase(names, flags);
    });
}

const dayOf = ({ at }: Flags) => (at === undefined ? undefined : readDate('--at', at));
const today = () => dateAt(Date.now(), 'system');
const nameOf = ({ file, key, organization }: DueReview) => file ?? `${key}@${organization}`;

async function readFiles(paths: string[]) {
  return (await import('../read-files.ts')).readPolicyFiles(paths);
}

async function listDue(paths: string[], flags: DueFlags): Promise<void> {
  const at = dayOf(flags);
  const within = flags.within === undefined ? undefined : readWholeNumber('--within', flags.within, 0, 3660);
  let reviews: DueReview[];
  if (paths.length > 0) {
    const { dueInFiles } = await import('../../core/reviews/files/due-in-files.ts');
    const found = await dueInFiles(await readFiles(paths), { at: at ?? today(), within, encoding: flags.encoding });
    tellWarnings(found.warnings);
    reviews = found.reviews;
  } else {
    const { listReviews } = await import('../../core/reviews/list-reviews.ts');
    const { runAsOperator } = await import('../run-as-operator.ts');
    reviews = await runAsOperator((context) => listReviews(context, { at, within }));
  }

  const { asSchedule, asTable } = await import('./review-lists.ts');
  const format = flags.json ? 'json' : flags.yaml ? 'yaml' : flags.format;
  const shown = reviews.filter(({ status }) => flags.all || status !== 'later');
  if (format === 'yaml') print(asSchedule(reviews, at ?? today()));
  else printResult({ json: format === 'json' }, shown, asTable(shown, reviews, nameOf));
  if (reviews.some(({ status }) => status === 'overdue')) process.exitCode = 1;
}

async function bumpPaths(paths: string[], flags: BumpFlags): Promise<void> {
  const { bumpFiles } = await import('../../core/reviews/files/bump-files.ts');
  const { replaceFiles } = await import('../replace-files.ts');
  const { files, warnings } = await bumpFiles(await readFiles(paths), { ...flags, at: dayOf(flags) ?? today() });
  if (!flags.dryRun) replaceFiles(files.flatMap(({ file, bytes }) => (bytes ? [{ name: file, bytes }] : [])));
  tellWarnings(warnings);
  const rows = files.map(({ outcome, file, previousVersion, version, nextReview }) => [
    outcome,
    file,
    version === previousVersion ? (version ?? '') : `${previousVersion ?? 'none'} → ${version}`,
    nextReview ? `next on ${nextReview}` : '',
  ]);
  const result = files.map(({ bytes, ...about }) => about);
  printResult(flags, result, summary(rows, 'file', 'files', flags));
}

async function bumpDatabase(keys: string[], flags: BumpFlags): Promise<void> {
  const { recordReviews } = await import('../../core/reviews/record-reviews.ts');
  const { runAsOperator } = await import('../run-as-operator.ts');
  const note = [flags.note, flags.by && `Reviewed by ${flags.by}.`].filter(Boolean).join('\n');
  const reviews = await runAsOperator((context) =>
    recordReviews(context, { policies: flags.all ? 'all' : keys, note, dryRun: flags.dryRun }),
  );
  if (reviews.length === 0) tell('warning: The database has no published policy. To review files, name their folder.');
  const rows = reviews.map((each) => [each.outcome, nameOf(each), each.nextReview ? `next on ${each.nextReview}` : '']);
  printResult(flags, reviews, summary(rows, 'policy', 'policies', flags));
}

function summary(rows: string[][], one: string, many: string, { dryRun }: BumpFlags): string {
  const count = plural(rows.filter(([outcome]) => outcome === 'reviewed').length, one, many);
  const closing = dryRun ? `Dry run: ${count} would be reviewed. Nothing was changed.` : `${count} reviewed.`;
  return `${asColumns(rows)}\n${closing}`.trimStart();
}
