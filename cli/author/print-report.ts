import { groupBy } from '../../core/collections.ts';
import { formatFinding, WHOLE_FILE } from '../../core/files/faults.ts';
import type { Report } from '../../core/templates/workspace/inspection.ts';
import { plural } from '../../core/text.ts';
import type { AuthorFlags } from '../commands/author.ts';
import { printResult, tell } from '../output.ts';

/** Prints every fault, and sets the exit status. */
export function printReport(report: Report, noun: string, flags: AuthorFlags, shown: (path: string) => string): void {
  const located = <Item extends { file: string }>(items: Item[]) =>
    items.map((item) => ({ ...item, file: shown(item.file) }));
  const [faults, warnings, skipped] = [located(report.faults), located(report.warnings), located(report.skipped)];
  const faulty = new Set(faults.map(({ file }) => file));
  const checked = located(report.checked).map(({ file, template }) => ({
    file,
    template: template && shown(template),
    valid: !faulty.has(file),
  }));
  if (checked.length === 0 && faults.length === 0)
    warnings.push({ file: shown(flags.taskName ?? ''), line: WHOLE_FILE, message: whyNothing(report) });

  if (flags.verbose) {
    for (const { file, reason } of skipped) tell(`${file}: Left out, as ${reason}.`);
    for (const { file, template, valid } of checked)
      if (valid) tell(`${file}: Valid${template ? `, by ${template}` : ''}.`);
  }
  for (const warning of warnings) tell(`warning: ${formatFinding(warning)}`);

  const outcome =
    faults.length > 0 ? `${plural(faults.length, 'fault')} in ${plural(faulty.size, 'file')}` : 'no faults';
  const summary =
    checked.length + faults.length > 0
      ? `Checked ${plural(checked.length, noun)}: ${outcome}.`
      : 'Nothing was checked.';
  const result = { valid: faults.length === 0, faults, warnings, checked, skipped };
  printResult(flags, result, [...faults.map(formatFinding), summary].join('\n'));
  if (!result.valid) process.exitCode = 1;
}

function whyNothing({ skipped }: Report): string {
  const reasons = [...groupBy(skipped, ({ reason }) => reason)].map(([reason, { length }]) => `${length} as ${reason}`);
  if (reasons.length === 0) return 'There is no document to check. The mode create-sample makes one.';
  return `There is no document to check. Left out: ${reasons.join('; ')}. See -r, -rv, -tv and -ig in the help.`;
}
