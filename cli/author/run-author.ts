import { isAbsolute, join, posix, relative, resolve } from 'node:path';
import { notFound } from '../../core/errors.ts';
import { createSample } from '../../core/templates/workspace/create-sample.ts';
import { setUpTask } from '../../core/templates/workspace/set-up-task.ts';
import { type Task, templateFolderOf } from '../../core/templates/workspace/task.ts';
import { validateTask } from '../../core/templates/workspace/validate-task.ts';
import { validateTemplates } from '../../core/templates/workspace/validate-templates.ts';
import type { AuthorFlags, Mode } from '../commands/author.ts';
import { printResult, tell } from '../output.ts';
import { findRoot, openWorkspace } from './open-workspace.ts';
import { printReport } from './print-report.ts';

export function runAuthor(kind: Task['kind'], mode: Mode, flags: AuthorFlags): void {
  const start = flags.trestleRoot ?? '.';
  const root = findRoot(start) ?? (mode === 'setup' ? resolve(start) : undefined);
  if (!root) {
    const remedy = 'Run this in a workspace, name one with -tr, or make one with the mode setup.';
    throw notFound('no_workspace', `There is no .trestle folder in ${resolve(start)} or above it. ${remedy}`);
  }
  const workspace = openWorkspace(root);
  const task = taskOf(kind, flags, root);
  /** From where the user stands, so that an editor or a CI log can link to it. */
  const shown = (path: string) => relative('.', join(root, path)) || '.';

  function printCreated(paths: string[], ifNone: string): void {
    const created = paths.map(shown);
    printResult(flags, { created }, created.map((path) => `Created ${path}`).join('\n') || ifNone);
  }

  if (mode === 'setup') {
    printCreated(
      setUpTask(workspace, task),
      `${shown(templateFolderOf(task))} is set up already. Nothing was changed.`,
    );
  } else if (mode === 'create-sample') {
    const created = task.name ? createSample(workspace, { ...task, name: task.name }, flags.outputName) : [];
    printCreated(created, 'No sample was made, as it would have no folder. Name one with -tn.');
  } else {
    if (flags.governedHeading && !task.checks.headings)
      tell('warning: Only headers are checked, so -gh has no effect.');
    const report = (mode === 'validate' ? validateTask : validateTemplates)(workspace, task);
    printReport(report, mode === 'validate' ? 'document' : 'template', flags, shown);
  }
}

function taskOf(kind: Task['kind'], flags: AuthorFlags, root: string): Task {
  const isHeaderOnly = kind === 'headers' || Boolean(flags.headerOnlyValidate);
  const fromRoot = (path: string) => (isAbsolute(path) ? relative(root, path) : path).replaceAll('\\', '/');
  return {
    kind,
    name: flags.taskName,
    isGlobal: flags.global,
    version: flags.templateVersion,
    checks: {
      header: isHeaderOnly || Boolean(flags.headerValidate),
      headings: !isHeaderOnly,
      governedHeadings: isHeaderOnly ? [] : flags.governedHeading,
    },
    recurses: flags.recurse,
    includesReadme: flags.readmeValidate,
    matchesByType: flags.validateTemplateType,
    ignored: flags.ignore,
    excluded: (Array.isArray(flags.exclude) ? flags.exclude : []).map((path) =>
      posix.normalize(fromRoot(path)).replace(/\/$/, ''),
    ),
  };
}
